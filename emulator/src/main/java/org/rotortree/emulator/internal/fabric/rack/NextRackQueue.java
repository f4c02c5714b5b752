package org.rotortree.emulator.internal.fabric.rack;

import org.rotortree.emulator.internal.fabric.circuits.CycleTimetable;
import org.rotortree.emulator.internal.fabric.circuits.Opening;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.metrics.internal.fabric.LinkUse;

/**
 * The packets that wait for a circuit to one rack. On a schedule it is also the event of the next
 * such circuit being lit.
 */
final class NextRackQueue extends RackEvent {
  final PortQueue queue;
  final long link;
  private final Rack rack;
  private final int next;

  NextRackQueue(Rack rack, int next) {
    this.rack = rack;
    this.next = next;
    link = LinkUse.key(LinkUse.Kind.CIRCUIT, rack.number, next);
    queue = new PortQueue(rack, () -> link, true);
  }

  void add(FabricPacket packet) {
    queue.add(packet);
    fire();
  }

  /**
   * Whether the schedule, as far as it is known, still has a circuit for it. It then looks for the
   * next one again.
   */
  boolean stillLeadsOn() {
    CycleTimetable times = rack.circuits.timetable();
    fire();
    return times != null && times.openings(rack.number, next).length > 0;
  }

  /** Wakes the ports that are lit to the rack now, and waits for the next to be lit. */
  @Override
  void fire() {
    CycleTimetable times = rack.circuits.timetable();
    if (times == null || queue.isEmpty()) {
      return;
    }
    long now = rack.nowPicos();
    long cycle = times.cyclePicos();
    long wait = Long.MAX_VALUE;
    for (Opening opening : times.openings(rack.number, next)) {
      long age = opening.agePicos(now, cycle);
      if (age < opening.litPicos()) {
        rack.ports[opening.port()].serveShared();
      }
      wait = Math.min(wait, cycle - age);
    }
    if (!queue.isEmpty() && !isScheduled() && wait != Long.MAX_VALUE) {
      rack.at(Clock.plus(now, wait), this);
    }
  }
}
