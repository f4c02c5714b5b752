package org.rotortree.metrics.internal.export;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.Flows;
import org.rotortree.metrics.Result;
import org.rotortree.metrics.internal.collect.Backlog;
import org.rotortree.metrics.internal.collect.CountsFromTotals;
import org.rotortree.metrics.internal.collect.FinalState;
import org.rotortree.metrics.internal.collect.NetworkReport;
import org.rotortree.metrics.internal.collect.PortSummary;
import org.rotortree.metrics.internal.collect.RackPorts;
import org.rotortree.metrics.internal.collect.RunFacts;
import org.rotortree.metrics.internal.collect.RunFlows;
import org.rotortree.metrics.internal.collect.Series;
import org.rotortree.metrics.internal.collect.Timing;
import org.rotortree.metrics.internal.collect.Totals;
import org.rotortree.metrics.internal.collect.TreeResult;
import org.rotortree.metrics.internal.flows.FlowComparison;
import org.rotortree.metrics.internal.flows.FlowFigures;
import org.rotortree.metrics.internal.flows.FlowSeries;
import org.rotortree.metrics.internal.flows.FlowStatistics;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.Json;

/** The results of a run's trees, and their sum. */
public final class RunResult implements CountsFromTotals, Result {
  private final RunFacts facts;
  private final List<TreeResult> trees;
  private final double wallSeconds;
  private final boolean partial;
  private final @Nullable RunFlows flows;
  private final Totals totals;
  private final @Nullable Timing timing;

  public RunResult(
      RunFacts facts,
      List<TreeResult> trees,
      double wallSeconds,
      boolean partial,
      @Nullable RunFlows flows) {
    this.flows = flows;
    this.facts = facts;
    this.trees = List.copyOf(trees);
    this.wallSeconds = wallSeconds;
    this.partial = partial;
    totals = series().map(Series::totals).reduce(Totals.ZERO, Totals::plus);
    timing =
        facts.protocol() == null
            ? null
            : Timing.merge(series().map(Series::timing).filter(Objects::nonNull).toList());
  }

  private Stream<Series> series() {
    return trees.stream().map(TreeResult::series);
  }

  public RunFacts facts() {
    return facts;
  }

  public List<TreeResult> treeResults() {
    return trees;
  }

  public Stream<TreeResult> busiestFirst() {
    return trees.stream().sorted(Comparator.comparingLong(tree -> -tree.series().requests()));
  }

  @Override
  public String algorithm() {
    return facts.algorithm();
  }

  @Override
  public long swapCost() {
    return facts.swapCost();
  }

  @Override
  public Optional<String> failure() {
    return trees.stream().map(TreeResult::failure).filter(Objects::nonNull).findFirst();
  }

  /** Empty unless the run has flows. One tree's own result has no ports. */
  public Optional<RunFlows> runFlows() {
    return Optional.ofNullable(flows);
  }

  @Override
  public Optional<Flows> flows() {
    return runFlows()
        .map(
            run ->
                FlowFigures.of(
                    run.statistics(), run.ports().stream().mapToInt(RackPorts::ports).max()));
  }

  /** Its flows under its algorithm's name. The run must have flows. */
  public FlowSeries flowSeries() {
    RunFlows own = runFlows().orElseThrow();
    return new FlowSeries(algorithm(), own.statistics(), own.mtuBytes(), partial, overloaded());
  }

  /** Every run must have flows. */
  public static FlowComparison compareFlows(List<RunResult> runs) {
    return new FlowComparison(runs.stream().map(RunResult::flowSeries).toList());
  }

  /** Empty unless the run has flows. */
  public Optional<FlowStatistics> flowStatistics() {
    return runFlows().map(RunFlows::statistics);
  }

  /** Empty without flows, and in one tree's own result. */
  public Optional<PortSummary> ports() {
    return runFlows().flatMap(run -> PortSummary.of(run.ports()));
  }

  /** What people call one of its requests. */
  public String noun() {
    return flows == null || flows.mtuBytes() == null ? "request" : "packet";
  }

  public boolean overloaded() {
    Backlog backlog = network().backlog();
    return backlog != null && backlog.overloaded();
  }

  /** The flows' payload as a share of a source's rate, while they arrived. */
  OptionalDouble offeredLoad() {
    Backlog backlog = network().backlog();
    return backlog == null ? OptionalDouble.empty() : backlog.offeredLoad();
  }

  /** A line, or nothing. */
  public String offeredLoadText() {
    OptionalDouble load = offeredLoad();
    return load.isEmpty()
        ? ""
        : "offered load  " + Digits.of(load.getAsDouble()) + " of a source's rate\n";
  }

  /** The deepest tree's depth. */
  public int depth() {
    return trees.stream().mapToInt(TreeResult::depth).max().orElse(0);
  }

  public NetworkReport network() {
    return trees.stream().map(TreeResult::network).reduce(NetworkReport.NONE, NetworkReport::plus);
  }

  public List<Long> accessesByLevel() {
    return series()
        .map(Series::accessesByLevel)
        .reduce(List.of(), (a, b) -> NetworkReport.addLevels(a, b, Long::sum));
  }

  /** Requests per second on the clock that timed the latencies. */
  public OptionalDouble throughput() {
    double seconds = virtualSeconds().orElse(wallSeconds);
    return timing == null || seconds == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(requests() / seconds);
  }

  Optional<FinalState> finalState() {
    return trees.size() == 1 ? Optional.ofNullable(trees.get(0).finalState()) : Optional.empty();
  }

  RunResult of(TreeResult tree) {
    FlowStatistics own = tree.series().flows();
    return new RunResult(
        facts,
        List.of(tree),
        tree.wallSeconds(),
        partial,
        flows == null || own == null ? null : new RunFlows(flows.mtuBytes(), own, List.of()));
  }

  @Override
  public Totals totals() {
    return totals;
  }

  @Override
  public @Nullable Timing timing() {
    return timing;
  }

  @Override
  public double entropy() {
    return trees.size() == 1
        ? trees.get(0).series().entropy()
        : series().mapToDouble(tree -> tree.entropy() * tree.requests()).sum()
            / Math.max(1, requests());
  }

  @Override
  public int trees() {
    return trees.size();
  }

  @Override
  public Map<String, Result> perTree() {
    Map<String, Result> results = new LinkedHashMap<>();
    trees.forEach(tree -> results.put(tree.source(), of(tree)));
    return Collections.unmodifiableMap(results);
  }

  @Override
  public OptionalDouble virtualSeconds() {
    return facts.link() == null || timing == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(Picos.toSeconds(timing.endPicos()));
  }

  @Override
  public double wallSeconds() {
    return wallSeconds;
  }

  @Override
  public OptionalLong retransmissions() {
    return timing == null
        ? OptionalLong.empty()
        : OptionalLong.of(network().linkWork().retransmissions());
  }

  @Override
  public Map<String, Long> counters() {
    return Collections.unmodifiableMap(network().counters());
  }

  @Override
  public boolean partial() {
    return partial;
  }

  @Override
  public List<@Nullable String> placement() {
    return finalState().map(FinalState::placement).orElse(List.of());
  }

  @Override
  public String rotors() {
    return finalState().map(FinalState::rotors).orElse("");
  }

  @Override
  public String toJson() {
    return Json.text(Summary.of(this));
  }

  @Override
  public String toString() {
    return SummaryText.of(this);
  }
}
