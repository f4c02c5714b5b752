package org.rotortree.topology.fabric;

/**
 * A cycle of slots, each with its own one-way circuits. Every rack knows it in advance, so it needs
 * no controller. It must not change, as many threads read it.
 *
 * <p>A port is dark for the reconfiguration delay at the start of each slot that changes its
 * circuit. A packet starts only if it ends before the next change.
 */
public interface Schedule {
  /** The far end of a port that has no circuit. */
  int NONE = -1;

  /** The slots of one cycle, which starts at time 0. */
  int slots();

  /** The length of each slot. */
  long slotPicos();

  /**
   * The rack to which this port sends in this slot, or {@link #NONE}. Slots and ports count from 0.
   */
  int peer(int slot, int rack, int port);

  /**
   * Whether the lit circuits always connect all racks, as Opera's do. Packets then need not wait
   * for a slot, and {@code valiant} takes lit paths.
   */
  default boolean alwaysConnected() {
    return false;
  }
}
