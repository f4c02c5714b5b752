package org.rotortree.metrics.internal.sweep;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rotortree.internal.Names;
import org.rotortree.metrics.Ratio;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.Fields;

/**
 * Each point's figures over those of its baseline: the point with the baseline's values, and
 * otherwise the same.
 */
public final class SweepRatios {
  final Figure main;
  private final SweepTables tables;
  private final Map<String, String> baseline;
  private final Map<Map<String, String>, Integer> points = new LinkedHashMap<>();
  // The baselines, by their other values. Cases need not all set the same keys.
  private final Map<Map<String, String>, Integer> baselines = new HashMap<>();
  private final List<Set<String>> keySets;
  // The keys of the axes that the baseline does not name, and the baselines by those alone.
  private final Set<String> crossing;
  private final Map<Map<String, String>, List<Integer>> across = new HashMap<>();

  SweepRatios(SweepTables tables) {
    this.tables = tables;
    baseline = tables.grid.baseline();
    main = tables.mainFigure();
    crossing =
        tables.grid.dimensions().stream()
            .filter(keys -> keys.stream().noneMatch(baseline::containsKey))
            .flatMap(List::stream)
            .collect(Collectors.toSet());
    for (int point = 0; point < tables.grid.size(); point++) {
      Map<String, String> place = tables.at(point).place();
      points.putIfAbsent(place, point);
      if (isBaseline(place)) {
        baselines.putIfAbsent(only(place, key -> !baseline.containsKey(key)), point);
        across
            .computeIfAbsent(only(place, crossing::contains), first -> new ArrayList<>())
            .add(point);
      }
    }
    keySets =
        baselines.keySet().stream()
            .map(Map::keySet)
            .distinct()
            .sorted(Comparator.<Set<String>>comparingInt(Set::size).thenComparing(Object::toString))
            .toList();
  }

  static Map<String, String> only(Map<String, String> place, Predicate<String> kept) {
    Map<String, String> part = new LinkedHashMap<>(place);
    part.keySet().removeIf(kept.negate());
    return part;
  }

  String baselineName() {
    return SweepPoint.describe(baseline, baseline.keySet());
  }

  /**
   * Of several that fit, the plainest. If only one case is a baseline, it serves all the others,
   * whatever else it sets.
   */
  private Optional<Integer> baselineOf(Map<String, String> place) {
    return keySets.stream()
        .map(keys -> baselines.get(only(place, keys::contains)))
        .filter(Objects::nonNull)
        .findFirst()
        .or(
            () ->
                Optional.ofNullable(across.get(only(place, crossing::contains)))
                    .filter(cases -> cases.size() == 1)
                    .map(cases -> cases.get(0)))
        .filter(other -> !other.equals(points.get(place)));
  }

  /** By the figures' ids. A pair counts if both its figures are above zero. */
  private Map<String, Ratio> of(Map<String, String> place, List<Figure> figures) {
    Map<String, Ratio> ratios = new LinkedHashMap<>();
    Integer other = baselineOf(place).orElse(null);
    if (other == null) {
      return ratios;
    }
    Map<Object, Map<String, Object>> theirs = new HashMap<>();
    tables.rowsOf(tables.at(other)).forEach(row -> theirs.put(row.get("repetition"), row));
    List<Map<String, Object>> own = tables.rowsOf(tables.at(requireNonNull(points.get(place))));
    for (Figure figure : figures) {
      double[] pairs =
          own.stream()
              .mapToDouble(
                  row -> figure.orZero(row) / figure.orZero(theirs.get(row.get("repetition"))))
              .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
              .toArray();
      if (pairs.length > 0) {
        ratios.put(figure.id(), Ratio.of(pairs));
      }
    }
    return ratios;
  }

  /** That of the main figure; empty for a baseline, and where a run is missing. */
  Optional<Ratio> at(Map<String, String> place) {
    return Optional.ofNullable(of(place, List.of(main)).get(main.id()));
  }

  /** Every point that has one for this figure. */
  public Stream<Map.Entry<Map<String, String>, Ratio>> of(String figure) {
    List<Figure> named = tables.figures.stream().filter(one -> one.id().equals(figure)).toList();
    return points.keySet().stream()
        .flatMap(place -> of(place, named).values().stream().map(ratio -> Map.entry(place, ratio)));
  }

  /** The rows of {@code ratios.csv}. */
  public Stream<Fields> rows() {
    return points.keySet().stream()
        .flatMap(
            place ->
                of(place, tables.figures).entrySet().stream()
                    .map(
                        one ->
                            tables
                                .place(place)
                                .with("figure", one.getKey())
                                .with("ratio", one.getValue().value())
                                .with("ci95_low", one.getValue().low())
                                .with("ci95_high", one.getValue().high())
                                .with("pairs", one.getValue().pairs())));
  }

  static String cell(Ratio ratio) {
    return Digits.of(ratio.value())
        + (ratio.low().isEmpty() || ratio.low().equals(ratio.high())
            ? ""
            : " ("
                + Digits.of(ratio.low().getAsDouble())
                + " to "
                + Digits.of(ratio.high().orElseThrow())
                + ")");
  }

  /** Along every numeric axis, for each choice of the others. */
  public List<Crossover> crossovers() {
    List<Map.Entry<Map<String, String>, Ratio>> all = of(main.id()).toList();
    List<Crossover> found = new ArrayList<>();
    for (String axis : tables.grid.axes()) {
      Map<Map<String, String>, List<Crossover.Side>> lines = new LinkedHashMap<>();
      List<String> values = new ArrayList<>();
      for (Map.Entry<Map<String, String>, Ratio> one : all) {
        String value = one.getKey().get(axis);
        if (value != null) {
          values.add(value);
          lines
              .computeIfAbsent(
                  only(one.getKey(), key -> !key.equals(axis)), first -> new ArrayList<>())
              .add(new Crossover.Side(value, one.getValue()));
        }
      }
      NumericAxis numbers = NumericAxis.of(values).orElse(null);
      if (numbers != null && !main.equals(Figure.CAPACITY)) {
        Comparator<Crossover.Side> rising =
            Comparator.comparingDouble(side -> numbers.at(side.value()));
        lines.values().forEach(line -> line.sort(rising));
        lines.forEach((others, line) -> found.addAll(Crossover.along(axis, others, line)));
      }
    }
    return found;
  }

  /** A sentence a line. */
  public String conclusion() {
    List<Crossover> found = crossovers();
    return Names.printable(
            "Ratios are of the %s to that of %s, paired by seed; %s 1 is better."
                .formatted(main.title(), baselineName(), betterSide()))
        + "\n"
        + (main.equals(Figure.CAPACITY)
            ? ""
            : found.isEmpty()
                ? "No win becomes a loss along any numeric axis.\n"
                : found.stream()
                    .map(one -> Names.printable(one.toString()) + "\n")
                    .collect(Collectors.joining()));
  }

  String betterSide() {
    return main.equals(Figure.CAPACITY) ? "above" : "below";
  }

  boolean isBaseline(Map<String, String> place) {
    return place.entrySet().containsAll(baseline.entrySet());
  }
}
