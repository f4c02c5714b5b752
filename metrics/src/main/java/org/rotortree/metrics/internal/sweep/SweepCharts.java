package org.rotortree.metrics.internal.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.metrics.Estimate;
import org.rotortree.metrics.Measure;
import org.rotortree.metrics.Ratio;
import org.rotortree.metrics.internal.fabric.SizeClassFigures;
import org.rotortree.metrics.internal.flows.FlowCharts;
import org.rotortree.metrics.internal.flows.FlowText;
import org.rotortree.metrics.internal.format.Plot;

/**
 * Lays a grid out as charts. One dimension runs along x, one gives the lines, and the others give a
 * chart each.
 */
final class SweepCharts {
  private static final String ERROR_BARS =
      "Error bars are 95% confidence intervals over the repetitions.";
  private static final int MOST_SIZE_CHARTS = 3;
  private static final Set<String> RIVALS = Set.of("algorithm", "topology");

  final Map<String, List<SweepPoint>> panels;
  private final List<String> x;
  private final List<String> lines;
  private final Optional<NumericAxis> numbers;

  SweepCharts(List<List<String>> dimensions, List<SweepPoint> all) {
    // What the cases of a list agree on tells nothing apart.
    List<List<String>> left =
        dimensions.stream()
            .map(
                keys ->
                    keys.size() == 1
                        ? keys
                        : keys.stream().filter(key -> variety(all, List.of(key)) > 1).toList())
            .filter(keys -> !keys.isEmpty())
            .flatMap(keys -> separated(keys, all))
            .sorted(
                Comparator.<List<String>, Boolean>comparing(keys -> variety(all, keys) == 1)
                    .thenComparing(keys -> keys.stream().anyMatch(RIVALS::contains))
                    .thenComparing(keys -> !keys.equals(List.of("load")))
                    .thenComparing(keys -> numeric(keys, all).isEmpty())
                    .thenComparing(keys -> -variety(all, keys)))
            .collect(Collectors.toCollection(ArrayList::new));
    x = left.isEmpty() ? List.of() : left.remove(0);
    numbers = numeric(x, all);
    lines =
        left.stream()
            .filter(keys -> variety(all, keys) > 1)
            .reduce((one, later) -> later)
            .orElse(left.isEmpty() ? List.of() : left.get(left.size() - 1));
    left.remove(lines);
    List<String> others = left.stream().flatMap(List::stream).toList();
    panels =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    point -> SweepPoint.describe(point.place(), others),
                    LinkedHashMap::new,
                    Collectors.toList()));
  }

  /** A key that every case combines with all the rest is an axis of its own. */
  private static Stream<List<String>> separated(List<String> keys, List<SweepPoint> all) {
    for (String key : keys) {
      List<String> rest = keys.stream().filter(other -> !other.equals(key)).toList();
      if (!rest.isEmpty()
          && variety(all, List.of(key)) * variety(all, rest) == variety(all, keys)) {
        return Stream.concat(Stream.of(List.of(key)), separated(rest, all));
      }
    }
    return Stream.of(keys);
  }

  private static long variety(List<SweepPoint> points, List<String> keys) {
    return points.stream().map(point -> keys.stream().map(point::on).toList()).distinct().count();
  }

  private static Optional<NumericAxis> numeric(List<String> keys, List<SweepPoint> points) {
    return keys.size() == 1
        ? NumericAxis.of(points.stream().map(point -> point.on(keys.get(0))).toList())
        : Optional.empty();
  }

  /** A logarithmic axis has no place for 0, so such values stand at even steps. */
  private Optional<NumericAxis> scale() {
    return numbers.filter(axis -> axis.isPositive() || !axis.spansDecades());
  }

  private String lineOf(SweepPoint point) {
    return SweepPoint.describe(point.place(), lines);
  }

  private Object at(SweepPoint point) {
    return x.size() != 1
        ? SweepPoint.describe(point.place(), x)
        : scale().<Object>map(axis -> axis.at(point.on(x.get(0)))).orElse(point.on(x.get(0)));
  }

  private List<SweepPoint> sorted(List<SweepPoint> points) {
    return points.stream()
        .sorted(
            Comparator.comparingDouble(
                point -> numbers.map(axis -> axis.at(point.on(x.get(0)))).orElse(0.0)))
        .toList();
  }

  private Plot empty(String title, String y) {
    Plot chart =
        new Plot(
                numbers.isPresent() ? Plot.Kind.LINES : Plot.Kind.BARS,
                capital(title),
                (x.size() > 1 ? "case" : String.join("", x))
                    + scale()
                        .map(NumericAxis::unit)
                        .filter(unit -> !unit.isEmpty())
                        .map(unit -> " (" + unit + ")")
                        .orElse(""),
                y)
            .errorBars(ERROR_BARS);
    return scale().filter(NumericAxis::spansDecades).isPresent() ? chart.logX() : chart;
  }

  Plot means(List<SweepPoint> points, Figure figure, String suffix) {
    DoubleSummaryStatistics range =
        points.stream()
            .flatMap(point -> point.find(figure.id()).stream())
            .mapToDouble(Estimate::mean)
            .summaryStatistics();
    boolean millis = figure.isTime() && range.getMin() >= 1e-3;
    boolean rate = figure.is(Measure.GOODPUT);
    double scale = millis ? 1e3 : figure.isTime() ? 1e6 : rate ? 1e-9 : 1;
    Plot chart =
        empty(
            figure.title() + suffix,
            figure
                    .heading(points.stream().anyMatch(SweepPoint::weighsSwaps))
                    .replaceFirst(" of flows .*", "")
                + (millis ? " (ms)" : figure.isTime() ? " (µs)" : rate ? " (Gb/s)" : ""));
    for (SweepPoint point : sorted(points)) {
      Estimate estimate = point.means().get(figure.id());
      if (estimate != null) {
        double error = estimate.halfWidth().orElse(0);
        chart.add(lineOf(point), at(point), estimate.mean() * scale, error * scale);
      }
    }
    floors(chart, sorted(points), figure, scale);
    flag(chart, points, point -> point.find(figure.id()).map(estimate -> estimate.mean() * scale));
    boolean wide = range.getMin() > 0 && range.getMax() >= 10 * range.getMin();
    boolean tail =
        Stream.of(
                Measure.COMPLETION_P99,
                Measure.FLOW_COMPLETION_P50,
                Measure.FLOW_COMPLETION_P99,
                Measure.SLOWDOWN_P50,
                Measure.SLOWDOWN_P99)
            .anyMatch(figure::is);
    return numbers.isPresent()
            && (tail || (wide && (figure.isTime() || figure.id().startsWith("slowdown"))))
        ? chart.logY()
        : chart;
  }

  Plot ratios(List<SweepPoint> points, SweepRatios ratios, String suffix) {
    Plot chart =
        empty(
            ratios.main.title() + " against " + ratios.baselineName() + suffix,
            "ratio to " + ratios.baselineName() + " (" + ratios.betterSide() + " 1 is better)");
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (SweepPoint point : sorted(points)) {
      Ratio ratio = ratios.at(point.place()).orElse(null);
      String name = lineOf(point);
      if (ratio != null) {
        double value = ratio.value();
        range.accept(value);
        chart.add(name, at(point), value, ratio.low().orElse(value), ratio.high().orElse(value));
      } else if (ratios.isBaseline(point.place())) {
        chart.add(name, at(point), 1);
      }
    }
    flag(chart, points, point -> ratios.at(point.place()).map(Ratio::value));
    return numbers.isPresent() && range.getMax() >= 4 * Math.min(1, range.getMin())
        ? chart.logY()
        : chart;
  }

  /** Marks the points whose figures must not be taken at face value. */
  private void flag(
      Plot chart, List<SweepPoint> points, Function<SweepPoint, Optional<Double>> height) {
    for (SweepPoint point : points) {
      Stream<String> labels =
          Stream.concat(
              Stream.of("overloaded").filter(any -> point.overloaded()),
              point.cautions().stream()
                  .filter(
                      caution ->
                          caution == SweepPoint.Caution.NOT_REWIRED
                              || caution == SweepPoint.Caution.FLOWS_LOST)
                  .map(caution -> caution.label));
      height.apply(point).ifPresent(y -> labels.forEach(label -> chart.flag(label, at(point), y)));
    }
  }

  /**
   * Completion time by size class, with a chart for the first, the middle and the last value along
   * x.
   */
  List<Plot> bySize(List<SweepPoint> points, List<Figure> figures, String suffix) {
    List<Figure> classes =
        figures.stream().filter(figure -> figure.id().startsWith(SizeClassFigures.COLUMN)).toList();
    boolean rivalsAlongX = lines.isEmpty();
    List<List<SweepPoint>> groups =
        List.copyOf(
            sorted(points).stream()
                .collect(
                    Collectors.groupingBy(
                        point -> rivalsAlongX ? "" : SweepPoint.describe(point.place(), x),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    return IntStream.range(0, MOST_SIZE_CHARTS)
        .map(i -> i * (groups.size() - 1) / (MOST_SIZE_CHARTS - 1))
        .distinct()
        .mapToObj(groups::get)
        .filter(group -> SweepTables.measured(classes.stream(), group).size() > 1)
        .map(
            group ->
                rivalsAlongX
                    ? sizeChart(group, classes, x, suffix)
                    : sizeChart(
                        group,
                        classes,
                        lines,
                        " at " + SweepPoint.describe(group.get(0).place(), x) + suffix))
        .toList();
  }

  private static Plot sizeChart(
      List<SweepPoint> points, List<Figure> classes, List<String> lineKeys, String suffix) {
    Plot chart =
        new Plot(
                Plot.Kind.LINES,
                "Mean completion time by flow size" + suffix,
                "flow size",
                "mean completion time (µs)")
            .logY()
            .errorBars(ERROR_BARS);
    String from = "";
    for (Figure sizeClass : classes) {
      String to = limitOf(sizeClass);
      String range = to.isEmpty() ? "over " + from : (from.isEmpty() ? "up" : from) + " to " + to;
      for (SweepPoint point : points) {
        point
            .find(sizeClass.id())
            .ifPresent(
                time ->
                    chart.add(
                        SweepPoint.describe(point.place(), lineKeys),
                        range,
                        1e6 * time.mean(),
                        1e6 * time.halfWidth().orElse(0)));
      }
      from = to;
    }
    return chart;
  }

  /** Empty for the last class, which has no limit. */
  private static String limitOf(Figure sizeClass) {
    String limit = sizeClass.id().substring(SizeClassFigures.COLUMN.length());
    return limit.equals("all") ? "" : FlowText.limit(Long.parseLong(limit));
  }

  /** Draws the time on a direct link: once, unless the lines differ in their links or flows. */
  private void floors(Plot chart, List<SweepPoint> points, Figure figure, double scale) {
    Map<String, Map<Object, Double>> byLine = new LinkedHashMap<>();
    Map<Object, Double> shared = new LinkedHashMap<>();
    for (SweepPoint point : points) {
      Double floor = floor(point, figure).orElse(null);
      if (floor != null) {
        String name = FlowCharts.FLOOR + ", " + lineOf(point);
        byLine.computeIfAbsent(name, first -> new LinkedHashMap<>()).put(at(point), floor);
        shared.put(at(point), floor);
      }
    }
    boolean agree =
        byLine.values().stream().allMatch(own -> shared.entrySet().containsAll(own.entrySet()));
    (agree ? Map.of(FlowCharts.FLOOR, shared) : byLine)
        .forEach(
            (name, floor) ->
                floor.forEach((at, y) -> chart.reference(name).add(name, at, y * scale)));
  }

  private static Optional<Double> floor(SweepPoint point, Figure figure) {
    if (figure.is(Measure.SLOWDOWN_P50) || figure.is(Measure.SLOWDOWN_P99)) {
      return point.find(figure.id()).map(any -> 1.0);
    }
    return figure.is(Measure.FLOW_COMPLETION_P50)
        ? point.find(Measure.DIRECT_LINK_P50.id()).map(Estimate::mean)
        : figure.is(Measure.FLOW_COMPLETION_P99)
            ? point.find(Measure.DIRECT_LINK_P99.id()).map(Estimate::mean)
            : Optional.empty();
  }

  static String capital(String title) {
    return Character.toUpperCase(title.charAt(0)) + title.substring(1);
  }
}
