package org.rotortree.metrics.internal.fabric;

import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.Latency;
import org.rotortree.metrics.internal.flows.FlowText;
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
        + offer(run)
        + "\n"
        + (run.partial() ? "PARTIAL: the run ended early\n" : "")
        + FlowText.of(run.series())
        + counts(run)
        + jobs(run)
        + "\n"
        + links(run)
        + (run.counts().overloaded()
            ? "\nOVERLOADED: flows arrive faster than they are served, so times grow with the run's length.\n"
            : "");
  }

  static String setting(FabricRun run) {
    FabricFacts facts = run.facts();
    return "%s of %s and %s (%s routing, %s links, seed %s)"
        .formatted(
            TextTable.counted(facts.racks(), "rack"),
            TextTable.counted(facts.hosts(), "host"),
            TextTable.counted(facts.ports(), "port"),
            facts.routing(),
            facts.link(),
            facts.seed());
  }

  static String offer(FabricRun run) {
    OptionalDouble load = run.offeredLoad();
    return "Flows from "
        + Names.printable(run.facts().traffic())
        + (load.isEmpty()
            ? ", all at once"
            : ", at an offered load of " + Digits.of(load.getAsDouble()));
  }

  static String counts(FabricRun run) {
    return "hops           "
        + Digits.of(run.meanHops())
        + " circuits a packet\n"
        + "packets        "
        + TextTable.whole(run.packets())
        + " delivered, "
        + TextTable.whole(run.trimmed())
        + " trimmed\n"
        + (run.facts().controlled()
            ? "rewiring       "
                + TextTable.counted(run.circuitChanges(), "circuit")
                + " set up, ports dark "
                + Digits.percent(run.darkShare())
                + " of the time\n"
            : "")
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
        .with("busiest", all -> Digits.percent(run.mostUse(all.kind())))
        .with(
            "longest queue",
            all ->
                all.kind() == LinkUse.Kind.HOST_TO_RACK
                    ? "-"
                    : Digits.scaled((double) all.longestQueueBytes(), "B"))
        .with("trimmed", all -> TextTable.whole(all.trimmed()))
        .table();
  }
}
