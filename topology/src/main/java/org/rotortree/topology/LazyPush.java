package org.rotortree.topology;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Moves the requested element up only when the hops that this is forecast to save exceed the cost
 * of its swaps. It is rotortree's own algorithm, not the paper's, and has no competitive proof.
 */
public final class LazyPush implements StatefulAlgorithm {
  /** How many times over a move must be expected to pay for its swaps. */
  public static final Parameter<Double> PATIENCE =
      Parameter.real(
          "patience",
          1,
          0,
          1000,
          "A move is made only if it is expected to save this many times the cost of its swaps.");

  /** How many standard deviations of a lead in requests are put down to chance. */
  public static final Parameter<Double> CAUTION =
      Parameter.real(
          "caution",
          0.5,
          0,
          100,
          "How many standard deviations of one element's lead over another are ignored as chance.");

  /** The algorithm, which has no state until a tree starts. */
  public LazyPush() {}

  @Override
  public String id() {
    return "lazy-push";
  }

  @Override
  public Consumer<Adjustment> start(TreeView view) {
    double swapPrice = view.get(PATIENCE) * view.swapCost();
    DemandForecast forecast = new DemandForecast(view.size(), view.get(CAUTION), swapPrice);
    return new MoveChooser(view.depth(), forecast, swapPrice);
  }

  @Override
  public boolean usesRecency() {
    return false;
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(PATIENCE, CAUTION);
  }

  @Override
  public Optional<SwapPlan> defaultSwapPlan() {
    return Optional.of(SwapPlan.SHORTEST);
  }
}
