package org.rotortree.topology.fabric;

/**
 * Takes the fewest hops that a schedule's cycle offers, and among those the circuit that comes
 * first.
 *
 * @param spreads whether each packet first goes to a random rack. Control does too, or its one slot
 *     would set the pace
 */
record WaitingRouter(RoutingView rack, boolean spreads) implements Router {
  @Override
  public int nextRack(RoutedPacket packet) {
    Timetable times = rack.timetable().orElseThrow();
    int here = rack.rack();
    if (packet.destinationRack() == here) {
      return here;
    }
    if (spreads && packet.hops() == 0) {
      int other = rack.randomBelow(rack.racks() - 1);
      rack.setWaypoint(other < here ? other : other + 1);
    }
    int via = packet.waypoint();
    if (via != NONE
        && Math.max(times.hops(here, via), times.hops(via, packet.destinationRack()))
            == RoutingView.UNREACHABLE) {
      rack.setWaypoint(NONE);
    }
    int hops = times.hops(here, packet.target());
    if (hops == 1) {
      return packet.target();
    }
    int next = NONE;
    long earliest = Timetable.NEVER;
    for (int peer : times.peers(here)) {
      long departure =
          times.hops(peer, packet.target()) < hops
              ? times.departurePicos(here, peer, rack.nowPicos(), packet.wireBytes())
              : Timetable.NEVER;
      if (departure < earliest) {
        earliest = departure;
        next = peer;
      }
    }
    return next;
  }
}
