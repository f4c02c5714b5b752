package org.rotortree.metrics.internal.fabric;

import java.util.Optional;
import org.rotortree.metrics.internal.flows.FlowJson;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Json;
import org.rotortree.metrics.internal.format.LatencyFields;

/**
 * A fabric's result as {@code --json} and {@code summary.json} give it. Keys are kept in later
 * releases.
 */
final class FabricJson {
  private FabricJson() {}

  static Fields of(FabricRun run) {
    FabricFacts facts = run.facts();
    return Json.header()
        .with("network", "fabric")
        .with("model", FabricFacts.MODEL)
        .with("topology", facts.topology())
        .with("transport", facts.transport())
        .with("partial", run.partial())
        .with("failure", run.failure())
        .with("engine", facts.engine())
        .with("partitions", run.partitions())
        .with("link", facts.link())
        .with("seed", facts.seed())
        .with("racks", facts.racks())
        .with("hosts", facts.hosts())
        .with("ports", facts.ports())
        .with("switches", facts.switches())
        .with("circuits", facts.circuits())
        .with("routing", facts.routing())
        .with("queueBytes", facts.queueBytes())
        .with("firstWindow", facts.firstWindow())
        .with("algorithm", facts.algorithm())
        .with("parameters", facts.parameters())
        .withAll(FlowJson.of(Optional.of(run.statistics()), Optional.of(facts.mtuBytes())))
        .with("packets", run.packets())
        .with("deliveredBytes", run.deliveredBytes())
        .with("meanHops", run.meanHops())
        .withAll(run.counts().total().counts().fields())
        .with("looped", run.counts().trouble().looped())
        .with("failedFlows", run.failedFlows())
        .with("failedJobs", run.counts().trouble().failedJobs())
        .with("mostStoredBytes", run.mostStoredBytes())
        .with("protocolMessages", run.protocolMessages())
        .with("counters", run.counters())
        .with("circuitChanges", run.circuitChanges())
        .with("darkShare", run.darkShare())
        .with("offeredLoad", run.offeredLoad())
        .withAll(run.counts().verdict().json())
        .with("cost", run.cost())
        .with("largestSwitch", facts.cost().largestSwitch())
        .with("capacity", run.capacity().map(Capacity::json))
        .with(
            "links",
            new Fields()
                .with("hostToRack", links(run, LinkUse.Kind.HOST_TO_RACK))
                .with("circuits", links(run, LinkUse.Kind.CIRCUIT))
                .with("rackToHost", links(run, LinkUse.Kind.RACK_TO_HOST)))
        .with("jobs", run.finishedJobs())
        .with("unfinishedJobs", run.counts().unfinishedJobs())
        .with("jobCompletion", run.jobTimes(false).map(LatencyFields::json))
        .with("iterationTime", run.jobTimes(true).map(LatencyFields::json))
        .with("virtualSeconds", run.virtualSeconds())
        .with("wallSeconds", run.wallSeconds());
  }

  private static Fields links(FabricRun run, LinkUse.Kind kind) {
    LinkUse all = run.allLinks(kind);
    return new Fields()
        .with("meanUse", all.use())
        .with("mostUse", run.mostUse(kind))
        .with("longestQueueBytes", all.longestQueueBytes())
        .with("trimmed", all.trimmed())
        .with("dropped", all.dropped());
  }
}
