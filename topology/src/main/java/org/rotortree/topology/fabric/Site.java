package org.rotortree.topology.fabric;

import java.util.List;
import java.util.Optional;
import org.rotortree.topology.Parameter;

/** What a topology is built for. Only rotortree implements this; later releases may add methods. */
public interface Site {
  /** The racks are numbered from 0. */
  int racks();

  /** The hosts of each rack. */
  int hosts();

  /** The most circuits that a rack may have. */
  int ports();

  /** The value of {@code --pods}. */
  int pods();

  /** The circuits of {@code --graph}; none without it. */
  List<Circuit> graph();

  /**
   * The switches without hosts among the ends of {@link #graph}, which are numbered after the
   * racks.
   */
  default int graphSwitches() {
    return 0;
  }

  /**
   * The circuits of {@code --schedule}, in slots of this length unless the file gives one; empty
   * without that option.
   */
  default Optional<Schedule> schedule(long slotPicos) {
    return Optional.empty();
  }

  /**
   * The value of {@code --routing}. Any that is no constant of {@link Routing} is given as {@link
   * Routing#SHORTEST}, and a flow with this value still follows the option.
   */
  Routing routing();

  /** The run's seed, from which every random choice must follow. */
  long seed();

  /** The bytes that a link sends in this time. */
  double bytesIn(long picos);

  /** How long ports are dark when their circuit changes. */
  long reconfigurationPicos();

  /** The value that the user gave a parameter, or else its default. */
  <T> T get(Parameter<T> parameter);

  /**
   * A tree that {@code --algorithm} adjusts, as {@code run} would for this source. See {@link
   * Topology#usesAlgorithm}.
   *
   * @param swapCost what the algorithm is told that a swap costs, in hops
   */
  RequestTree newTree(int source, int depth, long swapCost);
}
