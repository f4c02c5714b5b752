package org.rotortree.metrics.internal.fabric;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.rotortree.metrics.internal.flows.FlowCharts;
import org.rotortree.metrics.internal.flows.FlowComparison;
import org.rotortree.metrics.internal.flows.FlowText;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.metrics.internal.format.Plot;
import org.rotortree.topology.fabric.Topologies;
import org.rotortree.topology.fabric.Topology;

/** The report of one topology, or of several side by side. */
public final class FabricReport {
  /** The built-in topologies, which keep their colours in every report. */
  public static final List<String> TOPOLOGIES =
      Topologies.all().stream().map(Topology::id).toList();

  private static final int MOST_POINTS = 64;

  private FabricReport() {}

  public static Page of(FabricOutcome outcome) {
    List<FabricRun> runs = outcome.runs();
    FabricRun first = runs.get(0);
    FlowComparison flows = outcome.flows();
    Page report =
        new Page(
                outcome.compares()
                    ? "Topologies side by side"
                    : first.topology() + ": a fabric's run")
            .keepColoursOf(TOPOLOGIES)
            .text(outcome.heading())
            .text(SetupPart.links(outcome))
            .text(SetupPart.parameters(outcome));
    for (FabricRun run : runs.stream().filter(FabricRun::partial).toList()) {
      String cause = run.failure().map(reason -> ": " + reason).orElse("");
      report.warning("Partial: " + outcome.name(run) + " ended early" + cause + ".");
    }
    outcome.warnings().forEach(report::warning);
    if (outcome.compares()) {
      report.heading("Which is best").text(outcome.conclusion());
    }
    JobsPart.addTo(report, outcome);
    report.heading("Totals");
    if (outcome.hasCapacities()) {
      report.chart(capacities(outcome)).table(outcome.capacities().rows());
    }
    report
        .table(outcome.gains().rows())
        .table(outcome.needs().rows())
        .table(outcome.packets().rows())
        .text(SetupPart.TERMS);
    report.heading("Flows").text(flows.counts());
    FlowCharts.addTo(report, flows, List.of());
    (outcome.compares() ? flows.bySize() : List.of(FlowText.bySize(first.statistics())))
        .forEach(table -> report.table(table.rows()));
    SlowFlowsPart.addTo(report, outcome);
    report
        .heading("Over time")
        .chart(
            overTime(
                outcome,
                "Throughput over time",
                "delivered (Gb/s)",
                step -> step.bitsPerSecond(step.deliveredBytes()) / 1e9))
        .chart(
            overTime(
                    outcome,
                    "Completion time over time",
                    "mean time of the flows ending then (µs)",
                    step -> step.completionPicos() / 1e6 / (double) step.finishedFlows())
                .logY());
    CircuitPicture.addTo(report, outcome);
    return report.heading("Links").chart(use(outcome)).table(linksByKind(outcome));
  }

  private static Plot capacities(FabricOutcome outcome) {
    Plot chart =
        new Plot(
                Plot.Kind.BARS,
                "Capacity",
                "topology",
                "highest steady load (share of the hosts' rate)")
            .errorBars("An error bar ends at the lowest overloaded load.");
    outcome
        .runs()
        .forEach(
            run ->
                run.capacity()
                    .ifPresent(
                        found ->
                            chart.add(
                                "steady load",
                                outcome.name(run),
                                found.steadyLoad(),
                                found.steadyLoad(),
                                found.overloadedLoad())));
    return chart;
  }

  /** Neighbouring rows are merged where there are too many. A step without a figure is left out. */
  private static Plot overTime(
      FabricOutcome outcome, String title, String y, ToDoubleFunction<Tally> figure) {
    Plot chart = new Plot(Plot.Kind.LINES, title, "time (ms)", y);
    for (FabricRun run : outcome.runs()) {
      List<Tally> rows = run.counts().timeline();
      int each = (rows.size() + MOST_POINTS - 1) / MOST_POINTS;
      for (int from = 0; from < rows.size() - 1; from += each) {
        Tally end = rows.get(Math.min(rows.size() - 1, from + each));
        double value = figure.applyAsDouble(end.since(rows.get(from)));
        if (Double.isFinite(value)) {
          chart.add(outcome.name(run), (double) end.picos() / 1e9, value);
        }
      }
    }
    markOutages(chart, outcome);
    return chart;
  }

  /**
   * Each failure is a grey frame as high as the chart's figures, which ends with the run at the
   * latest.
   */
  private static void markOutages(Plot chart, FabricOutcome outcome) {
    long end =
        outcome.runs().stream().mapToLong(run -> run.counts().total().picos()).max().orElseThrow();
    outcome.runs().get(0).facts().conditions().outages().stream()
        .filter(outage -> outage.fromPicos() <= end)
        .forEach(
            outage ->
                chart.span(
                    outage.toString(),
                    (double) outage.fromPicos() / 1e9,
                    (double) Math.min(end, outage.untilPicos()) / 1e9));
  }

  private static Plot use(FabricOutcome outcome) {
    Plot chart =
        new Plot(
            Plot.Kind.LINES,
            "Use of the circuits",
            "percentile of circuit directions, from least to most used",
            "utilisation while lit (%)");
    for (FabricRun run : outcome.runs()) {
      double[] uses = run.links(LinkUse.Kind.CIRCUIT).mapToDouble(LinkUse::use).sorted().toArray();
      for (int percent = 0; percent <= 100 && uses.length > 0; percent += 2) {
        chart.add(outcome.name(run), percent, 100 * uses[(uses.length - 1) * percent / 100]);
      }
    }
    return chart;
  }

  /** Each run's table of the kinds of link, as one table. */
  private static List<List<String>> linksByKind(FabricOutcome outcome) {
    List<List<String>> rows = new ArrayList<>();
    for (FabricRun run : outcome.runs()) {
      List<List<String>> own = FabricText.links(run).rows();
      for (int i = rows.isEmpty() ? 0 : 1; i < own.size(); i++) {
        rows.add(
            Stream.concat(Stream.of(i == 0 ? "topology" : outcome.name(run)), own.get(i).stream())
                .toList());
      }
    }
    return rows;
  }
}
