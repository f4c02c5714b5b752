package org.rotortree.metrics.internal.export;

import static org.rotortree.metrics.internal.format.TextTable.decimal;
import static org.rotortree.metrics.internal.format.TextTable.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ObjLongConsumer;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.Counts;
import org.rotortree.metrics.Latency;
import org.rotortree.metrics.internal.collect.Backlog;
import org.rotortree.metrics.internal.collect.FinalState;
import org.rotortree.metrics.internal.collect.Level;
import org.rotortree.metrics.internal.collect.LinkWork;
import org.rotortree.metrics.internal.collect.RunFacts;
import org.rotortree.metrics.internal.collect.Timing;
import org.rotortree.metrics.internal.collect.TotalCost;
import org.rotortree.metrics.internal.collect.TreeResult;
import org.rotortree.metrics.internal.flows.FlowText;
import org.rotortree.metrics.internal.format.Columns;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.TextTable;
import org.rotortree.topology.Tree;

/** A result as people read it in a terminal. */
public final class SummaryText {
  private static final int TREES_SHOWN = 10;

  private SummaryText() {}

  /** The mean for one request. */
  static String each(Number total, Counts counts) {
    return Digits.of(total.doubleValue() / Math.max(1, counts.requests()));
  }

  static String of(RunResult run) {
    List<String> parts =
        new ArrayList<>(
            List.of(
                Names.printable(run.facts().algorithm()) + " on " + setting(run, run.partial())));
    run.runFlows()
        .ifPresent(flows -> parts.add(FlowText.of(run.flowSeries()) + PortFigures.text(run)));
    parts.add(costs(run).toString());
    if (run.timing() != null) {
      parts.add(latencies(run, run.timing()));
    }
    if (run.trees() > 1) {
      parts.add(
          trees(run, TREES_SHOWN)
              + (run.trees() <= TREES_SHOWN
                  ? ""
                  : "These are the "
                      + TREES_SHOWN
                      + " busiest; --json and --out give every tree.\n"));
    }
    if (run.network().backlog() != null && !run.network().levels().isEmpty()) {
      parts.add(levels(run.network().levels()));
    }
    parts.add(times(run) + load(run));
    run.finalState().ifPresent(state -> parts.add(finalState(run, state)));
    return String.join("\n", parts);
  }

  /** The engine and the traffic. */
  public static String setting(RunResult run, boolean partial) {
    return setting(run, run.facts().swapPlan() + " plan", partial);
  }

  static String setting(RunResult run, String plans, boolean partial) {
    RunFacts facts = run.facts();
    return "the "
        + facts.engine()
        + " engine ("
        + (facts.protocol() == null ? "" : facts.protocol() + " protocol, ")
        + (facts.window() == null || facts.window() == 1 ? "" : "window " + facts.window() + ", ")
        + plans
        + ", "
        + (facts.swapCost() == 1 ? "" : "swap cost " + facts.swapCost() + ", ")
        + (facts.link() == null ? "" : facts.link() + " links, ")
        + "seed "
        + facts.seed()
        + ")\n"
        + TextTable.counted(run.requests(), run.noun())
        + " to "
        + (run.trees() == 1
            ? "a tree of depth %s (%s)"
                .formatted(run.depth(), TextTable.counted(Tree.size(run.depth()), "node"))
            : whole(run.trees()) + " trees of depth up to " + run.depth())
        + ", entropy "
        + decimal(run.entropy())
        + " bits\n"
        + (partial
            ? "PARTIAL: the run ended early; these are the " + run.noun() + "s that finished\n"
            : "");
  }

