package org.rotortree.emulator.internal.fabric.plan;

import java.util.function.Consumer;
import org.rotortree.emulator.Link;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.LinkProfiles;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.sim.LinkProfile;

/** A port's data queue, and the packets that a flow sends before any pull. */
record TransportSizes(long queueBytes, long firstWindow) {
  private static final long MOST_MTU = 1L << 30;
  private static final long OPERA_WINDOW = 30;
  private static final long OPERA_QUEUE_BYTES = 69_000;

  /** The path whose round trip Opera's window covers on its own links. */
  private static final int OPERA_CIRCUITS = 14;

  /**
   * Other links get the window for the same path, or for a longer one of theirs, and a queue in the
   * same proportion.
   */
  static TransportSizes of(
      Settings settings, LinkProfile link, int longestPath, Consumer<String> remarks) {
    long mtu = settings.get(FabricKeys.MTU);
    if (mtu > MOST_MTU) {
      throw settings.refuse(FabricKeys.MTU, "a fabric's packet carries 1GiB at most");
    }
    long packet = mtu + LinkProfile.CONTROL_BYTES;
    LinkProfile opera = LinkProfiles.of(Settings.NONE.with(Keys.LINK, Link.OPERA));
    boolean asOpera =
        link.bitsPerSecond() == opera.bitsPerSecond()
            && link.latencyPicos() == opera.latencyPicos();
    long usual =
        asOpera
            ? OPERA_WINDOW
            : Math.max(OPERA_WINDOW, roundTrip(link, mtu, Math.max(OPERA_CIRCUITS, longestPath)));
    long window = settings.find(FabricKeys.FIRST_WINDOW).orElse(usual);
    long queue =
        settings
            .find(FabricKeys.QUEUE)
            .orElse(
                Math.max(OPERA_QUEUE_BYTES, asOpera ? packet : usual * 46 / OPERA_WINDOW * packet));
    if (queue < packet) {
      throw settings.refuse(FabricKeys.QUEUE, "it must hold one packet, which has " + packet + "B");
    }
    long needed = roundTrip(link, mtu, longestPath);
    if (window < needed) {
      remarks.accept(
          "a first window of %s holds back even a lone flow on the longest path of the first wiring, which needs %s; see --first-window"
              .formatted(window, needed));
    }
    return new TransportSizes(queue, window);
  }

  /**
   * The full packets that a link sends while one crosses these circuits and its pull comes back.
   */
  private static long roundTrip(LinkProfile link, long mtu, int circuits) {
    double full = (double) link.packetPicos(mtu);
    double picos =
        (circuits + 2) * (full + (double) link.packetPicos(0))
            + 2.0 * circuits * (double) link.latencyPicos();
    return (long) Math.min(1e8, Math.ceil(picos / full));
  }
}
