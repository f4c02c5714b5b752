package org.rotortree.metrics.internal.flows;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rotortree.metrics.Latency;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.metrics.internal.format.Plot;
import org.rotortree.metrics.internal.format.Plot.Kind;

/** The charts of flows, with a line for each run. */
public final class FlowCharts {
  public static final String FLOOR = "direct link";
  private static final String SIZE = "flow size (bytes)";
  private static final String TIME = "flow completion time (µs)";

  private final List<FlowSeries> runs;
  private final FlowSeries fullest;

  private FlowCharts(FlowComparison flows) {
    runs = flows.runs();
    fullest = flows.fullest();
  }

  /**
   * The network's own charts stand after those of flows, and before the note on how to read them.
   */
  public static void addTo(Page report, FlowComparison flows, List<Plot> ofNetwork) {
    FlowCharts charts = new FlowCharts(flows);
    boolean timed = charts.fullest.statistics().all().timed();
    // With one class of sizes, a chart by size would have one dot for each run.
    boolean bySize =
        charts.fullest.statistics().bySize().stream().filter(FlowClass::timed).count() > 1;
    if (bySize) {
      report
          .chart(charts.completion("Median", 50))
          .chart(charts.completion("99th-percentile", 99))
          .chart(charts.slowdown("Median", 50))
          .chart(charts.slowdown("99th-percentile", 99));
    }
    if (timed) {
      report.chart(charts.distribution());
    }
    ofNetwork.forEach(report::chart);
    if (bySize) {
      report.text(
          "Each point is a class of sizes, drawn at its median size. The grey line is the same"
              + " percentile of the same flows, each alone on one direct link. In a class of fewer"
              + " than 100 flows, the 99th percentile is its slowest flow.");
    }
  }

  private Plot completion(String name, double percent) {
    Plot chart =
        bySize(
            name + " completion time by flow size",
            TIME,
            flows -> micros(flows.completion(), percent));
    plot(chart, FLOOR, fullest, flows -> micros(flows.direct(), percent));
    return chart;
  }

  private Plot slowdown(String name, double percent) {
    Plot chart =
        bySize(
            name + " slowdown by flow size",
            "slowdown (× time on a direct link)",
            flows -> flows.slowdown(percent));
    plot(chart, FLOOR, fullest, flows -> 1);
    return chart;
  }

  private Plot bySize(String title, String y, ToDoubleFunction<FlowClass> figure) {
    Plot chart = new Plot(Kind.LINES, title, SIZE, y).logX().logY().reference(FLOOR);
    runs.forEach(run -> plot(chart, run.name(), run, figure));
    return chart;
  }

  private static void plot(
      Plot chart, String name, FlowSeries run, ToDoubleFunction<FlowClass> figure) {
    // A logarithmic axis has no place for empty flows but its start.
    run.statistics().bySize().stream()
        .filter(FlowClass::timed)
        .forEach(
            flows ->
                chart.add(name, Math.max(1, flows.medianBytes()), figure.applyAsDouble(flows)));
  }

  private Plot distribution() {
    Plot chart =
        new Plot(
                Kind.LINES,
                "Distribution of completion times",
                TIME,
                "flows finished within this time (%)")
            .logX()
            .reference(FLOOR);
    runs.forEach(
        run ->
            run.statistics()
                .all()
                .completionTimes()
                .ifPresent(times -> cumulate(chart, run.name(), times)));
    cumulate(chart, FLOOR, fullest.statistics().all().direct());
    return chart;
  }

  private static void cumulate(Plot chart, String name, Latency times) {
    DoubleStream.concat(IntStream.range(0, 100).asDoubleStream(), DoubleStream.of(99.5, 99.9, 100))
        .forEach(percent -> chart.add(name, micros(times, percent), percent));
  }

  private static double micros(Latency times, double percent) {
    return 1e6 * times.percentileSeconds(percent);
  }
}
