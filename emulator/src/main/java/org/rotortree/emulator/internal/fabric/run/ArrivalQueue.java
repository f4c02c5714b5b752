package org.rotortree.emulator.internal.fabric.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.sim.TrafficOutlet;
import org.rotortree.traffic.fabric.Arrival;
import org.rotortree.traffic.fabric.Job;

/** The traffic stream's arrivals, one at a time and in time order. */
final class ArrivalQueue {
  private final FabricRuntime runtime;
  private final TrafficOutlet<List<Arrival>> outlet;
  private List<Arrival> batch = List.of();
  private int next;
  private long lastPicos;

  ArrivalQueue(FabricRuntime runtime, TrafficOutlet<List<Arrival>> outlet) {
    this.runtime = runtime;
    this.outlet = outlet;
  }

  /** Reads the first batch, and says whether it has a job. */
  boolean beginsWithJobs() {
    refill();
    return batch.stream().anyMatch(Job.class::isInstance);
  }

  private void refill() {
    batch = runtime.calling(runtime.job.supply().name(), outlet::nextPromptly).orElse(List.of());
    next = 0;
    runtime.stopIfAsked();
  }

  /** Null after the last. */
  @Nullable Arrival peek() {
    return next < batch.size() ? batch.get(next) : null;
  }

  Arrival take() {
    Arrival arrival = batch.get(next++);
    lastPicos = arrival.startPicos();
    if (next == batch.size()) {
      refill();
    }
    if (next < batch.size() && batch.get(next).startPicos() < lastPicos) {
      throw new RunFailure(
          runtime.job.supply().name()
              + " gave a start before the one ahead of it; they must come in time order");
    }
    return arrival;
  }
}