  public static TextTable costs(RunResult run) {
    TextTable table = new TextTable().row("", "total", "per " + run.noun());
    ObjLongConsumer<String> row = (name, total) -> table.row(name, whole(total), each(total, run));
    row.accept("access cost (hops)", run.accessCost());
    row.accept("swaps", run.swaps());
    table.row("total cost", whole(TotalCost.of(run)), each(TotalCost.of(run), run));
    row.accept("circuit changes", run.circuitChanges());
    run.messages().ifPresent(messages -> row.accept("messages", messages));
    Optional.ofNullable(run.network().crossings())
        .ifPresent(crossings -> row.accept("of them between JVMs", crossings));
    LinkWork work = run.network().linkWork();
    if (work.acknowledgements() > 0) {
      row.accept("retransmissions", work.retransmissions());
      row.accept("acknowledgements", work.acknowledgements());
    }
    if (work.failedReconfigurations() > 0) {
      row.accept("failed reconfigurations", work.failedReconfigurations());
    }
    run.counters().forEach((name, sum) -> row.accept("protocol: " + Names.printable(name), sum));
    return table;
  }

  private static String latencies(RunResult run, Timing timing) {
    TextTable table =
        new TextTable()
            .row(
                (run.facts().link() == null ? "wall-clock" : "virtual")
                    + (run.noun().equals("packet") ? " packet latency" : " latency"),
                "p50",
                "p99",
                "p99.9",
                "max");
    BiConsumer<String, Latency> row =
        (name, latency) ->
            table.row(
                name,
                Picos.readable(latency.percentileSeconds(50)),
                Picos.readable(latency.percentileSeconds(99)),
                Picos.readable(latency.percentileSeconds(99.9)),
                Picos.readable(latency.maxSeconds()));
    row.accept("delivery", timing.delivery());
    row.accept("completion", timing.completion());
    return table.toString();
  }

  private static TextTable trees(RunResult run, int most) {
    return new Columns<>(run.busiestFirst().limit(most).toList())
        .with("source", TreeResult::source)
        .with(run.noun() + "s", tree -> whole(tree.series().requests()))
        .with("elements", tree -> whole(tree.elements()))
        .with("depth", tree -> whole(tree.depth()))
        .with("mean hops", tree -> each(tree.series().accessCost(), tree.series()))
        .with("mean swaps", tree -> each(tree.series().swaps(), tree.series()))
        .table();
  }

  private static String levels(List<Level> levels) {
    TextTable table =
        new TextTable().row("links into level", "messages", "use downward", "use upward", "dark");
    for (int i = 0; i < levels.size(); i++) {
      Level level = levels.get(i);
      table.row(
          whole(i),
          whole(level.messages()),
          Digits.percent(level.useDown()),
          Digits.percent(level.useUp()),
          Digits.percent(level.darkShare()));
    }
    return table.toString();
  }

  private static String times(RunResult run) {
    StringBuilder text = new StringBuilder();
    run.virtualSeconds().ifPresent(seconds -> text.append(time("virtual time", seconds, run)));
    return text + time("wall time   ", run.wallSeconds(), run);
  }

  private static String time(String name, double seconds, RunResult run) {
    double rate = run.requests() / seconds;
    return name
        + "  "
        + Picos.readable(seconds)
        + (seconds == 0 ? "" : ", " + Digits.of(rate) + " " + run.noun() + "s/s")
        + "\n";
  }

  private static String load(RunResult run) {
    Backlog backlog = run.network().backlog();
    boolean flows = run.runFlows().isPresent();
    return backlog == null
        ? ""
        : "source queue  "
            + Digits.of(backlog.mean())
            + (flows ? " open flows" : " requests")
            + " on average, "
            + whole(backlog.max())
            + " at most\n"
            + run.offeredLoadText()
            + (backlog.overloaded()
                ? "OVERLOADED: "
                    + (flows ? "flows" : "requests")
                    + " arrive faster than they are served, so latency grows with the run's length\n"
                : backlog
                    .verdict()
                    .advice()
                    .map(advice -> "The run is " + advice + "\n")
                    .orElse(""));
  }

  private static String finalState(RunResult run, FinalState state) {
    StringBuilder text = new StringBuilder();
    for (int level = 0; level <= run.depth(); level++) {
      text.append("level ").append(level).append(':');
      state
          .placement()
          .subList((1 << level) - 1, (2 << level) - 1)
          .forEach(label -> text.append(' ').append(label == null ? "-" : Names.printable(label)));
      text.append('\n');
    }
    return text + (Summary.of(run).containsKey("rotors") ? "rotors: " + state.rotors() + "\n" : "");
  }
}
