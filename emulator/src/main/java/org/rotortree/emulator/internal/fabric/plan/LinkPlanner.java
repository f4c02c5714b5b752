package org.rotortree.emulator.internal.fabric.plan;

import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.fabric.circuits.LinkTiming;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.LinkProfiles;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.sim.LinkProfile;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.topology.fabric.Schedule;

/** Reads the settings of a fabric's links and packets. */
final class LinkPlanner {
  private static final long MOST_MTU = 1L << 30;

  private LinkPlanner() {}

  static LinkProfile hostLink(Settings settings) {
    return new LinkProfile(
        settings.get(FabricKeys.HOST_LATENCY),
        settings
            .find(FabricKeys.HOST_RATE)
            .orElseGet(() -> LinkProfiles.of(settings).bitsPerSecond()),
        0);
  }

  static LinkTiming timing(Settings settings) {
    long mtu = settings.get(FabricKeys.MTU);
    if (mtu > MOST_MTU) {
      throw settings.refuse(FabricKeys.MTU, "a fabric's packet carries 1GiB at most");
    }
    return new LinkTiming(
        LinkProfiles.of(settings),
        hostLink(settings),
        (int) mtu,
        settings.get(FabricKeys.HEADER_BYTES),
        settings.get(FabricKeys.GUARD));
  }

  /** The profile's name, unless options have changed it. */
  static String name(Settings settings) {
    return LinkProfiles.of(settings).equals(LinkProfiles.of(settings.without(LinkProfiles.parts())))
        ? settings.get(Keys.LINK)
        : "custom";
  }

  /** Refuses a packet that can never be sent, as no slot is lit for long enough. */
  static void requireFit(String topology, Schedule schedule, LinkTiming timing) {
    long overhead = timing.circuit().reconfigurationPicos() + timing.guardPicos();
    long usable = schedule.slotPicos() - overhead;
    if (timing.fullPicos() > usable) {
      long mtu =
          (long) (Picos.toSeconds(usable) * (double) timing.circuit().bitsPerSecond() / 8)
              - timing.headerBytes();
      long slotNanos = (timing.fullPicos() + overhead + 999) / 1000;
      throw new BadInputException(
          "the topology %s: a packet of %s bytes takes %s, and a slot of %s is lit for only %s. Use %s--param slot=%sns or more, or a shorter --reconfiguration or --guard"
              .formatted(
                  Names.printable(topology),
                  timing.fullBytes(),
                  readable(timing.fullPicos()),
                  readable(schedule.slotPicos()),
                  readable(Math.max(0, usable)),
                  mtu > 0 ? "--mtu " + mtu + "B or less, " : "",
                  slotNanos));
    }
  }

  private static String readable(long picos) {
    return Picos.readable(Picos.toSeconds(picos));
  }
}
