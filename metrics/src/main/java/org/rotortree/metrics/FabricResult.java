package org.rotortree.metrics;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rotortree.topology.fabric.Circuit;

/**
 * The outcome of one topology's run on a fabric. Counts include the warm-up, and {@link #flows}
 * does not. Only rotortree implements this; later releases may add methods.
 */
public interface FabricResult {
  /**
   * A job that has ended.
   *
   * @param name as the pattern or the trace calls it
   * @param startSeconds when it started
   * @param seconds how long it took
   * @param iterationSeconds how long each of its iterations took, if it has any
   */
  record JobTime(String name, double startSeconds, double seconds, List<Double> iterationSeconds) {}

  /**
   * The highest load that a fabric carries steadily lies between these two.
   *
   * @param steadyLoad the highest that was found steady; 0 if none was
   * @param overloadedLoad the lowest that was found overloaded
   */
  record LoadBracket(double steadyLoad, double overloadedLoad) {}

  /**
   * Empty without {@code --capacity}. The other figures are then those of a run at the steady load.
   */
  default Optional<LoadBracket> capacityBracket() {
    return Optional.empty();
  }

  /**
   * Its ports, each on an optical switch counted as {@code --optical-port-cost}. NaN in a folder
   * that does not say.
   */
  default double cost() {
    return Double.NaN;
  }

  /** The name of the topology, such as {@code expander}. */
  String topology();

  /** The name of the transport, such as {@code ndp}. */
  default String transport() {
    return "ndp";
  }

  /** The data packets that a queue dropped or a failure lost. */
  default long dropped() {
    return 0;
  }

  /** The data packets that were sent a second time, or more often. */
  default long resent() {
    return trimmed();
  }

  /** The data packets that a queue marked. */
  default long marked() {
    return 0;
  }

  /** The data packets that arrived after a later one of their flow, and were not sent again. */
  default long reordered() {
    return 0;
  }

  /** The flows that were given up, as failures had cut their ends apart. */
  default long failedFlows() {
    return 0;
  }

  /** The messages that racks sent each other under a rack protocol. */
  default long protocolMessages() {
    return 0;
  }

  /** A rack protocol's own counters, by name. */
  default Map<String, Long> counters() {
    return Map.of();
  }

  /** The most data that one switch held at once. */
  default long mostStoredBytes() {
    return 0;
  }

  /**
   * Completion times and slowdowns. A flow's time alone is that through its rack's switch, or over
   * one circuit.
   */
  Flows flows();

  /** The data packets that were delivered, each counted once. */
  long packets();

  /** Their payload bytes. */
  long deliveredBytes();

  /** The circuits that a delivered packet crossed, on average. */
  double meanHops();

  /** The data packets that found no room in a queue, and were sent again. */
  long trimmed();

  /** The circuits that were set up after the start. */
  long circuitChanges();

  /** The share of the racks' ports' time that changes left dark. */
  double darkShare();

  /**
   * The flows' bytes as a share of all hosts' rate, while flows arrived; empty if all came at once.
   */
  OptionalDouble offeredLoad();

  /**
   * The circuits at the end, with any that the controller has asked for and that are not lit yet.
   */
  List<Circuit> circuits();

  /** The jobs, in the order that they ended. */
  List<JobTime> jobs();

  /** When the last packet was delivered. */
  double virtualSeconds();

  /** Real time from the first flow to the last. */
  double wallSeconds();

  /** Whether the run was stopped, or failed, before its end. */
  boolean partial();

  /** Why the run failed; empty if it finished or was only stopped. */
  Optional<String> failure();

  /** Every figure of the run, as {@code rotortree fabric --json} prints it. */
  String toJson();
}
