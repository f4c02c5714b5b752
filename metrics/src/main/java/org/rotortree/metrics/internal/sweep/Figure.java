package org.rotortree.metrics.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;
import org.rotortree.metrics.Estimate;
import org.rotortree.metrics.Measure;
import org.rotortree.metrics.internal.fabric.SizeClassFigures;
import org.rotortree.metrics.internal.flows.SizeGroup;
import org.rotortree.metrics.internal.format.Digits;

/**
 * Something that a sweep averages over repetitions.
 *
 * @param id its name in {@code means.csv}, before {@code _mean} or {@code _ci95}
 * @param reader its value in a run's row, if that has one
 */
public record Figure(
    String id, String title, String unit, Function<Map<String, ?>, OptionalDouble> reader) {
  /** What the column of a protocol's counter starts with. */
  public static final String COUNTER = "counter_";

  static final Figure SLOWDOWN_MEAN = column("slowdown_mean", "mean slowdown", "");
  static final Figure MEAN_HOPS = column("mean_hops", "mean hops per packet", "");
  static final Figure DARK_SHARE = column("dark_share", "share of time that ports are dark", "");
  static final Figure JOB_TIME = column("job_completion_mean_s", "mean job time", "s");
  static final Figure ITERATION_TIME = column("iteration_mean_s", "mean iteration time", "s");

  static final Figure CAPACITY = column("capacity_steady_load", "capacity", "highest steady load");
  static final Figure OFFERED_LOAD = column("offered_load", "offered load", "");
  static final Figure FAILED_FLOWS = column("failed_flows", "flows given up", "");

  static Figure of(Measure measure) {
    return new Figure(measure.id(), measure.title(), measure.unit(), measure::in);
  }

  private static Figure column(String id, String title, String unit) {
    return new Figure(
        id,
        title,
        unit,
        row ->
            row.get(id) instanceof Number value
                ? OptionalDouble.of(value.doubleValue())
                : OptionalDouble.empty());
  }

  /** The statistic is mean, p50 or p99. */
  static Figure slowdown(String statistic, SizeGroup group) {
    return column(
        "slowdown_" + statistic + "_" + Names.of(group),
        statistic.replace("p50", "median") + " slowdown of flows " + group.range(),
        "");
  }

  /**
   * All that rows with these columns have. A tree's table keeps a column for a measure that its
   * engine lacks.
   */
  static List<Figure> among(Set<String> columns) {
    boolean trees = columns.contains("requests");
    List<Figure> more =
        new ArrayList<>(
            List.of(
                SLOWDOWN_MEAN,
                column("flow_completion_mean_s", "mean flow completion", "s"),
                OFFERED_LOAD));
    for (SizeGroup group : SizeGroup.values()) {
      for (String statistic : List.of("mean", "p50", "p99")) {
        more.add(slowdown(statistic, group));
        more.add(
            column(
                "flow_completion_" + statistic + "_" + Names.of(group) + "_s",
                statistic.replace("p50", "median") + " completion of flows " + group.range(),
                "s"));
      }
    }
    if (!trees) {
      more.addAll(
          List.of(
              MEAN_HOPS,
              column("trimmed", "trimmed packets", ""),
              column("circuit_changes", "circuit changes", ""),
              DARK_SHARE,
              JOB_TIME,
              ITERATION_TIME,
              column("iteration_p99_s", "p99 iteration time", "s")));
      Stream.of("dropped", "resent", "marked", "reordered")
          .forEach(name -> more.add(column(name, name + " packets", "")));
      more.addAll(
          List.of(
              FAILED_FLOWS,
              CAPACITY,
              column("capacity_overloaded_load", "lowest overloaded load", ""),
              column("cost", "cost", "static ports"),
              column("protocol_messages", "protocol messages", "")));
      columns.stream()
          .filter(name -> name.startsWith(SizeClassFigures.COLUMN))
          .forEach(name -> more.add(column(name, "mean completion time of a size class", "s")));
    }
    columns.stream()
        .filter(name -> name.startsWith(COUNTER))
        .forEach(name -> more.add(column(name, name.substring(COUNTER.length()), "")));
    return Stream.concat(
            Stream.of(Measure.values())
                .filter(
                    measure ->
                        columns.contains(measure.id())
                            || (trees && measure.id().endsWith("_per_request")))
                .map(Figure::of),
            more.stream().filter(figure -> columns.contains(figure.id())))
        .toList();
  }

  /** Its value in a row; 0 if that, or the row, is missing. */
  double orZero(@Nullable Map<String, ?> row) {
    return row == null ? 0 : reader.apply(row).orElse(0);
  }

  boolean is(Measure measure) {
    return id.equals(measure.id());
  }

  /** Whether its cells carry their own unit, as those of one column differ widely. */
  boolean isTime() {
    return unit.equals("s");
  }

  /** Its title, with its unit unless the cells have it. */
  String heading(boolean weighsSwaps) {
    return is(Measure.TOTAL) && weighsSwaps
        ? title + " (hops + swap cost × swaps)"
        : title + (isTime() || is(Measure.GOODPUT) || unit.isEmpty() ? "" : " (" + unit + ")");
  }

  String cell(double value) {
    return cell(new Estimate(value, OptionalDouble.empty()));
  }

  String cell(Estimate estimate) {
    return is(Measure.GOODPUT)
        ? Digits.scaled(estimate, "b/s")
        : isTime() ? Digits.seconds(estimate) : Digits.of(estimate);
  }
}
