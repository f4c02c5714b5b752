package org.rotortree.metrics.internal.fabric;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.Latency;
import org.rotortree.metrics.internal.flows.FlowText;
import org.rotortree.metrics.internal.flows.LoadVerdict;
import org.rotortree.metrics.internal.flows.PacketCounts;
import org.rotortree.metrics.internal.format.Columns;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.TextTable;

/** One topology's result as people read it. */
final class FabricText {
  private FabricText() {}

  static String of(FabricRun run) {
    return Names.printable(run.topology())
        + " on "
        + setting(run)
        + "\n"
        + transport(run)
        + "\n"
        + offer(run)
        + "\n"
        + (run.partial() ? "PARTIAL: the run ended early\n" : "")
        + FlowText.of(run.series(run.topology()))
        + (run.statistics().all().timed()
            ? "mean slowdown  " + Digits.of(run.statistics().all().meanSlowdown()) + "\n"
            : "")
        + counts(run)
        + jobs(run)
        + "\n"
        + links(run)
        + warnings(run).map(line -> "\n" + line + "\n").collect(Collectors.joining())
        + run.counts().verdict().advice().map(advice -> "\nThe run is " + advice + ".\n").orElse("")
        + (run.counts().overloaded()
            ? "\nOVERLOADED: flows arrive faster than they are served, so times grow with the run's length.\n"
            : "");
  }

  static String setting(FabricRun run) {
    FabricFacts facts = run.facts();
    return "%s of %s and %s (%s links, seed %s)"
            .formatted(
                TextTable.counted(facts.racks(), "rack"),
                TextTable.counted(facts.hosts(), "host"),
                TextTable.counted(facts.ports(), "port"),
                facts.link(),
                facts.seed())
        + faults(facts.conditions());
  }

  private static String faults(FabricFacts.Conditions conditions) {
    List<String> parts = new ArrayList<>();
    if (conditions.routeDelayPicos() > 0) {
      parts.add(
          "a route delay of " + Picos.readable(Picos.toSeconds(conditions.routeDelayPicos())));
    }
    if (conditions.loss() > 0) {
      parts.add(Digits.percent(conditions.loss()) + " of packets lost on each circuit");
    }
    if (conditions.deadPorts() > 0) {
      parts.add(TextTable.counted(conditions.deadPorts(), "failed port"));
    }
    conditions.outages().forEach(outage -> parts.add(outage.toString()));
    return parts.isEmpty() ? "" : "\nWith " + TextTable.listed(parts);
  }

  static String transport(FabricRun run) {
    FabricFacts facts = run.facts();
    return Names.printable(
        "Transport %s, with %s routing, queues of %s B and a first window of %s packets"
            .formatted(
                facts.transport(),
                facts.routing(),
                TextTable.whole(facts.queueBytes()),
                TextTable.whole(facts.firstWindow())));
  }

  /** What a reader must know before trusting a run's figures. */
  static Stream<String> warnings(FabricRun run) {
    FabricCounts.Trouble trouble = run.counts().trouble();
    List<String> lines = new ArrayList<>();
    if (trouble.failedFlows() > 0) {
      lines.add(
          "FAILED FLOWS: "
              + TextTable.counted(trouble.failedFlows(), "flow")
              + (trouble.failedJobs() == 0
                  ? ""
                  : " and " + TextTable.counted(trouble.failedJobs(), "job"))
              + " could not finish. The figures leave out what was given up.");
    }
    if (run.darkShare() > 0.5) {
      lines.add(
          "MOSTLY DARK: ports were dark "
              + Digits.percent(run.darkShare())
              + " of the time. Change them less often; slots this short need a Schedule, not a controller.");
    }
    return lines.stream();
  }

  private static String mishaps(PacketCounts counts) {
    return IntStream.range(0, PacketCounts.NAMES.size())
        .filter(i -> counts.values().get(i) > 0)
        .mapToObj(
            i -> ", " + TextTable.whole(counts.values().get(i)) + " " + PacketCounts.NAMES.get(i))
        .collect(Collectors.joining());
  }

