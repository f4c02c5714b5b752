package org.rotortree.topology.fabric;

import java.util.Arrays;

/**
 * Finds the path of a schedule that would arrive first if no other packet waited, as HoHo does. It
 * goes through the coming slots in order.
 */
final class EarliestRouter implements Router {
  /** A packet that queues have kept from its slots this often stops chasing the next best path. */
  private static final int MOST_HOPS = 8;

  private final RoutingView rack;
  private final Router fewestHops;
  private final long[] arrivals;
  private final int[] firstHops;
  private final int[] reached;

  EarliestRouter(RoutingView rack) {
    this.rack = rack;
    fewestHops = new WaitingRouter(rack, false);
    arrivals = new long[rack.racks()];
    firstHops = new int[rack.racks()];
    reached = new int[rack.racks()];
  }

  @Override
  public int nextRack(RoutedPacket packet) {
    Timetable times = rack.timetable().orElseThrow();
    int here = rack.rack();
    int goal = packet.destinationRack();
    if (packet.hops() >= MOST_HOPS || times.hops(here, goal) == RoutingView.UNREACHABLE) {
      return fewestHops.nextRack(packet);
    }
    Schedule schedule = times.schedule();
    long crossing = times.crossingPicos(packet.wireBytes());
    Arrays.fill(arrivals, Timetable.NEVER);
    arrivals[here] = rack.nowPicos();
    reached[0] = here;
    int count = 1;
    for (long slot = rack.nowPicos() / schedule.slotPicos();
        slot * schedule.slotPicos() + crossing < arrivals[goal];
        slot++) {
      long end = (slot + 1) * schedule.slotPicos();
      for (boolean improved = true; improved; ) {
        improved = false;
        for (int i = 0; i < count; i++) {
          int from = reached[i];
          for (int port = 0;
              port < rack.ports() && arrivals[from] < Math.min(end, arrivals[goal] - crossing);
              port++) {
            int to = schedule.peer((int) (slot % schedule.slots()), from, port);
            if (to == Schedule.NONE || arrivals[to] <= arrivals[from] + crossing) {
              continue;
            }
            long departure = times.departurePicos(from, to, arrivals[from], packet.wireBytes());
            if (departure < end && departure + crossing < arrivals[to]) {
              if (arrivals[to] == Timetable.NEVER) {
                reached[count++] = to;
              } else {
                improved = true;
              }
              arrivals[to] = departure + crossing;
              firstHops[to] = from == here ? to : firstHops[from];
            }
          }
        }
      }
    }
    return firstHops[goal];
  }
}
