package org.rotortree.topology.fabric;

import java.util.Collection;
import java.util.List;

/**
 * What a {@link Controller} sees, and the orders that it may give, during one call. Only rotortree
 * implements this; later releases may add methods.
 */
public interface Epoch {
  /** The virtual time. */
  long nowPicos();

  /** All circuits that have been asked for and not given up, whether or not they are lit yet. */
  List<Circuit> circuits();

  /** How many of {@link #circuits} are like this one. */
  int count(Circuit circuit);

  /**
   * The ports of a switch that none of {@link #circuits} takes. It must not be negative when the
   * call returns.
   */
  int freePorts(int rack);

  /**
   * How many circuits like this one carry packets now: they are lit, and no failure of theirs has
   * been noticed.
   */
  default int litCount(Circuit circuit) {
    return count(circuit);
  }

  /**
   * The ports of a switch that are known to have failed: all, if it has crashed. With each call's
   * orders, a circuit on a failed port moves to a working one that is free.
   */
  default int failedPorts(int rack) {
    return 0;
  }

  /**
   * Whether no circuit between these two switches can work, as one has crashed or the pair has an
   * outage.
   */
  default boolean isCut(Circuit circuit) {
    return false;
  }

  /**
   * How many failures and repairs have been noticed so far. While it stays the same, so do {@link
   * #failedPorts} and {@link #isCut}.
   */
  default long failureChanges() {
    return 0;
  }

  /** One for each ordered pair of racks that has an open flow. */
  List<Demand> demands();

  /** The flows between racks that began since the last call, in order. */
  List<RackFlow> newFlows();

  /** The data that waits at one switch for its lit circuits to another. */
  long queuedBytes(int from, int to);

  /** Asks for one more circuit. Its ports are dark for the reconfiguration delay. */
  void connect(Circuit circuit);

  /** Gives up one of {@link #circuits}. The packets that wait for it are routed again. */
  void disconnect(Circuit circuit);

  /** Asks for exactly these circuits. Those that are there already stay lit. */
  void rewire(Collection<Circuit> wanted);

  /**
   * Until the next call's orders, lets {@link Routing#HELD} flows take two hops, whenever both are
   * lit.
   */
  void relay(int from, int via, int to);

  /**
   * Until the next call's orders, keeps one direction of two racks' circuits for the packets that
   * end at the second. Routes to other racks go round it.
   */
  void reserve(int from, int to);
}
