package org.rotortree.metrics.internal.sweep;

import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.metrics.Estimate;
import org.rotortree.metrics.Measure;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Json;
import org.rotortree.metrics.internal.format.TextTable;

/**
 * A sweep's finished runs, by the point of the grid that each repeats. Each use reads them anew, so
 * none stay in memory.
 */
public final class SweepTables {
  /** One value on each axis, and a row for each of its finished repetitions. */
  public record Runs(Map<String, String> place, Stream<Map<String, Object>> rows) {}

  /**
   * The grid.
   *
   * @param dimensions the axes, with those together that the cases of one list set
   * @param size its points, whether or not they have a finished run
   * @param baseline the values that make a point a baseline; empty for none
   */
  public record Grid(
      List<String> axes,
      List<List<String>> dimensions,
      int size,
      int plannedRuns,
      Map<String, String> baseline) {}

  final Grid grid;
  final List<Figure> figures;
  private final IntFunction<Runs> runsAt;
  private final int finished;
  // A protocol may lack another's counter, and an earlier release's rows lack later columns.
  private final Set<String> columns = new LinkedHashSet<>();

  public SweepTables(Grid grid, IntFunction<Runs> runsAt, int finished) {
    this.grid = grid;
    this.runsAt = runsAt;
    this.finished = finished;
    all().forEach(runs -> runs.rows().forEach(row -> columns.addAll(row.keySet())));
    if (columns.contains("flows")) {
      columns.add("offered_load");
    }
    figures = Figure.among(columns);
  }

  public Stream<Runs> all() {
    return IntStream.range(0, grid.size()).mapToObj(runsAt);
  }

  Runs at(int point) {
    return runsAt.apply(point);
  }

  /** A point's rows. A counter that a run never raised is 0. */
  List<Map<String, Object>> rowsOf(Runs runs) {
    List<String> counters =
        columns.stream().filter(name -> name.startsWith(Figure.COUNTER)).toList();
    return runs.rows()
        .<Map<String, Object>>map(
            row -> {
              Map<String, Object> whole = new LinkedHashMap<>(row);
              counters.forEach(name -> whole.putIfAbsent(name, 0));
              return whole;
            })
        .toList();
  }

  /** Those with a finished run. */
  public Stream<SweepPoint> points() {
    return all()
        .map(runs -> SweepPoint.of(runs.place(), rowsOf(runs), figures))
        .filter(point -> point.repetitions() > 0);
  }

  public int finished() {
    return finished;
  }

  public int planned() {
    return grid.plannedRuns();
  }

  public boolean partial() {
    return finished < planned();
  }

  /** Empty without a baseline. */
  public Optional<SweepRatios> ratios() {
    return grid.baseline().isEmpty() ? Optional.empty() : Optional.of(new SweepRatios(this));
  }

  /** An axis keeps the name of its setting, unless a result's column has it. */
  Fields place(Map<String, String> place) {
    Fields fields = new Fields();
    for (String axis : grid.axes()) {
      fields.with(columns.contains(axis) ? axis + "_setting" : axis, place.getOrDefault(axis, ""));
    }
    return fields;
  }

  public Stream<Fields> runs() {
    return all().flatMap(runs -> rowsOf(runs).stream().map(row -> runRow(runs.place(), row)));
  }

  private Fields runRow(Map<String, String> place, Map<String, Object> row) {
    Fields fields = place(place);
    columns.forEach(column -> fields.with(column, row.get(column)));
    return fields;
  }

  public Stream<Fields> means() {
    return points().map(this::meansRow);
  }

  private Fields meansRow(SweepPoint point) {
    Fields row = place(point.place()).with("repetitions", point.repetitions());
    for (Figure figure : figures) {
      Optional<Estimate> estimate = point.find(figure.id());
      row.with(figure.id() + "_mean", estimate.map(Estimate::mean))
          .with(figure.id() + "_ci95", estimate.map(Estimate::halfWidth).orElse(null));
    }
    return row;
  }

  public void writeJson(Writer out) {
    Iterable<Fields> means = () -> means().iterator();
    Fields json =
        Json.header()
            .with("partial", partial())
            .with("runs", finished)
            .with("plannedRuns", planned())
            .with("axes", grid.axes())
            .with("means", means);
    ratios()
        .ifPresent(
            ratios -> {
              Iterable<Fields> rows = () -> ratios.rows().iterator();
              json.with("baseline", grid.baseline())
                  .with("ratios", rows)
                  .with("crossovers", ratios.crossovers().stream().map(Crossover::json).toList());
            });
    Json.writeText(out, json);
  }

