package org.rotortree.topology.internal.fabric;

import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.internal.Picos;
import org.rotortree.topology.fabric.Schedule;

/** Holds a schedule against its racks and ports. */
final class ScheduleChecks {
  /**
   * A long cycle on thousands of racks is read only until it has connected them, and for this many
   * circuits.
   */
  private static final long CIRCUITS_READ = 4_000_000;

  private ScheduleChecks() {}

  static void require(Schedule schedule, int racks, int ports) {
    if (schedule.slots() < 1
        || schedule.slotPicos() < 1000
        || schedule.slotPicos() > Long.MAX_VALUE / 8 / schedule.slots()) {
      throw new BadInputException(
          "a schedule needs slots of at least 1ns and a cycle of under 13 days; it has %s slots of %s"
              .formatted(schedule.slots(), Picos.readable(Picos.toSeconds(schedule.slotPicos()))));
    }
    BitSet[] outward = Stream.generate(BitSet::new).limit(racks).toArray(BitSet[]::new);
    BitSet[] inward = Stream.generate(BitSet::new).limit(racks).toArray(BitSet[]::new);
    long step = Math.max(1, CIRCUITS_READ / racks / ports);
    for (int slot = 0; slot < schedule.slots(); slot++) {
      read(schedule, slot, ports, outward, inward);
      if ((slot + 1) % step == 0 && unreached(outward).length + unreached(inward).length == 0) {
        return;
      }
    }
    if (unreached(outward).length > 0) {
      throw new BadInputException(
          "its cycle has no path from rack 0 to " + WiringChecks.named(unreached(outward)));
    }
    if (unreached(inward).length > 0) {
      throw new BadInputException(
          "its cycle has no path to rack 0 from " + WiringChecks.named(unreached(inward)));
    }
  }

  private static void read(
      Schedule schedule, int slot, int ports, BitSet[] outward, BitSet[] inward) {
    int[] received = new int[outward.length];
    for (int i = 0; i < outward.length * ports; i++) {
      int rack = i / ports;
      int peer = schedule.peer(slot, rack, i % ports);
      if (peer < Schedule.NONE || peer >= outward.length) {
        throw new BadInputException(
            "in slot %s, rack %s sends to %s, which is no rack".formatted(slot, rack, peer));
      }
      if (peer != Schedule.NONE && peer != rack) {
        outward[rack].set(peer);
        inward[peer].set(rack);
        if (++received[peer] > ports) {
          throw new BadInputException(
              "in slot %s, more racks send to rack %s than its %s ports can take"
                  .formatted(slot, peer, ports));
        }
      }
    }
  }

  /** The racks to which these links lead no path from rack 0. */
  private static int[] unreached(BitSet[] links) {
    BitSet reached = new BitSet();
    BitSet open = new BitSet();
    open.set(0);
    for (int rack = 0; rack >= 0; rack = open.nextSetBit(0)) {
      reached.set(rack);
      open.or(links[rack]);
      open.andNot(reached);
    }
    return IntStream.range(0, links.length).filter(rack -> !reached.get(rack)).toArray();
  }
}
