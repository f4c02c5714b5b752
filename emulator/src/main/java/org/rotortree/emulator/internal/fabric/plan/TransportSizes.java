package org.rotortree.emulator.internal.fabric.plan;

import java.util.function.Consumer;
import org.rotortree.emulator.Link;
import org.rotortree.emulator.internal.fabric.circuits.LinkTiming;
import org.rotortree.emulator.internal.fabric.rack.TransportSetup;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.LinkProfiles;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.sim.LinkProfile;
import org.rotortree.topology.internal.ParameterValues;
import org.rotortree.transport.Transport;

/** Chooses the first window and the queues that the user has left open. */
final class TransportSizes {
  private static final long OPERA_WINDOW = 30;
  private static final long OPERA_QUEUE_PACKETS = 46;
  private static final long OPERA_QUEUE_BYTES = 69_000;

  /** The path whose round trip Opera's window covers on its own links. */
  private static final int OPERA_CIRCUITS = 14;

  private final Settings settings;
  private final LinkTiming timing;
  private final double packetPicos;
  private final double roundTripPicos;
  private final boolean asOpera;

  /** All runs of a comparison share one, made for the longest path that any of them has. */
  TransportSizes(Settings settings, LinkTiming timing, int longestPath) {
    this.settings = settings;
    this.timing = timing;
    packetPicos = (double) timing.host().sendingPicos(timing.fullBytes());
    roundTripPicos = timing.roundTripPicos(Math.max(OPERA_CIRCUITS, longestPath));
    LinkProfile opera = LinkProfiles.of(Settings.NONE.with(Keys.LINK, Link.OPERA));
    asOpera =
        timing.circuit().bitsPerSecond() == opera.bitsPerSecond()
            && timing.circuit().latencyPicos() == opera.latencyPicos()
            && timing.host().equals(new LinkProfile(0, opera.bitsPerSecond(), 0));
  }

  /**
   * Other links get the window for Opera's path, or for a longer one of theirs, and a queue in the
   * same proportion. A run whose packets wait for slots gets room for that too.
   */
  TransportSetup setup(
      Transport transport,
      ParameterValues parameters,
      int ownPath,
      long waitPicos,
      Consumer<String> remarks) {
    long packet = timing.fullBytes();
    long usual =
        (asOpera ? OPERA_WINDOW : Math.max(OPERA_WINDOW, packets(roundTripPicos)))
            + packets((double) waitPicos);
    long window = settings.find(FabricKeys.FIRST_WINDOW).orElse(usual);
    long usualBytes =
        Math.max(
            OPERA_QUEUE_BYTES,
            asOpera && waitPicos == 0
                ? packet
                : usual * OPERA_QUEUE_PACKETS / OPERA_WINDOW * packet);
    long queue =
        settings
            .find(FabricKeys.QUEUE)
            .orElseGet(
                () ->
                    UserCalls.make(
                        "the transport " + transport.id(),
                        settings,
                        () -> Math.max(packet, transport.defaultQueueBytes(usualBytes))));
    if (queue < packet) {
      throw settings.refuse(FabricKeys.QUEUE, "it must hold one packet, which has " + packet + "B");
    }
    long needed = packets(timing.roundTripPicos(ownPath) + (double) waitPicos);
    if (window < needed) {
      remarks.accept(
          "a first window of %s packets slows even a single flow on the longest initial path, which needs %s; see --first-window"
              .formatted(window, needed));
    }
    return new TransportSetup(
        transport,
        parameters,
        timing.mtuBytes(),
        timing.headerBytes(),
        (long) packetPicos,
        (long) Math.min(Long.MAX_VALUE / 1024.0, roundTripPicos + (double) waitPicos),
        waitPicos,
        window,
        queue);
  }

  /** The full packets that a host sends in this time. */
  private long packets(double picos) {
    return (long) Math.min(1e8, Math.ceil(picos / packetPicos));
  }
}