  private boolean ofTrees() {
    return columns.contains("requests");
  }

  /** What ranks its points. Less is better, but for a capacity. */
  Figure mainFigure() {
    return Stream.of(Figure.CAPACITY, Figure.ITERATION_TIME, Figure.JOB_TIME, Figure.SLOWDOWN_MEAN)
        .filter(
            figure ->
                all()
                    .flatMap(Runs::rows)
                    .limit(1000)
                    .allMatch(row -> figure.reader().apply(row).isPresent()))
        .findFirst()
        .orElse(ofTrees() ? Figure.of(Measure.TOTAL) : Figure.SLOWDOWN_MEAN);
  }

  /** The main figures, where some point has them. Those of flows come first. */
  List<Figure> headline(List<SweepPoint> points) {
    Stream<Figure> ofFabric =
        columns.contains(Figure.CAPACITY.id())
            ? Stream.of(Figure.CAPACITY, Figure.MEAN_HOPS)
            : Stream.of(
                Figure.ITERATION_TIME,
                Figure.JOB_TIME,
                Figure.SLOWDOWN_MEAN,
                Figure.of(Measure.SLOWDOWN_P99),
                Figure.MEAN_HOPS);
    Stream<Measure> ofFlows =
        Stream.of(
            Measure.FLOW_COMPLETION_P50,
            Measure.FLOW_COMPLETION_P99,
            Measure.SLOWDOWN_P50,
            Measure.SLOWDOWN_P99,
            Measure.GOODPUT,
            Measure.BANDWIDTH_TAX);
    Stream<Measure> ofRequests =
        points.stream().allMatch(point -> point.find(Measure.GOODPUT.id()).isPresent())
            ? Stream.of(Measure.TOTAL)
            : Stream.of(Measure.TOTAL, Measure.ACCESS, Measure.THROUGHPUT, Measure.COMPLETION_P99);
    return measured(
        ofTrees() ? Stream.concat(ofFlows, ofRequests).map(Figure::of) : ofFabric, points);
  }

  static List<Figure> measured(Stream<Figure> figures, List<SweepPoint> points) {
    return figures
        .filter(figure -> points.stream().anyMatch(point -> point.find(figure.id()).isPresent()))
        .toList();
  }

  public TextTable table(List<SweepPoint> points) {
    List<Figure> shown = new ArrayList<>(headline(points));
    if (shown.stream().anyMatch(figure -> figure.is(Measure.SLOWDOWN_P99))) {
      // These would make it too wide to read; the charts and means.csv have them.
      shown.removeIf(figure -> figure.is(Measure.SLOWDOWN_P50) || figure.is(Measure.BANDWIDTH_TAX));
    }
    if (!ofTrees() && !columns.contains(Figure.CAPACITY.id())) {
      shown.addAll(0, measured(Stream.of(Figure.OFFERED_LOAD), points));
    }
    TextTable table = new TextTable().row(grid.axes());
    points.forEach(point -> table.row(grid.axes().stream().map(point::on).toList()));
    for (Figure figure : shown) {
      table.column(
          figure.heading(false).replaceAll(" \\((hops|extra).*", ""),
          points.stream()
              .map(point -> point.find(figure.id()).map(figure::cell).orElse("-"))
              .toList());
    }
    ratios()
        .ifPresent(
            ratios ->
                table.column(
                    "x " + ratios.baselineName(),
                    points.stream()
                        .map(point -> ratios.at(point.place()).map(SweepRatios::cell).orElse("-"))
                        .toList()));
    if (points.stream().anyMatch(SweepPoint::overloaded)) {
      table.column(
          "overloaded", points.stream().map(point -> point.overloaded() ? "yes" : "no").toList());
    }
    if (points.stream().anyMatch(point -> !point.cautions().isEmpty())) {
      table.column(
          "caution",
          points.stream()
              .map(
                  point ->
                      point.cautions().stream()
                          .map(caution -> caution.label)
                          .collect(Collectors.joining(", ")))
              .toList());
    }
    return table;
  }

  /** What the table's cautions mean, a sentence each. */
  public static List<String> cautions(List<SweepPoint> points) {
    return points.stream()
        .flatMap(point -> point.cautions().stream())
        .distinct()
        .sorted()
        .map(caution -> "At the points marked \"" + caution.label + "\", " + caution.meaning + ".")
        .toList();
  }
}
