package org.rotortree.emulator.internal.fabric.plan;

import java.util.List;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.fabric.run.CapacitySearch;
import org.rotortree.emulator.internal.fabric.run.FabricJob;
import org.rotortree.emulator.internal.fabric.run.FabricRunner;
import org.rotortree.emulator.internal.fabric.run.StepSink;
import org.rotortree.emulator.internal.flows.Volume;
import org.rotortree.emulator.internal.sim.RunControl;
import org.rotortree.metrics.internal.fabric.FabricRun;
import org.rotortree.metrics.internal.flows.FlowRecord;

/**
 * One topology under one transport.
 *
 * @param capacity null unless its capacity is to be found
 * @param probeFlows the flows of the shortest probe
 */
public record PlannedRun(FabricJob job, CapacitySearch.@Nullable Jobs capacity, long probeFlows) {
  /** A failure does not throw: it is part of the result. */
  public FabricRun run(
      ActorSystem<?> system,
      RunControl control,
      Consumer<List<FlowRecord>> table,
      @Nullable StepSink steps) {
    return capacity == null
        ? FabricRunner.run(job, system, control, table, steps)
        : CapacitySearch.run(capacity, probeFlows, system, control, table);
  }

  /** About what it will send. A search makes some twenty runs' worth of probes. */
  public Volume volume() {
    Volume one = job.volume();
    return capacity == null
        ? one
        : new Volume(20 * one.packets(), (long) Math.min(1e18, 20.0 * (double) one.bytes()));
  }
}
