package org.rotortree.metrics.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A sweep's finished runs, by the point of the grid that each repeats. */
public record SweepResults(List<String> axes, List<Point> points, int planned) {
  /** What is averaged over repetitions. */
  public enum Measure {
    TOTAL("total_cost", true, "total cost a request (hops + swaps)", 1),
    ACCESS("access_cost_hops", true, "access cost a request (hops)", 1),
    SWAPS("swaps", true, "swaps a request", 1),
    CIRCUITS("circuit_changes", true, "circuit changes a request", 1),
    MESSAGES("messages", true, "messages a request", 1),
    RETRANSMISSIONS("retransmissions", true, "retransmissions a request", 1),
    ENTROPY("entropy_bits", false, "entropy (bits)", 1),
    THROUGHPUT("throughput_requests_per_s", false, "throughput (requests/s)", 1),
    DELIVERY_P50("delivery_p50_s", false, "median delivery latency (µs)", 1e6),
    DELIVERY_P99("delivery_p99_s", false, "p99 delivery latency (µs)", 1e6),
    COMPLETION_P50("completion_p50_s", false, "median completion latency (µs)", 1e6),
    COMPLETION_P99("completion_p99_s", false, "p99 completion latency (µs)", 1e6);

    final String title;
    final double scale;
    private final String column;
    private final boolean perRequest;

    Measure(String column, boolean perRequest, String title, double scale) {
      this.column = column;
      this.perRequest = perRequest;
      this.title = title;
      this.scale = scale;
    }

    private String name(String suffix) {
      return column + (perRequest ? "_per_request" : "") + suffix;
    }
  }

  /** One value on each axis, and the rows of its repetitions. */
  public record Point(Map<String, String> place, List<Map<String, Object>> rows) {
    public String on(String axis) {
      return place.getOrDefault(axis, "");
    }

    /** Empty if the engine does not measure it. */
    public Optional<Estimate> find(Measure measure) {
      return rows.stream().allMatch(row -> row.get(measure.column) instanceof Number)
          ? Optional.of(Estimate.of(values(measure)))
          : Optional.empty();
    }

    /** One a repetition. */
    public double[] values(Measure measure) {
      return rows.stream()
          .mapToDouble(
              row ->
                  number(row, measure.column) / (measure.perRequest ? number(row, "requests") : 1))
          .toArray();
    }

    public static double number(Map<String, Object> row, String column) {
      return ((Number) requireNonNull(row.get(column))).doubleValue();
    }
  }

  public int finished() {
    return points.stream().mapToInt(point -> point.rows().size()).sum();
  }

  public boolean partial() {
    return finished() < planned;
  }

  /** An axis keeps the name of its setting, unless a result's column has it. */
  private Fields place(Point point) {
    Fields fields = new Fields();
    axes.forEach(
        axis ->
            fields.with(
                point.rows().get(0).containsKey(axis) ? axis + "_setting" : axis, point.on(axis)));
    return fields;
  }

  public Stream<Fields> runs() {
    return points.stream()
        .flatMap(point -> point.rows().stream().map(row -> place(point).withAll(row)));
  }

  public Stream<Fields> means() {
    return points.stream()
        .map(
            point -> {
              Fields row = place(point).with("repetitions", point.rows().size());
              for (Measure measure : Measure.values()) {
                Optional<Estimate> estimate = point.find(measure);
                row.with(measure.name("_mean"), estimate.map(Estimate::mean))
                    .with(measure.name("_ci95"), estimate.map(Estimate::halfWidth));
              }
              return row;
            });
  }

  public String toJson() {
    return Json.text(
        Summary.header()
            .with("partial", partial())
            .with("runs", finished())
            .with("plannedRuns", planned)
            .with("axes", axes)
            .with("means", means().toList()));
  }

  /** The main measures, where some point has them. */
  List<Measure> headline() {
    return Stream.of(Measure.TOTAL, Measure.ACCESS, Measure.THROUGHPUT, Measure.COMPLETION_P99)
        .filter(measure -> points.stream().anyMatch(point -> point.find(measure).isPresent()))
        .toList();
  }

  public TextTable table() {
    List<Measure> shown = headline();
    TextTable table =
        new TextTable()
            .row(
                Stream.concat(
                        axes.stream(),
                        shown.stream().map(measure -> measure.title.replaceAll(" \\(hops.*", "")))
                    .toList());
    points.forEach(
        point ->
            table.row(
                Stream.concat(
                        axes.stream().map(point::on),
                        shown.stream()
                            .map(
                                measure ->
                                    point
                                        .find(measure)
                                        .map(found -> found.text(measure.scale))
                                        .orElse("-")))
                    .toList()));
    return table;
  }
}
