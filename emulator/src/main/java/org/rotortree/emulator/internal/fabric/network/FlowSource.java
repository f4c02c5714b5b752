package org.rotortree.emulator.internal.fabric.network;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.pekko.actor.NoSerializationVerificationNeeded;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.sim.TrafficOutlet;
import org.rotortree.internal.Names;
import org.rotortree.internal.UserCodeFailure;
import org.rotortree.metrics.internal.fabric.FabricFacts;
import org.rotortree.topology.fabric.RackFlow;
import org.rotortree.topology.fabric.Routing;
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

  long startedJobs;
  long openJobs;
  private final TrafficOutlet<List<Arrival>> outlet;
  private final @Nullable ControllerActor controller;
  private final @Nullable Function<RackFlow, Routing> routing;
  private final String topology;
  private Iterator<Arrival> batch = Collections.emptyIterator();

  FlowSource(
      FabricRuntime runtime,
      TrafficOutlet<List<Arrival>> outlet,
      @Nullable ControllerActor controller) {
    super(runtime);
    this.outlet = outlet;
    this.controller = controller;
    topology = "the topology " + Names.printable(runtime.job.facts().topology());
    routing = runtime.job.wiring().routing().orElse(null);
  }

  void begin() {
    runtime.workAdded();
    tell(
        new Step(
            () -> {
              for (SwitchActor one : runtime.switches) {
                one.spawnUnder(context(), "switch-" + one.number);
              }
              if (controller != null) {
                controller.spawnUnder(context(), "controller");
              }
              awaitArrival();
            }));
  }

  @Override
  void act(Step step) {
    step.action().run();
    runtime.workDone();
  }

  /** Through the clock, as no actor may be told something while it is itself telling this one. */
  void later(long picos, Runnable action) {
    runtime.workAdded();
    runtime.at(picos, () -> tell(new Step(action)));
  }

  private void awaitArrival() {
    if (!batch.hasNext()) {
      batch =
          runtime
              .calling(runtime.job.supply().name(), outlet::nextPromptly)
              .orElse(List.of())
              .iterator();
      runtime.stopIfAsked();
    }
    if (batch.hasNext()) {
      Arrival arrival = batch.next();
      if (arrival.startPicos() < runtime.clock.nowPicos()) {
        throw new RunFailure(
            runtime.job.supply().name()
                + " gave a start before the one ahead of it; they must come in time order");
      }
      later(
          Clock.plus(arrival.startPicos(), 0),
          () -> {
            if (arrival instanceof Job job) {
              new OpenJob(job, this).begin();
            } else {
              start((Flow) arrival, null);
            }
            awaitArrival();
          });
    }
  }

  void start(Flow flow, @Nullable Runnable then) {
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
    runtime.requireRoom();
    runtime.workAdded();
    runtime.meter.started(flow);
    if (controller != null) {
      controller.flowStarted(crossing);
    }
    runtime.switches[from].tell(
        new SwitchMessage.Start(
            runtime.meter.startedFlows,
            flow,
            crossing == null ? Routing.SHORTEST : routingOf(crossing),
            then));
  }

  private Routing routingOf(RackFlow flow) {
    try {
      return routing == null
          ? runtime.job.routing()
          : requireNonNull(runtime.calling(topology, () -> routing.apply(flow)), "it chose null");
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      throw new UserCodeFailure(topology, "to route a flow", e);
    }
  }
}
