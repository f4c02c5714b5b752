package org.rotortree.metrics.internal.export;

import java.util.List;
import java.util.stream.IntStream;
import org.rotortree.metrics.internal.collect.Backlog;
import org.rotortree.metrics.internal.collect.Level;
import org.rotortree.metrics.internal.collect.LinkWork;
import org.rotortree.metrics.internal.collect.NetworkReport;
import org.rotortree.metrics.internal.collect.RunFacts;
import org.rotortree.metrics.internal.collect.RunFlows;
import org.rotortree.metrics.internal.collect.TotalCost;
import org.rotortree.metrics.internal.collect.TreeResult;
import org.rotortree.metrics.internal.flows.FlowJson;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Json;
import org.rotortree.metrics.internal.format.LatencyFields;
import org.rotortree.topology.Algorithms;

/** A result as {@code --json} and {@code summary.json} give it. Keys are kept in later releases. */
public final class Summary {
  private Summary() {}

  public static Fields of(RunResult run) {
    RunFacts facts = run.facts();
    NetworkReport network = run.network();
    Fields summary =
        Json.header()
            .with("algorithm", facts.algorithm())
            .with("engine", facts.engine())
            .with("protocol", facts.protocol())
            .with("window", facts.window())
            .with("swapPlan", facts.swapPlan())
            .with("swapCost", facts.swapCost())
            .with("parameters", facts.parameters())
            .with("link", facts.link())
            .with("seed", facts.seed())
            .with("partial", run.partial())
            .with("failure", run.failure())
            .with("trees", run.trees())
            .withAll(figures(run))
            .withAll(FlowJson.of(run.flowStatistics(), run.runFlows().map(RunFlows::mtuBytes)))
            .with("ports", run.ports().map(ports -> PortFigures.json(ports, run)))
            .with("wallSeconds", run.wallSeconds())
            .with(
                "latencyClock",
                run.timing() == null ? null : facts.link() == null ? "wall" : "virtual")
            .with("linkLayer", facts.link() == null ? null : linkLayer(network.linkWork()))
            .with("crossingMessages", network.crossings())
            .with("accessesByLevel", run.accessesByLevel())
            .with("levels", facts.link() == null ? null : levels(network.levels()));
    if (run.treeResults().stream().anyMatch(tree -> !tree.source().isEmpty())) {
      summary.with("perTree", run.treeResults().stream().map(tree -> tree(run, tree)).toList());
    }
    if (run.finalState().isPresent()) {
      summary.with("placement", run.placement());
      if (facts.algorithm().equals(Algorithms.ROTOR_PUSH.id()) || run.rotors().contains("R")) {
        summary.with("rotors", run.rotors());
      }
    }
    return summary;
  }

  /** Fewer keys of flows, and none without them, as there may be hundreds of trees. */
  private static Fields tree(RunResult run, TreeResult tree) {
    RunResult own = run.of(tree);
    return new Fields()
        .with("source", tree.source())
        .withAll(figures(own))
        .withAll(own.runFlows().isEmpty() ? new Fields() : FlowJson.totals(own.flowStatistics()));
  }

  private static Fields figures(RunResult run) {
    Backlog backlog = run.network().backlog();
    return new Fields()
        .with("depth", run.depth())
        .with("elements", run.treeResults().stream().mapToLong(TreeResult::elements).sum())
        .with("requests", run.requests())
        .with("accessCost", run.accessCost())
        .with("swaps", run.swaps())
        .with("totalCost", TotalCost.figure(run))
        .with("circuitChanges", run.circuitChanges())
        .with("entropy", run.entropy())
        .with("messages", run.messages())
        .with("retransmissions", run.retransmissions())
        .with("counters", run.messages().isPresent() ? run.counters() : null)
        .with("virtualSeconds", run.virtualSeconds())
        .with("requestsPerSecond", run.throughput())
        .with("deliveryLatency", run.deliveryLatency().map(LatencyFields::json))
        .with("completionLatency", run.completionLatency().map(LatencyFields::json))
        .with(
            "queueDepth",
            backlog == null
                ? null
                : new Fields().with("mean", backlog.mean()).with("max", backlog.max()))
        .with("offeredLoad", run.offeredLoad())
        .with("overloaded", run.overloaded())
        .withAll(backlog == null ? new Fields() : backlog.verdict().json());
  }

  private static Fields linkLayer(LinkWork work) {
    return new Fields()
        .with("acknowledgements", work.acknowledgements())
        .with("lost", work.lost())
        .with("duplicated", work.duplicated())
        .with("failedReconfigurations", work.failedReconfigurations());
  }

  private static List<Fields> levels(List<Level> levels) {
    return IntStream.range(0, levels.size())
        .mapToObj(
            i -> {
              Level level = levels.get(i);
              return new Fields()
                  .with("level", i)
                  .with("messages", level.messages())
                  .with("swaps", level.swaps())
                  .with("busySeconds", level.busySeconds())
                  .with("darkSeconds", level.darkSeconds())
                  .with("linkUse", level.use())
                  .with("linkUseDown", level.useDown())
                  .with("linkUseUp", level.useUp())
                  .with("darkShare", level.darkShare());
            })
        .toList();
  }
}
