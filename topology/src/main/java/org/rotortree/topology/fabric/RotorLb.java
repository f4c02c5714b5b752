package org.rotortree.topology.fabric;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * RotorLB (Mellette et al., SIGCOMM 2017): a rack accepts only what it can deliver when it next
 * meets the destination.
 */
final class RotorLb implements BulkRelay {
  @Override
  public Map<Integer, Long> offer(Backlog rack, int peer) {
    Timetable times = rack.timetable();
    Map<Integer, Long> offer = new LinkedHashMap<>();
    for (int destination : rack.destinations()) {
      if (destination != peer) {
        // What its own next circuit can carry goes through the peer only if that is sooner.
        boolean sooner =
            times.departurePicos(peer, destination, rack.nowPicos(), 0)
                < times.departurePicos(rack.rack(), destination, rack.nowPicos(), 0);
        long bytes =
            rack.ownBytes(destination)
                - (sooner ? 0 : times.circuitBytes(rack.rack(), destination));
        if (bytes > 0) {
          offer.put(destination, bytes);
        }
      }
    }
    return offer;
  }

  @Override
  public Map<Integer, Long> accept(Backlog rack, Map<Integer, Long> offer) {
    Map<Integer, Long> accepted = new LinkedHashMap<>();
    offer.forEach(
        (destination, bytes) -> {
          long room =
              rack.timetable().circuitBytes(rack.rack(), destination)
                  - rack.ownBytes(destination)
                  - rack.relayedBytes(destination);
          if (room > 0) {
            accepted.put(destination, Math.min(room, bytes));
          }
        });
    return accepted;
  }
}
