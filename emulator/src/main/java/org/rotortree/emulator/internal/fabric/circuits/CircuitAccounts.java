package org.rotortree.emulator.internal.fabric.circuits;

import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import java.util.List;
import org.rotortree.topology.fabric.Circuit;

/** What the circuits did, for a run's results. */
public interface CircuitAccounts {
  /** Takes one direction of a circuit. */
  interface Direction {
    void accept(int from, int to);
  }

  /** Names each direction that is lit at this time. */
  void forEachLit(long nowPicos, Direction action);

  /** The circuits that were set up from the first flow until now. */
  long changes(long startPicos, long nowPicos);

  /** The time for which changes left the racks' ports dark, summed over them. */
  double darkPortPicos(long startPicos, long endPicos);

  /**
   * By {@link FailureState#key}, how long each direction was lit, summed over parallel circuits.
   */
  Long2DoubleMap litPicos(long startPicos, long endPicos);

  /** The circuits that are lit at this time. */
  List<Circuit> lit(long nowPicos);
}
