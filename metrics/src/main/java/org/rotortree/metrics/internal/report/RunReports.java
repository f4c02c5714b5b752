package org.rotortree.metrics.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rotortree.metrics.Counts;
import org.rotortree.metrics.Latency;
import org.rotortree.metrics.internal.collect.Level;
import org.rotortree.metrics.internal.collect.TimeSeriesRow;
import org.rotortree.metrics.internal.collect.Timing;
import org.rotortree.metrics.internal.collect.TotalCost;
import org.rotortree.metrics.internal.collect.TreeResult;
import org.rotortree.metrics.internal.export.ComparisonTable;
import org.rotortree.metrics.internal.export.PortFigures;
import org.rotortree.metrics.internal.export.RunResult;
import org.rotortree.metrics.internal.export.SummaryText;
import org.rotortree.metrics.internal.flows.FlowCharts;
import org.rotortree.metrics.internal.flows.FlowComparison;
import org.rotortree.metrics.internal.flows.FlowSeries;
import org.rotortree.metrics.internal.flows.FlowText;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.metrics.internal.format.Plot;
import org.rotortree.metrics.internal.format.Plot.Kind;

/** The reports of a run and of a comparison. */
public final class RunReports {
  private static final int MOST_POINTS = 50;
  private static final int MOST_TREES = 6;
  private static final List<String> PERCENTILES =
      List.of("1", "10", "25", "50", "75", "90", "95", "99", "99.9", "100");

  private RunReports() {}

  /**
   * The report of one run.
   *
   * @param replayOptions for a source, the options that run its tree alone, and with a replay
   */
  public static Page of(
      RunResult run,
      @Nullable ReplayRecording recording,
      List<Downtime> faults,
      UnaryOperator<String> replayOptions) {
    Page report =
        new Page(run.facts().algorithm() + ": a run").text("On " + SummaryText.setting(run, false));
    if (run.partial()) {
      report.warning(
          "Partial: the run ended early"
              + run.failure().map(reason -> ": " + reason).orElse("")
              + ".");
    }
    if (run.overloaded()) {
      report.warning(
          "Overloaded: "
              + (run.runFlows().isPresent() ? "flows" : "requests")
              + " arrive faster than they are served.");
    }
    run.runFlows().ifPresent(any -> flows(report, run));
    report.table(SummaryText.costs(run).rows());
    if (recording != null) {
      recording.addTo(report, run);
    } else {
      Downtimes.list(
          report, faults, "To record it, run one tree, with --source and without workers.");
    }
    if (run.trees() > 1) {
      TreeTable.addTo(report, run, replayOptions);
    }
    report.heading("Cost and latency");
    costOverTime(report, run);
    report.chart(depths(Map.of(run.noun() + "s", run)));
    Timing timing = run.timing();
    if (timing != null) {
      Map<String, Latency> latencies = new LinkedHashMap<>();
      latencies.put("delivery", timing.delivery());
      latencies.put("completion", timing.completion());
      report.chart(latency("Latency distribution", run, latencies));
    }
    levels(report, run.network().levels());
    TreePictures.addTo(report, List.of(run));
    if (recording == null) {
      report.text(
          "A replay needs one tree, on the virtual, direct or live engine and without workers.");
    }
    return report;
  }

  public static Page of(ComparisonTable comparison, List<Downtime> faults) {
    RunResult first = comparison.runs().get(0);
    Page report = new Page("Algorithms side by side").text(comparison.heading());
    Downtimes.list(report, faults, "To record it, use run with one --algorithm.");
    comparison.flows().ifPresent(flows -> flows(report, comparison, flows));
    report.text(comparison.boundsText()).table(comparison.table().rows());
    Plot costs = new Plot(Kind.STACKED, "Cost", "algorithm", costTitle(first));
    Plot overTime = overTime(first);
    Map<String, RunResult> runs = new LinkedHashMap<>();
    Map<String, Latency> latencies = new LinkedHashMap<>();
    for (RunResult run : comparison.runs()) {
      String name = run.facts().algorithm();
      runs.put(name, run);
      run.completionLatency().ifPresent(latency -> latencies.put(name, latency));
      costs
          .add("access", name, each(run.accessCost(), run.requests()))
          .add(swapsName(run), name, run.swapCost() * each(run.swaps(), run.requests()));
      run.busiestFirst().limit(1).forEach(tree -> plot(overTime, name, tree, RunReports::total));
    }
    report.chart(costs).chart(overTime).chart(depths(runs));
    if (!latencies.isEmpty()) {
      report.chart(latency("Completion latency", first, latencies));
    }
    if (first.trees() > 1) {
      report.warning(
          "Cost over time shows only a part: the busiest of " + first.trees() + " trees.");
    }
    TreePictures.addTo(report, comparison.runs());
    return report.heading("Conclusion").text(comparison.advice());
  }

  private static void flows(Page report, RunResult run) {
    List<RunResult> runs = List.of(run);
    FlowSeries flows = run.flowSeries();
    report.heading("Flows").text(FlowText.counts(flows) + run.offeredLoadText());
    FlowCharts.addTo(report, new FlowComparison(List.of(flows)), PortChart.of(runs));
    report.table(PortFigures.besideFlows(runs).rows());
    report.table(FlowText.bySize(flows.statistics()).rows()).text(PortFigures.text(run));
    report.heading(requestsHeading(run));
  }

