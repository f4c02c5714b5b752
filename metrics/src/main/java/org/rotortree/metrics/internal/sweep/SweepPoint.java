package org.rotortree.metrics.internal.sweep;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rotortree.metrics.Estimate;
import org.rotortree.metrics.Measure;
import org.rotortree.metrics.internal.flows.LoadVerdict;

/**
 * One value on each axis, and the means of its repetitions.
 *
 * @param overloaded whether any repetition was
 * @param cautions what else makes its figures unfit to compare
 * @param means by the figures' ids; only those that every repetition has
 */
public record SweepPoint(
    Map<String, String> place,
    long repetitions,
    boolean overloaded,
    Set<Caution> cautions,
    Map<String, Estimate> means) {
  /** What any repetition of a fabric's point may show. */
  public enum Caution {
    TOO_SHORT("too short to tell", "the runs are too short to tell whether the load is steady"),
    LOAD_FAR_OFF(
        "load far off",
        "the load that was offered is far from the one that was asked for, because the run has too few flows"),
    NOT_REWIRED(
        "nothing rewired",
        "no circuit changed during the run, so the figure is that of the first wiring"),
    FLOWS_LOST("flows given up", "flows were given up, and the figures leave them out");

    final String label;
    final String meaning;

    Caution(String label, String meaning) {
      this.label = label;
      this.meaning = meaning;
    }

    private boolean appliesTo(Map<String, Object> row) {
      return switch (this) {
        case TOO_SHORT ->
            "too-short".equals(row.get("load_verdict")) && row.get("offered_load") != null;
        case LOAD_FAR_OFF ->
            row.get("load_asked") instanceof Number asked
                && row.get("offered_load") instanceof Number offered
                && LoadVerdict.isFarOff(asked.doubleValue(), offered.doubleValue());
        case NOT_REWIRED ->
            Boolean.TRUE.equals(row.get("rewires"))
                && row.get("circuit_changes") instanceof Number changes
                && changes.longValue() == 0;
        case FLOWS_LOST -> Figure.FAILED_FLOWS.orZero(row) > 0;
      };
    }
  }

  static SweepPoint of(
      Map<String, String> place, List<Map<String, Object>> rows, List<Figure> figures) {
    Map<String, Estimate> means = new LinkedHashMap<>();
    for (Figure figure : figures) {
      double[] values =
          rows.stream().flatMapToDouble(row -> figure.reader().apply(row).stream()).toArray();
      if (values.length == rows.size() && values.length > 0) {
        means.put(figure.id(), Estimate.of(values));
      }
    }
    return new SweepPoint(
        place,
        rows.size(),
        rows.stream().anyMatch(row -> Boolean.TRUE.equals(row.get("overloaded"))),
        Stream.of(Caution.values())
            .filter(caution -> rows.stream().anyMatch(caution::appliesTo))
            .collect(Collectors.toCollection(TreeSet::new)),
        means);
  }

  /** Whether its total cost is other than hops plus swaps. Rows do not keep the swap cost. */
  boolean weighsSwaps() {
    double plain = mean(Measure.ACCESS) + mean(Measure.SWAPS);
    return Math.abs(mean(Measure.TOTAL) - plain) > 1e-12 * plain;
  }

  private double mean(Measure measure) {
    return find(measure.id()).map(Estimate::mean).orElse(Double.NaN);
  }

  /** Empty if the engine does not measure it. */
  public Optional<Estimate> find(String figure) {
    return Optional.ofNullable(means.get(figure));
  }

  String on(String axis) {
    return place.getOrDefault(axis, "");
  }

  /** Its values on these axes. A name speaks for itself. */
  static String describe(Map<String, String> place, Collection<String> axes) {
    return axes.stream()
        .filter(axis -> !place.getOrDefault(axis, "").isEmpty())
        .map(
            axis ->
                (String.valueOf(place.get(axis)).matches("(?!true|false)[a-z].*")
                        ? ""
                        : axis.replaceFirst("^param\\.", "") + " ")
                    + place.get(axis))
        .collect(Collectors.joining(", "));
  }
}
