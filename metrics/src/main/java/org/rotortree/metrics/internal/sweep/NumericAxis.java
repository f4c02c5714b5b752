package org.rotortree.metrics.internal.sweep;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rotortree.BadInputException;
import org.rotortree.internal.Units;

/**
 * An axis whose values are all numbers of one kind, with or without a unit.
 *
 * @param unit in which {@link #positions} are; empty for plain numbers
 * @param positions by the values' texts
 */
record NumericAxis(String unit, Map<String, Double> positions) {
  private static final Pattern PLAIN = Pattern.compile("(" + Units.NUMBER + ") ?(?<unit>\\D{0,8})");
  private static final double SPAN_OF_A_LOGARITHMIC = 100;

  static Optional<NumericAxis> of(Collection<String> values) {
    List<Matcher> parts = values.stream().map(value -> PLAIN.matcher(value.strip())).toList();
    if (values.isEmpty() || !parts.stream().allMatch(Matcher::matches)) {
      return Optional.empty();
    }
    if (parts.stream().map(one -> one.group("unit")).distinct().count() == 1) {
      ToDoubleFunction<String> number =
          text ->
              Double.parseDouble(PLAIN.matcher(text.strip()).replaceFirst("$1").replace("_", ""));
      return Optional.of(measured(values, parts.get(0).group("unit"), number));
    }
    return converted(values, Units.TIME, "µs", 1e6)
        .or(() -> converted(values, Units.SIZE, "kB", 1e3))
        .or(() -> converted(values, Units.RATE, "Gb/s", 1e9))
        .or(() -> converted(values, Units.FREQUENCY, "/s", 1))
        .or(() -> counted(values));
  }

  private static NumericAxis measured(
      Collection<String> values, String unit, ToDoubleFunction<String> position) {
    return new NumericAxis(
        unit,
        values.stream()
            .distinct()
            .collect(Collectors.toMap(text -> text, position::applyAsDouble)));
  }

  private static Optional<NumericAxis> converted(
      Collection<String> values, Units units, String unit, double each) {
    try {
      return Optional.of(measured(values, unit, text -> units.quantity(text).doubleValue() / each));
    } catch (BadInputException ofAnotherKind) {
      return Optional.empty();
    }
  }

  /** Counts such as 500, 10k and 1M are frequencies but for the "/s". */
  private static Optional<NumericAxis> counted(Collection<String> values) {
    return values.stream().allMatch(text -> text.matches("(?i)[\\d._]+ ?[kmg]?"))
        ? Optional.of(
            measured(values, "", text -> Units.FREQUENCY.quantity(text + "/s").doubleValue()))
        : Optional.empty();
  }

  double at(String value) {
    return requireNonNull(positions.get(value));
  }

  boolean spansDecades() {
    DoubleSummaryStatistics positive =
        positions.values().stream()
            .filter(position -> position > 0)
            .mapToDouble(Double::doubleValue)
            .summaryStatistics();
    return positive.getMax() >= SPAN_OF_A_LOGARITHMIC * positive.getMin();
  }

  boolean isPositive() {
    return positions.values().stream().allMatch(position -> position > 0);
  }
}
