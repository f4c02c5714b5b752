package org.rotortree.emulator.internal.fabric.run;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pekko.actor.NoSerializationVerificationNeeded;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.fabric.rack.Rack;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.internal.UserCodeFailure;
import org.rotortree.metrics.internal.fabric.FabricFacts;
import org.rotortree.topology.fabric.RackFlow;
import org.rotortree.topology.fabric.Routing;
import org.rotortree.topology.fabric.Schedule;
import org.rotortree.traffic.fabric.Arrival;
import org.rotortree.traffic.fabric.Flow;
import org.rotortree.traffic.fabric.Job;

/**
 * Takes arrivals from the traffic stream, hands each flow to its rack, and takes the jobs' steps.
 * It is the parent of the other actors.
 */
final class FlowSource extends FabricActor<FlowSource.Step> {
  /** Something to do at this instant. */
  record Step(Runnable action) implements NoSerializationVerificationNeeded {}

  final Racks racks;
  final Rewiring rewiring;
  final FlowLedger ledger;
  final @Nullable ControllerActor controller;
  long startedJobs;
  long openJobs;
  // The open jobs that still have a flow or a pause to wait for.
  long activeJobs;

  private final ArrivalQueue arrivals;
  private final @Nullable Function<RackFlow, Routing> routing;
  private final String topology;
  private final Step nextArrival = new Step(this::takeArrival);
  private @Nullable ProgressCheck progress;

  FlowSource(
      FabricRuntime runtime,
      ArrivalQueue arrivals,
      Racks racks,
      Consumer<FabricMeter.Finished> figures) {
    super(runtime);
    this.arrivals = arrivals;
    this.racks = racks;
    rewiring = new Rewiring(runtime, racks);
    ledger = new FlowLedger(runtime, racks, rewiring, figures);
    controller =
        runtime.job.hasController() ? new ControllerActor(runtime, racks, rewiring, ledger) : null;
    topology = runtime.nameOf(Rack.Callee.TOPOLOGY);
    routing = runtime.job.wiring().routing().orElse(null);
  }

  void begin() {
    runtime.workAdded();
    tell(
        new Step(
            () -> {
              racks.spawnUnder(context());
              if (controller != null) {
                controller.spawnUnder(context(), "controller");
              }
              if (arrivals.peek() == null) {
                runtime.workDone();
              }
            }));
  }

  @Override
  void act(Step step) {
    step.action().run();
  }

  /** Through the clock, as no actor may be told something while it is itself telling this one. */
  void later(long picos, Runnable action) {
    runtime.workAdded();
    runtime.clock.schedule(
        picos,
        () -> {
          tell(new Step(action));
          runtime.workDone();
        });
  }

  long nextArrivalPicos() {
    Arrival next = arrivals.peek();
    return next == null ? Long.MAX_VALUE : Clock.plus(next.startPicos(), 0);
  }

  /**
   * Whether the next arrival can be handed to its rack ahead of its time. A job's steps may start
   * flows at any instant before it.
   */
  boolean nextIsPlainFlow() {
    return activeJobs == 0 && arrivals.peek() instanceof Flow;
  }

  void admitNext() {
    tell(nextArrival);
  }

  private void takeArrival() {
    Arrival arrival = arrivals.take();
    if (arrival instanceof Job job) {
      later(job.startPicos(), () -> new OpenJob(job, this).begin());
    } else {
      start((Flow) arrival, null);
    }
    if (arrivals.peek() == null && runtime.job.means().endsWithArrivals()) {
      runtime.ended.complete(true);
    }
    if (arrivals.peek() == null) {
      runtime.workDone();
    }
  }

  void start(Flow flow, StartedFlow.@Nullable Waiter waiter) {
    FabricFacts facts = runtime.job.facts();
    int last = facts.racks() * facts.hosts() - 1;
    if (Math.max(flow.source(), flow.destination()) > last) {
      throw new RunFailure(
          "%s has a flow from host %s to host %s, and the last host is %s"
              .formatted(runtime.job.supply().name(), flow.source(), flow.destination(), last));
    }
    int from = flow.source() / facts.hosts();
    int to = flow.destination() / facts.hosts();
    RackFlow crossing = from == to ? null : new RackFlow(from, to, flow.bytes());
    if (progress == null) {
      rewiring.circuits.startAccounts(flow.startPicos());
      long epochPicos =
          controller != null
              ? controller.epochPicos()
              : runtime.job.wiring().schedule().map(Schedule::slotPicos).orElse(0L);
      progress = new ProgressCheck(runtime, racks, rewiring, ledger, epochPicos);
    }
    progress.flowStarted(flow.startPicos());
    if (controller != null) {
      controller.flowStarted(crossing, flow.startPicos());
    }
    ledger.start(flow, crossing == null ? null : routingOf(crossing), waiter);
  }

  /** Null if the flow follows the run's routing. */
  private @Nullable Routing routingOf(RackFlow flow) {
    try {
      Routing own =
          routing == null
              ? runtime.job.routing()
              : requireNonNull(
                  runtime.calling(topology, () -> routing.apply(flow)), "it chose null");
      return own == runtime.job.routing() ? null : own;
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      throw new UserCodeFailure(topology, "to route a flow", e);
    }
  }
}
