package org.rotortree.metrics.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rotortree.internal.Names;
import org.rotortree.metrics.Ratio;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.Fields;

/**
 * Two values of an axis between which a point's standing against the baseline changes.
 *
 * @param others its values on the other axes
 * @param clear whether the confidence intervals show it, or else only the means
 */
public record Crossover(
    String axis, Map<String, String> others, boolean clear, Side before, Side after) {
  private static final double MARGIN = 0.02;

  /** Against the baseline. */
  enum Standing {
    WINS,
    TIES,
    LOSES
  }

  /** One value of the axis, and the ratio there. */
  record Side(String value, Ratio ratio) {
    /**
     * It is clear if the whole interval lies on one side of 1. Otherwise the mean must lie beyond a
     * margin.
     */
    Standing standing(boolean clear) {
      double high = clear ? ratio.high().orElse(Double.POSITIVE_INFINITY) : ratio.value() + MARGIN;
      double low = clear ? ratio.low().orElse(0) : ratio.value() - MARGIN;
      return high < 1 ? Standing.WINS : low > 1 ? Standing.LOSES : Standing.TIES;
    }

    String describe(boolean clear) {
      return Names.of(standing(clear)) + " at " + value + " (" + Digits.of(ratio.value()) + "x)";
    }
  }

  /** By the intervals if they show a win that turns into a loss, and else by the means. */
  static List<Crossover> along(String axis, Map<String, String> others, List<Side> rising) {
    List<Crossover> clear = along(axis, others, rising, true);
    List<Crossover> likely = along(axis, others, rising, false);
    return clear.stream().anyMatch(Crossover::reverses)
            || (!clear.isEmpty() && likely.stream().noneMatch(Crossover::reverses))
        ? clear
        : likely;
  }

  private boolean reverses() {
    return before.standing(clear) != Standing.TIES && after.standing(clear) != Standing.TIES;
  }

  /** Ties between a win and a loss are passed over. A win that ends in ties counts too. */
  private static List<Crossover> along(
      String axis, Map<String, String> others, List<Side> rising, boolean clear) {
    List<Crossover> found = new ArrayList<>();
    int[] decided =
        IntStream.range(0, rising.size())
            .filter(i -> rising.get(i).standing(clear) != Standing.TIES)
            .toArray();
    for (int k = 0; k < decided.length; k++) {
      Side side = rising.get(decided[k]);

      if (k + 1 < decided.length
          && rising.get(decided[k + 1]).standing(clear) != side.standing(clear)) {
        found.add(new Crossover(axis, others, clear, side, rising.get(decided[k + 1])));
      } else if (k + 1 == decided.length
          && decided[k] + 1 < rising.size()
          && side.standing(clear) == Standing.WINS) {
        found.add(new Crossover(axis, others, clear, side, rising.get(decided[k] + 1)));
      }
    }
    return found;
  }

  Fields json() {
    return new Fields()
        .with("axis", axis)
        .with("at", others)
        .with(
            "clear",
            clear
                && (after.standing(true) != Standing.TIES
                    || after.standing(false) != before.standing(true)))
        .with("between", List.of(before.value(), after.value()))
        .with(
            "standings", List.of(Names.of(before.standing(clear)), Names.of(after.standing(clear))))
        .with("ratios", List.of(before.ratio().value(), after.ratio().value()));
  }

  @Override
  public String toString() {
    if (clear
        && after.standing(true) == Standing.TIES
        && after.standing(false) == before.standing(true)) {
      return "At "
          + axis
          + " "
          + after.value()
          + ", "
          + SweepPoint.describe(others, others.keySet())
          + " has too few repetitions to tell: it "
          + before.describe(true)
          + ", and the interval at "
          + after.value()
          + " ("
          + Digits.of(after.ratio().value())
          + "x) reaches past 1.";
    }
    return "Between "
        + axis
        + " "
        + before.value()
        + " and "
        + after.value()
        + ", "
        + SweepPoint.describe(others, others.keySet())
        + " turns: it "
        + before.describe(clear)
        + " and "
        + after.describe(clear)
        + (clear ? "." : ", by the means; more repetitions may make that clear.");
  }
}
