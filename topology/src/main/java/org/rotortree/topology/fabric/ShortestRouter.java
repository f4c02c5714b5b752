package org.rotortree.topology.fabric;

/**
 * Takes shortest paths over lit circuits.
 *
 * @param directBytes a flow's data after this much goes through a random rack
 */
record ShortestRouter(RoutingView rack, long directBytes) implements Router {
  @Override
  public int nextRack(RoutedPacket packet) {
    if (directBytes != Long.MAX_VALUE
        && packet.hops() == 0
        && packet.isData()
        && rack.bytesBefore() >= directBytes) {
      int via = rack.randomBelow(rack.racks());
      // A packet would be stranded in a rack from which no path leads on.
      boolean leadsOn =
          via != rack.rack()
              && rack.distance(via, packet.destinationRack()) != RoutingView.UNREACHABLE;
      rack.setWaypoint(leadsOn ? via : NONE);
    }
    int next = rack.shortestHop(packet.target());
    if (next != NONE || packet.waypoint() == NONE) {
      return next;
    }
    rack.setWaypoint(NONE);
    return packet.destinationRack() == rack.rack()
        ? rack.rack()
        : rack.shortestHop(packet.destinationRack());
  }
}
