package org.rotortree.topology.fabric;

import java.util.List;
import java.util.Map;

/**
 * Decides how much of its {@link Routing#HELD} traffic a rack on a schedule sends through other
 * racks. One instance serves all racks, so it must keep no state.
 *
 * <p>A circuit first carries what its rack stores for the far end, then the rack's own held flows
 * to the far end, and then as much for other racks as the far end has accepted. Offers and answers
 * travel as control packets, and hold until the circuit changes.
 */
public interface BulkRelay {
  /** What one rack knows of its held traffic. Only rotortree implements this. */
  interface Backlog {
    /** This rack's number. */
    int rack();

    /** The virtual time. */
    long nowPicos();

    /** The schedule's times. */
    Timetable timetable();

    /** The racks for which its hosts have held bytes to send. */
    List<Integer> destinations();

    /** What its own hosts have yet to send to a rack. */
    long ownBytes(int destination);

    /** What it stores for a rack, or has accepted and still expects. */
    long relayedBytes(int destination);
  }

  /**
   * A circuit to the peer is lit. Returns the bytes, by destination, that this rack would like the
   * peer to pass on.
   */
  Map<Integer, Long> offer(Backlog rack, int peer);

  /** Returns the bytes, by destination, that this rack takes of another's offer. */
  Map<Integer, Long> accept(Backlog rack, Map<Integer, Long> offer);
}
