package org.rotortree.metrics.internal.fabric;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.Latency;
import org.rotortree.metrics.internal.flows.FlowClass;
import org.rotortree.metrics.internal.flows.FlowComparison;
import org.rotortree.metrics.internal.flows.FlowStatistics;
import org.rotortree.metrics.internal.flows.SizeGroup;
import org.rotortree.metrics.internal.format.Columns;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Json;
import org.rotortree.metrics.internal.format.TextTable;

/**
 * What a {@code fabric} command measured: one topology, or several on the same flows.
 *
 * @param runs those that started, in the order that they were named
 * @param planned how many were named
 */
public record FabricOutcome(List<FabricRun> runs, int planned) {
  /** Two means that differ by less are a tie. */
  private static final double TIE = 1.02;

  public boolean compares() {
    return planned > 1;
  }

  public boolean partial() {
    return runs.size() < planned || runs.stream().anyMatch(FabricRun::partial);
  }

  public String toJson() {
    return compares()
        ? Json.text(
            Json.header()
                .with("network", "fabric")
                .with("partial", partial())
                .with("results", runs.stream().map(FabricJson::of).toList())
                .with("conclusion", conclusion().strip()))
        : runs.get(0).toJson();
  }

  public String toText() {
    return compares()
        ? heading()
            + "\n"
            + flows().counts()
            + "\n"
            + gains()
            + "\n"
            + needs()
            + flows().warnings().stream().map(line -> line + "\n").collect(Collectors.joining())
            + "\n"
            + conclusion()
        : runs.get(0).toString();
  }

  /** Each run's rows, led by its topology if there are several. */
  public Stream<Fields> rows(Function<FabricRun, Stream<Fields>> table) {
    return runs.stream().flatMap(run -> table.apply(run).map(row -> named(run).withAll(row)));
  }

  private Fields named(FabricRun run) {
    return compares() ? new Fields().with("topology", run.topology()) : new Fields();
  }

  String heading() {
    return "On " + FabricText.setting(runs.get(0)) + "\n" + FabricText.offer(runs.get(0));
  }

  FlowComparison flows() {
    return new FlowComparison(runs.stream().map(FabricRun::series).toList());
  }

  private Columns<FabricRun> columns(String header) {
    return new Columns<>(runs).with(header, run -> run.series().label());
  }

  private List<SizeGroup> groups() {
    return Stream.of(SizeGroup.values())
        .filter(group -> runs.stream().anyMatch(run -> group.of(run.statistics()).timed()))
        .toList();
  }

  /** What each gives. */
  TextTable gains() {
    Columns<FabricRun> table = columns("mean slowdown");
    table.with("all flows", run -> mean(run.statistics().all()));
    groups().forEach(group -> table.with(group.range(), run -> mean(group.of(run.statistics()))));
    table.with(
        "p99 of all",
        run ->
            run.statistics().all().timed() ? Digits.of(run.statistics().all().slowdown(99)) : "-");
    for (boolean iterations : List.of(false, true)) {
      Function<FabricRun, Optional<Double>> mean =
          run -> run.jobTimes(iterations).map(Latency::meanSeconds);
      if (runs.stream().map(mean).anyMatch(Optional::isPresent)) {
        table.with(
            iterations ? "mean iteration" : "mean job",
            run -> mean.apply(run).map(Picos::readable).orElse("-"));
      }
    }
    return table.with("last delivery", run -> Picos.readable(run.virtualSeconds())).table();
  }

  private static String mean(FlowClass flows) {
    return flows.timed() ? Digits.of(flows.meanSlowdown()) : "-";
  }

  /** What each needs. */
  TextTable needs() {
    return columns("what it takes")
        .with("ports", run -> TextTable.whole(ports(run.facts())))
        .with("more switches", run -> TextTable.whole(run.facts().switches()))
        .with("circuit changes", run -> TextTable.whole(run.circuitChanges()))
        .with("dark", run -> Digits.percent(run.darkShare()))
        .with("hops", run -> Digits.of(run.meanHops()))
        .with("trimmed", run -> TextTable.whole(run.trimmed()))
        .table();
  }

  private static long ports(FabricFacts facts) {
    return facts.controlled() ? (long) facts.racks() * facts.ports() : 2L * facts.circuits();
  }

  /** Which is best for which flows, a sentence a line. Only whole runs are ranked. */
  String conclusion() {
    List<FabricRun> whole =
        runs.stream().filter(run -> !run.partial() && run.statistics().all().timed()).toList();
    if (whole.size() < 2) {
      return "Fewer than two runs have figures to rank.\n";
    }
    StringBuilder text = new StringBuilder(best("all flows", whole, FlowStatistics::all));
    for (SizeGroup group : groups()) {
      if (groups().size() > 1
          && whole.stream().allMatch(run -> group.of(run.statistics()).timed())) {
        String range = (group == SizeGroup.MEDIUM ? "from " : "") + group.range();
        text.append(best("flows " + range, whole, group::of));
      }
    }
    return text.toString();
  }

  private static String best(
      String which, List<FabricRun> runs, Function<FlowStatistics, FlowClass> flows) {
    ToDoubleFunction<FabricRun> mean = run -> flows.apply(run.statistics()).meanSlowdown();
    List<FabricRun> ranked = runs.stream().sorted(Comparator.comparingDouble(mean)).toList();
    double least = mean.applyAsDouble(ranked.get(0));
    List<String> leaders =
        ranked.stream()
            .filter(run -> mean.applyAsDouble(run) <= least * TIE)
            .map(FabricRun::topology)
            .toList();
    return "Best for "
        + which
        + ": "
        + TextTable.listed(leaders)
        + (leaders.size() > 1 ? ", within 2% of each other" : "")
        + ", at a mean slowdown of "
        + Digits.of(least)
        + ranked.stream()
            .skip(leaders.size())
            .findFirst()
            .map(
                next ->
                    "; then "
                        + Names.printable(next.topology())
                        + " at "
                        + Digits.of(mean.applyAsDouble(next)))
            .orElse("")
        + ".\n";
  }
}
