package org.rotortree.metrics.internal.fabric;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.internal.flows.FlowClass;
import org.rotortree.metrics.internal.flows.FlowStatistics;
import org.rotortree.metrics.internal.flows.SizeGroup;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.TextTable;

/**
 * Says which run of a comparison is best for what, a sentence a line. Only whole runs are ranked.
 */
final class FabricRanking {
  /** Two means that differ by less are a tie. */
  private static final double TIE = 1.02;

  private final FabricOutcome outcome;
  private final List<FabricRun> whole;

  FabricRanking(FabricOutcome outcome) {
    this.outcome = outcome;
    whole =
        outcome.runs().stream()
            .filter(run -> !run.partial() && run.statistics().all().timed())
            .toList();
  }

  String text() {
    if (whole.size() < 2) {
      return "Fewer than two runs have figures to rank.\n";
    }
    StringBuilder text = new StringBuilder(lostFlows());
    if (outcome.hasCapacities()) {
      return text.append(highestCapacity()).toString();
    }
    for (boolean iterations : List.of(true, false)) {
      if (whole.stream().allMatch(run -> run.jobTimes(iterations).isPresent())) {
        // A job waits for its slowest flow, so the flows' mean would rank the wrong thing.
        return text.append(
                best(
                    "jobs",
                    iterations ? "iteration time" : "job time",
                    run -> run.jobTimes(iterations).orElseThrow().meanSeconds(),
                    Picos::readable))
            .toString();
      }
    }
    text.append(gainsByTransport()).append(best("all flows", FlowStatistics::all));
    List<SizeGroup> groups = outcome.groups();
    for (SizeGroup group : groups) {
      if (groups.size() > 1 && whole.stream().allMatch(run -> group.of(run.statistics()).timed())) {
        text.append(
            best("flows " + (group == SizeGroup.MEDIUM ? "from " : "") + group.range(), group::of));
      }
    }
    return text.toString();
  }

  /** Two capacities differ only if their brackets do not overlap. */
  private String highestCapacity() {
    double highest =
        whole.stream()
            .mapToDouble(run -> run.capacity().orElseThrow().steadyLoad())
            .max()
            .orElseThrow();
    List<String> leaders =
        whole.stream()
            .filter(run -> run.capacity().orElseThrow().overloadedLoad() > highest)
            .map(outcome::name)
            .toList();
    return "Highest capacity: "
        + TextTable.listed(leaders)
        + (leaders.size() > 1 ? ", whose brackets overlap" : "")
        + ", steady up to a load of "
        + Digits.of(highest)
        + ".\n";
  }

  /** A network must not win by losing its slowest flows. */
  private String lostFlows() {
    List<String> losers =
        outcome.runs().stream()
            .filter(run -> run.failedFlows() > 0)
            .map(
                run ->
                    outcome.name(run) + " gave up " + TextTable.counted(run.failedFlows(), "flow"))
            .toList();
    return losers.isEmpty()
        ? ""
        : "These runs may not have finished the same flows, so the ranking is not like for like: "
            + TextTable.listed(losers)
            + ".\n";
  }

  /** Each topology against the first, under each transport. */
  private String gainsByTransport() {
    StringBuilder text = new StringBuilder();
    if (outcome.comparesTransports()) {
      whole.stream()
          .collect(
              Collectors.groupingBy(FabricRun::transport, LinkedHashMap::new, Collectors.toList()))
          .forEach(
              (transport, runs) ->
                  runs.stream()
                      .skip(1)
                      .forEach(
                          run -> {
                            double ratio =
                                run.statistics().all().meanSlowdown()
                                    / runs.get(0).statistics().all().meanSlowdown();
                            text.append(
                                    Names.printable(
                                        "Under %s, %s has %s of %s's mean slowdown%s."
                                            .formatted(
                                                transport,
                                                run.topology(),
                                                Digits.of(ratio),
                                                runs.get(0).topology(),
                                                ratio * TIE < 1
                                                    ? ", a gain of " + Digits.percent(1 - ratio)
                                                    : ", and so gains nothing")))
                                .append('\n');
                          }));
    }
    return text.toString();
  }

  private String best(String which, Function<FlowStatistics, FlowClass> flows) {
    return best(which, "slowdown", run -> flows.apply(run.statistics()).meanSlowdown(), Digits::of);
  }

  private String best(
      String which, String figure, ToDoubleFunction<FabricRun> mean, DoubleFunction<String> words) {
    List<FabricRun> ranked = whole.stream().sorted(Comparator.comparingDouble(mean)).toList();
    double least = mean.applyAsDouble(ranked.get(0));
    List<String> leaders =
        ranked.stream()
            .filter(run -> mean.applyAsDouble(run) <= least * TIE)
            .map(outcome::name)
            .toList();
    return "Best for "
        + which
        + ": "
        + TextTable.listed(leaders)
        + (leaders.size() > 1 ? ", within 2% of each other" : "")
        + ", at a mean "
        + figure
        + " of "
        + words.apply(least)
        + ranked.stream()
            .skip(leaders.size())
            .findFirst()
            .map(
                next ->
                    "; then "
                        + Names.printable(outcome.name(next))
                        + " at "
                        + words.apply(mean.applyAsDouble(next)))
            .orElse("")
        + ".\n";
  }
}
