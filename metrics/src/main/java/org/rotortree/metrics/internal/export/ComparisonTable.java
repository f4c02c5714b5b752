package org.rotortree.metrics.internal.export;

import static org.rotortree.metrics.internal.export.SummaryText.each;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.Result;
import org.rotortree.metrics.internal.collect.Bounds;
import org.rotortree.metrics.internal.collect.TotalCost;
import org.rotortree.metrics.internal.flows.FlowComparison;
import org.rotortree.metrics.internal.format.Columns;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Json;
import org.rotortree.metrics.internal.format.TextTable;

/** Algorithms' results on the same traffic, side by side. */
public record ComparisonTable(List<RunResult> runs, boolean partial, @Nullable Bounds bounds) {
  public String toJson() {
    Ranking ranking = ranking();
    return Json.text(
        Json.header()
            .with("partial", partial)
            .with("optimum", optimum())
            .with("workingSetBound", workingSet())
            .with(
                "results",
                runs.stream()
                    .map(
                        run ->
                            Summary.of(run)
                                .with("competitiveRatio", ratio(run, optimum()))
                                .with("workingSetRatio", ratio(run, workingSet()))
                                .with("breakEvenSwapCost", finite(ranking.breakEven(run))))
                    .toList())
            .with("cheapest", ranking.cheapest().stream().map(Result::algorithm).toList())
            .with(
                "cheapestOnline", ranking.cheapestOnline().stream().map(Result::algorithm).toList())
            .with("shortestFlows", flows().map(any -> new FlowRanking(runs).toJson()))
            .with("conclusion", conclusion().strip())
            .with("caution", caution().isEmpty() ? null : caution().strip()));
  }

  /** JSON has no infinity. */
  private static OptionalDouble finite(OptionalDouble value) {
    return value.stream().filter(Double::isFinite).findFirst();
  }

  public Ranking ranking() {
    return new Ranking(runs);
  }

  public String conclusion() {
    return RankingText.of(ranking(), partial, runs.get(0).noun()) + flowConclusion();
  }

  /** The conclusion as people read it, with any caution after the advice that it concerns. */
  public String advice() {
    return RankingText.of(ranking(), partial, runs.get(0).noun()) + caution() + flowConclusion();
  }

  private String caution() {
    return flows().map(any -> new FlowRanking(runs).caution(ranking())).orElse("");
  }

  /** A sentence a line; none without completion times. */
  public String flowConclusion() {
    return flows().map(any -> new FlowRanking(runs).toText()).orElse("");
  }

  /** Empty unless the traffic has flows. */
  public Optional<FlowComparison> flows() {
    return runs.get(0).runFlows().map(any -> RunResult.compareFlows(runs));
  }

  private static String name(RunResult run) {
    return run.algorithm() + (run.partial() ? " (partial)" : "");
  }

  private @Nullable Long optimum() {
    return bounds == null ? null : bounds.optimum();
  }

  private @Nullable Double workingSet() {
    return bounds == null ? null : bounds.workingSet();
  }

  private static @Nullable Double ratio(RunResult run, @Nullable Number bound) {
    return bound == null || bound.doubleValue() == 0 || run.partial()
        ? null
        : TotalCost.of(run).doubleValue() / bound.doubleValue();
  }

  public Stream<Fields> totals() {
    return runs.stream()
        .map(
            run ->
                named(run)
                    .with("partial", run.partial())
                    .withAll(Tables.totals(run, flows().isPresent()))
                    .with("competitive_ratio", ratio(run, optimum()))
                    .with("working_set_ratio", ratio(run, workingSet())));
  }

  public Stream<Fields> timeSeries() {
    return runs.stream().flatMap(run -> Tables.timeSeries(run).map(row -> named(run).withAll(row)));
  }

  private static Fields named(RunResult run) {
    return new Fields().with("algorithm", run.facts().algorithm());
  }

  public String toText() {
    return heading()
        + runs.get(0).offeredLoadText()
        + "\n"
        + flows().map(flows -> flows.toText(PortFigures.besideFlows(runs)) + "\n").orElse("")
        + table()
        + boundsText()
        + "\n"
        + advice();
  }

  public String heading() {
    return "On " + SummaryText.setting(runs.get(0), plans(), partial);
  }

  /** The plan that most follow, and who follows another. */
  private String plans() {
    Map<String, List<String>> followers = new LinkedHashMap<>();
    for (RunResult run : runs) {
      followers
          .computeIfAbsent(run.facts().swapPlan(), plan -> new ArrayList<>())
          .add(Names.printable(run.algorithm()));
    }
    String usual =
        Collections.max(
                followers.entrySet(), Comparator.comparingInt(plan -> plan.getValue().size()))
            .getKey();
    followers.remove(usual);
    return usual
        + " plan"
        + followers.entrySet().stream()
            .map(plan -> " but " + plan.getKey() + " for " + String.join(" and ", plan.getValue()))
            .collect(Collectors.joining());
  }

  public String boundsText() {
    RunResult first = runs.get(0);
    Long optimum = optimum();
    return bounds == null
        ? ""
        : "\nworking-set bound  "
            + Digits.of(bounds.workingSet() / Math.max(1, first.requests()))
            + " per "
            + first.noun()
            + (first.swapCost() == 0
                ? " (no lower bound when swaps are free)\n"
                : " (a lower bound up to a constant factor)\n")
            + (optimum == null
                ? ""
                : "offline optimum    %s per %s (exact)\n"
                    .formatted(each(optimum, first), first.noun()));
  }

  public TextTable table() {
    RunResult first = runs.get(0);
    Columns<RunResult> table =
        new Columns<>(runs)
            .with("per " + first.noun(), ComparisonTable::name)
            .with("hops", run -> each(run.accessCost(), run))
            .with("swaps", run -> each(run.swaps(), run))
            .with("total", run -> each(TotalCost.of(run), run))
            .with("circuits", run -> each(run.circuitChanges(), run));
    if (first.timing() != null) {
      table
          .with(
              "messages",
              run ->
                  run.messages().stream().mapToObj(sent -> each(sent, run)).findAny().orElse("-"))
          .with(
              first.facts().link() == null ? "wall p99" : "virtual p99",
              run ->
                  run.completionLatency()
                      .map(latency -> Picos.readable(latency.percentileSeconds(99)))
                      .orElse("-"));
    }

    return table
        .with(
            optimum() != null ? "x optimum" : "x bound",
            run ->
                Optional.ofNullable(
                        optimum() != null ? ratio(run, optimum()) : ratio(run, workingSet()))
                    .map(Digits::of)
                    .orElse("-"))
        .table();
  }
}
