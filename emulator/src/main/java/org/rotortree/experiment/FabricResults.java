package org.rotortree.experiment;

import java.util.List;
import java.util.Optional;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.rotortree.metrics.FabricResult;
import org.rotortree.metrics.internal.fabric.FabricOutcome;
import org.rotortree.metrics.internal.fabric.FabricRun;

/** What a {@link Fabric} measured. */
public final class FabricResults {
  private final FabricOutcome outcome;

  FabricResults(FabricOutcome outcome) {
    this.outcome = outcome;
  }

  /**
   * One for each topology and transport that ran, in the order that they were named, transport by
   * transport.
   */
  public List<FabricResult> results() {
    return List.copyOf(outcome.runs());
  }

  /**
   * The only result.
   *
   * @throws IllegalStateException if several topologies were compared
   */
  public FabricResult result() {
    if (outcome.compares()) {
      throw new IllegalStateException(
          "several topologies were compared; use results(), or name one");
    }
    return outcome.runs().get(0);
  }

  /**
   * One run's result, by its topology's name. Where transports were compared, the name is as in
   * {@code expander/dctcp}.
   *
   * @throws BadInputException if none of that name ran
   */
  public FabricResult result(String topology) {
    return Names.<FabricRun>find("topology", topology, outcome.runs(), outcome::name);
  }

  /** Whether it was stopped, or a run failed. */
  public boolean partial() {
    return outcome.partial();
  }

  /** Why the first run that failed did so. */
  public Optional<String> failure() {
    return results().stream().flatMap(run -> run.failure().stream()).findFirst();
  }

  /** As {@code rotortree fabric --json} prints it. */
  public String toJson() {
    return outcome.toJson();
  }

  /** What {@code rotortree fabric} prints. */
  @Override
  public String toString() {
    return outcome.toText();
  }
}
