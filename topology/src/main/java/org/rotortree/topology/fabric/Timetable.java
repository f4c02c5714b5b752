package org.rotortree.topology.fabric;

import java.util.List;

/**
 * When a {@link Schedule} joins which racks, without the circuits that are known to have failed.
 * Only rotortree implements this; later releases may add methods.
 */
public interface Timetable {
  /** The time of a departure that never comes. */
  long NEVER = Long.MAX_VALUE;

  /** The schedule itself. */
  Schedule schedule();

  /** The racks to which one sends at some time in the cycle, in rising order. */
  List<Integer> peers(int rack);

  /**
   * The fewest circuits of the cycle that lead from one rack to another, or {@link
   * RoutingView#UNREACHABLE}.
   */
  int hops(int from, int to);

  /**
   * The earliest time, from this one on, at which a packet can start on an idle circuit between two
   * racks, or {@link #NEVER}.
   */
  long departurePicos(int from, int to, long picos, int wireBytes);

  /** The time from a packet's departure until all of it has arrived. */
  long crossingPicos(int wireBytes);

  /**
   * The payload that the longest-lit circuit between two racks can carry before it changes; 0 if
   * there is none.
   */
  long circuitBytes(int from, int to);
}
