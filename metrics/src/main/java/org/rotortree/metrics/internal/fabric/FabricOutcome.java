package org.rotortree.metrics.internal.fabric;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.Latency;
import org.rotortree.metrics.internal.flows.FlowClass;
import org.rotortree.metrics.internal.flows.FlowComparison;
import org.rotortree.metrics.internal.flows.LoadVerdict;
import org.rotortree.metrics.internal.flows.PacketCounts;
import org.rotortree.metrics.internal.flows.SizeGroup;
import org.rotortree.metrics.internal.format.Columns;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Json;
import org.rotortree.metrics.internal.format.TextTable;

/**
 * What a {@code fabric} command measured: one run, or several on the same flows.
 *
 * @param runs those that started, in the order that they were named
 * @param planned all that were named
 */
public record FabricOutcome(List<FabricRun> runs, List<FabricFacts> planned) {
  public boolean compares() {
    return planned.size() > 1;
  }

  public boolean comparesTransports() {
    return planned.stream().map(FabricFacts::transport).distinct().count() > 1;
  }

  public boolean partial() {
    return runs.size() < planned.size() || runs.stream().anyMatch(FabricRun::partial);
  }

  /** What tables and charts call a run. */
  public String name(FabricRun run) {
    return name(run.facts());
  }

  String name(FabricFacts facts) {
    return facts.topology() + (comparesTransports() ? "/" + facts.transport() : "");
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
    if (!compares()) {
      return runs.get(0).toString();
    }
    return heading()
        + "\n"
        + (hasCapacities()
            ? "\n" + capacities() + "\n" + needs()
            : flows().counts() + "\n" + gains() + "\n" + needs() + "\n" + packets())
        + warnings().stream().map(line -> line + "\n").collect(Collectors.joining())
        + "\n"
        + conclusion();
  }

  /** The columns that tell runs apart in a table of several. */
  public static Fields keyOf(FabricFacts facts, List<FabricFacts> planned) {
    Fields key =
        planned.size() > 1 ? new Fields().with("topology", facts.topology()) : new Fields();
    return new FabricOutcome(List.of(), planned).comparesTransports()
        ? key.with("transport", facts.transport())
        : key;
  }

  /** Each run's rows, led by those columns. */
  public Stream<Fields> rows(Function<FabricRun, Stream<Fields>> table) {
    return runs.stream()
        .flatMap(
            run -> {
              Fields key = keyOf(run.facts(), planned);
              return table.apply(run).map(row -> new Fields().withAll(key).withAll(row));
            });
  }

  String heading() {
    Map<String, List<String>> byTransport =
        runs.stream()
            .collect(
                Collectors.groupingBy(
                    FabricText::transport,
                    LinkedHashMap::new,
                    Collectors.mapping(FabricRun::topology, Collectors.toList())));
    long topologies = runs.stream().map(FabricRun::topology).distinct().count();
    return "On "
        + FabricText.setting(runs.get(0))
        + "\n"
        + byTransport.entrySet().stream()
            .map(
                one ->
                    one.getKey()
                        + (one.getValue().size() == topologies
                            ? ""
                            : ", for " + TextTable.listed(one.getValue()))
                        + "\n")
            .collect(Collectors.joining())
        + (hasCapacities()
            ? "Flows from "
                + Names.printable(runs.get(0).facts().traffic())
                + ", each run at its own steady load"
            : FabricText.offer(runs.get(0)))
        + portsGiven();
  }

  /** What each topology got, if they got different numbers of ports. */
  private String portsGiven() {
    return planned.stream().map(FabricFacts::ports).distinct().count() == 1
        ? ""
        : "\nAt equal cost, each rack has "
            + TextTable.listed(
                planned.stream()
                    .map(
                        facts ->
                            TextTable.counted(facts.ports(), "port") + " in " + facts.topology())
                    .distinct()
                    .toList());
  }

  boolean hasCapacities() {
    return runs.stream().anyMatch(run -> run.capacity().isPresent());
  }

  TextTable capacities() {
    Function<ToDoubleFunction<Capacity>, Function<FabricRun, String>> cell =
        load ->
            run -> run.capacity().map(found -> Digits.of(load.applyAsDouble(found))).orElse("-");
    return columns("capacity")
        .with("steady load", cell.apply(Capacity::steadyLoad))
        .with("overloaded at", cell.apply(Capacity::overloadedLoad))
        .with("upper bound", cell.apply(Capacity::boundLoad))
        .table();
  }

  FlowComparison flows() {
    return new FlowComparison(runs.stream().map(run -> run.series(name(run))).toList());
  }

  List<String> warnings() {
    List<String> lines = new ArrayList<>(flows().warnings());
    runs.forEach(
        run ->
            FabricText.warnings(run)
                .forEach(
                    line ->
                        lines.add(
                            compares()
                                ? line.replaceFirst(
                                    ": ",
                                    Matcher.quoteReplacement(
                                        ": under " + Names.printable(name(run)) + ", "))
                                : line)));
    List<FabricRun> brief =
        runs.stream().filter(run -> run.counts().verdict().advice().isPresent()).toList();
    brief.stream()
        .map(run -> run.counts().verdict())
        .reduce(LoadVerdict::worse)
        .flatMap(LoadVerdict::advice)
        .ifPresent(
            advice ->
                lines.add(
                    (brief.size() == runs.size()
                            ? "The run is "
                            : "Under "
                                + TextTable.listed(brief.stream().map(this::name).toList())
                                + ", the run is ")
                        + advice
                        + "."));
    List<String> missing = new ArrayList<>(planned.stream().map(this::name).toList());
    missing.removeAll(runs.stream().map(this::name).toList());
    if (!missing.isEmpty()) {
      lines.add("NEVER STARTED: " + TextTable.listed(missing) + ".");
    }
    return lines;
  }

  private Columns<FabricRun> columns(String header) {
    return new Columns<>(runs).with(header, run -> run.series(name(run)).label());
  }

  List<SizeGroup> groups() {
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
        .with("ports", run -> TextTable.whole(run.facts().cost().ports()))
        .with("cost", run -> TextTable.whole(Math.round(run.cost())))
        .with("extra switches", run -> TextTable.whole(run.facts().switches()))
        .with("largest switch", run -> TextTable.whole(run.facts().cost().largestSwitch()))
        .with("circuit changes", run -> TextTable.whole(run.circuitChanges()))
        .with("messages", run -> TextTable.whole(run.protocolMessages()))
        .with("dark", run -> Digits.percent(run.darkShare()))
        .with("hops", run -> Digits.of(run.meanHops()))
        .with("peak buffer", run -> Digits.scaled((double) run.mostStoredBytes(), "B"))
        .table();
  }

  /** What befell each one's packets. */
  TextTable packets() {
    Columns<FabricRun> table =
        columns("data packets").with("delivered", run -> TextTable.whole(run.packets()));
    IntStream.range(0, PacketCounts.NAMES.size())
        .forEach(
            i ->
                table.with(
                    PacketCounts.NAMES.get(i),
                    run -> TextTable.whole(run.counts().total().counts().values().get(i))));
    return table.table();
  }

  String conclusion() {
    return new FabricRanking(this).text();
  }
}