  private static void flows(Page report, ComparisonTable comparison, FlowComparison flows) {
    List<RunResult> runs = comparison.runs();
    report
        .heading("Flows")
        .text(
            flows.counts()
                + comparison.runs().get(0).offeredLoadText()
                + comparison.flowConclusion());
    flows.warnings().forEach(report::warning);
    report.table(PortFigures.besideFlows(runs).rows());
    FlowCharts.addTo(report, flows, PortChart.of(runs));
    flows.bySize().forEach(table -> report.table(table.rows()));
    report.heading(requestsHeading(runs.get(0)));
  }

  private static String requestsHeading(RunResult run) {
    return "The flows' " + run.noun() + "s";
  }

  private static String costTitle(RunResult run) {
    return "cost per " + run.noun() + " (" + TotalCost.formula(run.swapCost()) + ")";
  }

  private static String swapsName(RunResult run) {
    return run.swapCost() == 1 ? "swaps" : run.swapCost() + " × swaps";
  }

  private static Plot overTime(RunResult run) {
    return new Plot(Kind.LINES, "Cost over time", run.noun() + "s served", costTitle(run));
  }

  private static void costOverTime(Page report, RunResult run) {
    Plot chart = overTime(run);
    if (run.trees() == 1) {
      TreeResult tree = run.treeResults().get(0);
      plot(chart, "total", tree, RunReports::total);
      plot(chart, "access", tree, row -> (double) row.accessCost());
      plot(chart, swapsName(run), tree, row -> (double) row.swapCost() * row.swaps());
    } else {
      TreeTable.costliestFirst(run).stream()
          .limit(MOST_TREES)
          .forEach(tree -> plot(chart, "source " + tree.source(), tree, RunReports::total));
    }
    if (run.trees() > MOST_TREES) {
      report.warning(
          "Cost over time shows only a part: the %s costliest of %s trees."
              .formatted(MOST_TREES, run.trees()));
    }
    report.chart(chart);
  }

  private static double total(Counts counts) {
    return TotalCost.of(counts).doubleValue();
  }

  /** Neighbouring rows are merged where there are too many, so every request still counts. */
  private static void plot(
      Plot chart, String name, TreeResult tree, ToDoubleFunction<Counts> cost) {
    List<TimeSeriesRow> rows = tree.series().rows();
    int each = (rows.size() + MOST_POINTS - 1) / MOST_POINTS;
    for (int from = 0; from < rows.size(); from += each) {
      List<TimeSeriesRow> merged = rows.subList(from, Math.min(rows.size(), from + each));
      long requests = merged.stream().mapToLong(Counts::requests).sum();
      chart.add(
          name,
          merged.get(merged.size() - 1).requestsSoFar(),
          merged.stream().mapToDouble(cost).sum() / Math.max(1, requests));
    }
  }

  private static Plot depths(Map<String, RunResult> runs) {
    Plot chart =
        new Plot(
            runs.size() == 1 ? Kind.BARS : Kind.LINES,
            "Access depths",
            "level of the requested element",
            "share of " + runs.values().iterator().next().noun() + "s (%)");
    runs.forEach(
        (name, run) -> {
          List<Long> counts = run.accessesByLevel();
          for (int level = 0; level < counts.size(); level++) {
            chart.add(name, level, 100 * each(counts.get(level), run.requests()));
          }
        });
    return chart;
  }

  private static Plot latency(String title, RunResult run, Map<String, Latency> latencies) {
    Plot chart =
        new Plot(
                Kind.LINES,
                title,
                "percentile of " + run.noun() + "s",
                (run.facts().link() == null ? "wall-clock" : "virtual") + " latency (µs)")
            .logY();
    latencies.forEach(
        (name, latency) ->
            PERCENTILES.forEach(
                percent ->
                    chart.add(
                        name,
                        percent.equals("100") ? "max" : "p" + percent,
                        1e6 * latency.percentileSeconds(Double.parseDouble(percent)))));
    return chart;
  }

  private static void levels(Page report, List<Level> levels) {
    if (levels.isEmpty()) {
      return;
    }
    Plot traffic =
        new Plot(
            Kind.BARS,
            "Traffic by level",
            "tree level at the links' lower end",
            "count over the run");
    Plot time =
        new Plot(
            Kind.BARS,
            "Dark and busy time by level",
            "tree level at the links' lower end",
            "share of an average link's time (%)");
    for (int i = 0; i < levels.size(); i++) {
      traffic
          .add("messages", i, (double) levels.get(i).messages())
          .add("swaps", i, (double) levels.get(i).swaps());
      time.add("dark", i, 100 * levels.get(i).darkShare())
          .add("sending down", i, 100 * levels.get(i).useDown())
          .add("sending up", i, 100 * levels.get(i).useUp());
    }
    report.chart(traffic).chart(time);
  }

  private static double each(long total, long requests) {
    return total / (double) Math.max(1, requests);
  }
}