  static String offer(FabricRun run) {
    OptionalDouble load = run.offeredLoad();
    return "Flows from "
        + Names.printable(run.facts().traffic())
        + (load.isEmpty()
            ? ", all at once"
            : ", at an offered load of "
                + Digits.of(load.getAsDouble())
                + (LoadVerdict.isFarOff(run.facts().conditions().load(), load.getAsDouble())
                    ? ", far from the "
                        + Digits.of(requireNonNull(run.facts().conditions().load()))
                        + " that was asked for, because the run has too few flows"
                    : ""));
  }

  static String counts(FabricRun run) {
    return "hops           "
        + Digits.of(run.meanHops())
        + " circuits per packet\n"
        + "packets        "
        + TextTable.whole(run.packets())
        + " delivered"
        + mishaps(run.counts().total().counts())
        + "\n"
        + (run.counts().trouble().looped() == 0
            ? ""
            : "loops          "
                + TextTable.counted(run.counts().trouble().looped(), "packet")
                + " dropped\n")
        + "peak buffer    "
        + Digits.scaled((double) run.mostStoredBytes(), "B")
        + " at most in one switch\n"
        + (run.facts().controlled()
            ? "rewiring       "
                + TextTable.counted(run.circuitChanges(), "circuit")
                + " set up, ports dark "
                + Digits.percent(run.darkShare())
                + " of the time\n"
            : "")
        + (run.protocolMessages() == 0
            ? ""
            : "protocol       "
                + TextTable.counted(run.protocolMessages(), "message")
                + run.counters().entrySet().stream()
                    .map(
                        one ->
                            ", "
                                + TextTable.whole(one.getValue())
                                + " "
                                + Names.printable(one.getKey()))
                    .collect(Collectors.joining())
                + "\n")
        + "cost           "
        + TextTable.whole(Math.round(run.cost()))
        + " static ports, with a largest switch of "
        + TextTable.counted(run.facts().cost().largestSwitch(), "port")
        + "\n"
        + run.capacity()
            .map(
                found ->
                    "capacity       steady at a load of %s and overloaded at %s; no routing with these hops could exceed %s\n"
                        .formatted(
                            Digits.of(found.steadyLoad()),
                            Digits.of(found.overloadedLoad()),
                            Digits.of(found.boundLoad())))
            .orElse("")
        + "last delivery  "
        + Picos.readable(run.virtualSeconds())
        + "\n";
  }

  static String jobs(FabricRun run) {
    long unfinished = run.counts().unfinishedJobs();
    return run.jobTimes(false)
            .map(
                times ->
                    "jobs           %s ended, after %s\n"
                        .formatted(TextTable.whole(run.finishedJobs()), spread(times)))
            .orElse("")
        + run.jobTimes(true).map(times -> "iterations     " + spread(times) + "\n").orElse("")
        + (unfinished == 0
            ? ""
            : "UNFINISHED: " + TextTable.counted(unfinished, "job") + " did not end\n");
  }

  private static String spread(Latency times) {
    return "%s on average and %s at most"
        .formatted(Picos.readable(times.meanSeconds()), Picos.readable(times.maxSeconds()));
  }

  static TextTable links(FabricRun run) {
    return new Columns<>(Stream.of(LinkUse.Kind.values()).map(run::allLinks).toList())
        .with("links", all -> Names.of(all.kind()).replace('-', ' '))
        .with("mean use", all -> Digits.percent(all.use()))
        .with("busiest", all -> Digits.percent(run.useOfBusiest(all.kind())))
        .with("longest queue", all -> Digits.scaled((double) all.longestQueueBytes(), "B"))
        .with("trimmed or dropped", all -> TextTable.whole(all.trimmed() + all.dropped()))
        .table();
  }
}
