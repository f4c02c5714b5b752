package org.rotortree.metrics.internal.fabric;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.Latency;
import org.rotortree.metrics.internal.flows.FlowColumns;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.topology.fabric.Circuit;

/** A fabric's results as rows of CSV files. */
public final class FabricTables {
  private FabricTables() {}

  /** The whole run as one row. */
  public static Fields totals(FabricRun run) {
    Fields row =
        new Fields()
            .with("racks", run.facts().racks())
            .with("hosts", run.facts().hosts())
            .with("ports", run.facts().ports())
            .with("switches", run.facts().switches())
            .with("packets", run.packets())
            .with("delivered_bytes", run.deliveredBytes())
            .with("mean_hops", run.meanHops())
            .withAll(run.counts().total().counts().fields())
            .with("looped", run.counts().trouble().looped())
            .with("failed_flows", run.failedFlows())
            .with("most_stored_bytes", run.mostStoredBytes())
            .with("protocol_messages", run.protocolMessages())
            .with("circuit_changes", run.circuitChanges())
            .with("dark_share", run.darkShare())
            .with("offered_load", run.offeredLoad())
            .with("overloaded", run.counts().overloaded())
            .with("load_verdict", Names.of(run.counts().verdict().answer()))
            .with("load_asked", run.facts().conditions().load())
            .with("rewires", run.facts().controlled())
            .with("cost", run.cost())
            .with("largest_switch", run.facts().cost().largestSwitch())
            .with("virtual_s", run.virtualSeconds())
            .withAll(FlowColumns.of(Optional.of(run.statistics())))
            .withAll(FlowColumns.bySize(run.statistics()));
    run.capacity()
        .ifPresent(
            found ->
                row.with("capacity_steady_load", found.steadyLoad())
                    .with("capacity_overloaded_load", found.overloadedLoad())
                    .with("capacity_bound_load", found.boundLoad()));
    run.sizeClasses()
        .forEach(
            one -> row.with(one.column(), one.flows().completionTimes().map(Latency::meanSeconds)));
    return row.with("jobs", run.finishedJobs())
        .with("job_completion_mean_s", run.jobTimes(false).map(Latency::meanSeconds))
        .with("iteration_mean_s", run.jobTimes(true).map(Latency::meanSeconds))
        .with("iteration_p99_s", run.jobTimes(true).map(times -> times.percentileSeconds(99)));
  }

  public static Stream<Fields> timeSeries(FabricRun run) {
    List<Tally> rows = run.counts().timeline();
    return IntStream.range(1, rows.size())
        .mapToObj(
            i -> {
              Tally step = rows.get(i).since(rows.get(i - 1));
              double flows = (double) step.finishedFlows();
              return new Fields()
                  .with("start_s", Picos.toSeconds(rows.get(i - 1).picos()))
                  .with("end_s", Picos.toSeconds(rows.get(i).picos()))
                  .with("delivered_bytes", step.deliveredBytes())
                  .with("throughput_bits_per_s", step.bitsPerSecond(step.deliveredBytes()))
                  .with("offered_bits_per_s", step.bitsPerSecond(step.offeredBytes()))
                  .with("waiting_bytes", rows.get(i).waitingBytes())
                  .with("flows_started", step.startedFlows())
                  .with("flows_finished", step.finishedFlows())
                  .with(
                      "flow_completion_mean_s",
                      flows == 0 ? null : step.completionPicos() / flows / Picos.PER_SECOND)
                  .with("slowdown_mean", flows == 0 ? null : step.slowdowns() / flows)
                  .with("mean_hops", step.packets() == 0 ? null : step.meanHops())
                  .withAll(step.counts().fields())
                  .with("circuit_changes", step.circuitChanges());
            });
  }

  public static Stream<Fields> links(FabricRun run) {
    return run.counts().links().stream()
        .map(
            link ->
                new Fields()
                    .with("kind", Names.of(link.kind()))
                    .with("from", link.from())
                    .with("to", link.to())
                    .with("use", link.use())
                    .with("longest_queue_bytes", link.longestQueueBytes())
                    .with("trimmed", link.trimmed())
                    .with("wire_bytes", link.wireBytes())
                    .with("lit_s", link.litPicos() / Picos.PER_SECOND)
                    .with("dropped", link.dropped())
                    .with("from_name", run.facts().names().from(link))
                    .with("to_name", run.facts().names().to(link)));
  }

  /** The circuits that were lit at the end, as an edge list, which {@code --graph} reads. */
  public static Stream<Fields> circuits(FabricRun run) {
    return run.counts().litCircuits().stream()
        .sorted(Comparator.comparingInt(Circuit::a).thenComparingInt(Circuit::b))
        .map(
            circuit ->
                new Fields()
                    .with("one_end", circuit.a())
                    .with("other_end", circuit.b())
                    .with("one_end_name", run.facts().names().ofSwitch(circuit.a()))
                    .with("other_end_name", run.facts().names().ofSwitch(circuit.b())));
  }

  public static Stream<Fields> jobs(FabricRun run) {
    return run.jobRecords().stream()
        .map(
            job ->
                new Fields()
                    .with("job", job.name())
                    .with("iteration", job.iteration() == 0 ? null : job.iteration())
                    .with("start_s", Picos.toSeconds(job.startPicos()))
                    .with("duration_s", Picos.toSeconds(job.durationPicos()))
                    .with("flows", job.flows())
                    .with("bytes", job.bytes()));
  }
}
