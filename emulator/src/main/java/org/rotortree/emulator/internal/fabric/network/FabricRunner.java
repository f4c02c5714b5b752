package org.rotortree.emulator.internal.fabric.network;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.pekko.NotUsed;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.stream.javadsl.Sink;
import org.apache.pekko.stream.javadsl.Source;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.ActorSystems;
import org.rotortree.emulator.internal.sim.Dispatch;
import org.rotortree.emulator.internal.sim.Guardian;
import org.rotortree.emulator.internal.sim.RunControl;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.sim.RunWatch;
import org.rotortree.emulator.internal.sim.SingleThreadMailbox;
import org.rotortree.emulator.internal.sim.Stopwatch;
import org.rotortree.emulator.internal.sim.StreamInlet;
import org.rotortree.emulator.internal.sim.SystemTermination;
import org.rotortree.emulator.internal.sim.TrafficOutlet;
import org.rotortree.emulator.internal.sim.Waits;
import org.rotortree.internal.Picos;
import org.rotortree.internal.UserCodeFailure;
import org.rotortree.metrics.internal.fabric.FabricCounts;
import org.rotortree.metrics.internal.fabric.FabricRun;
import org.rotortree.metrics.internal.fabric.JobRecord;
import org.rotortree.metrics.internal.fabric.LinkUse;
import org.rotortree.metrics.internal.flows.FlowMeter;
import org.rotortree.metrics.internal.flows.FlowRecord;
import org.rotortree.metrics.internal.flows.FlowStatistics;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.traffic.fabric.Arrival;

/**
 * Runs one fabric: the traffic stream, the actors, the stream of figures, and a watch for stalls.
 */
public final class FabricRunner {
  private static final int ARRIVALS_A_BATCH = 512;
  private static final int MOST_MILLIS_TO_STOP = 1000;

  private final FabricJob job;
  private final ActorSystem<?> system;
  private final RunWatch watch;
  private final FlowMeter flows;
  private final List<JobRecord> jobs = new ArrayList<>();
  private final Stopwatch stopwatch = new Stopwatch();
  private final CompletableFuture<Boolean> clockStopped = new CompletableFuture<>();

  private FabricRunner(FabricJob job, ActorSystem<?> system, Consumer<List<FlowRecord>> table) {
    this.job = job;
    this.system = system;
    watch = new RunWatch(new SystemTermination(system));
    flows = new FlowMeter(0, job.warmUpPicos(), table);
  }

  /**
   * A failure does not throw: it is part of the result, beside what finished before it.
   *
   * @param table takes the flows that count, as they finish
   */
  public static FabricRun run(
      FabricJob job, ActorSystem<?> system, RunControl control, Consumer<List<FlowRecord>> table) {
    return run(job, system, control, table, null);
  }

  static FabricRun run(
      FabricJob job,
      ActorSystem<?> system,
      RunControl control,
      Consumer<List<FlowRecord>> table,
      @Nullable PacketTap tap) {
    FabricRunner runner = new FabricRunner(job, system, table);
    Optional<String> unfit = ActorSystems.unfitness(system);
    try {
      return unfit.isEmpty()
          ? runner.run(control, tap)
          : runner.result(FabricCounts.NONE, false, unfit.get());
    } catch (RuntimeException e) {
      runner.watch.fail(e);
      return runner.result(FabricCounts.NONE, false, runner.watch.cause());
    }
  }

  private FabricRun run(RunControl control, @Nullable PacketTap tap) {
    // Pekko's functions are serializable, and so may name only what is public.
    Consumer<FabricMeter.Finished> fold = this::fold;
    StreamInlet<FabricMeter.Finished> inlet =
        new StreamInlet<>(Sink.foreach(fold::accept), Dispatch.STREAMS_BESIDE, watch, system);
    try (TrafficOutlet<List<Arrival>> outlet =
        new TrafficOutlet<>(traffic(), Dispatch.STREAMS_BESIDE, () -> false, watch, system)) {
      FabricRuntime runtime = new FabricRuntime(job, watch, control::stopped, inlet::offer, tap);
      CircuitSwitch circuits = new CircuitSwitch(runtime);
      ControllerActor controller =
          job.facts().controlled() ? new ControllerActor(runtime, circuits) : null;
      FlowSource source = new FlowSource(runtime, outlet, controller);
      Guardian<FlowSource.Step> guardian =
          job.engine().actors() ? new Guardian<>(system, source.behavior(), Dispatch.INLINE) : null;
      try {
        boolean whole =
            Boolean.TRUE.equals(
                watch.supervise(
                    () -> drive(source, guardian, controller), control, job.stallMillis()));
        // After a failure from outside, the clock's thread must leave the meters first. A hung one
        // never touches them.
        Waits.done(clockStopped, MOST_MILLIS_TO_STOP);
        stopwatch.stop();
        inlet.drain(runtime.meter.takeBatch());
        String cause = watch.cause();
        String hung = runtime.called;
        List<Circuit> last =
            controller == null || hung != null
                ? job.wiring().circuits()
                : controller.book.circuits();
        List<LinkUse> links = Stream.concat(circuits.close().stream(), hostLinks(runtime)).toList();
        return result(
            runtime.meter.counts(
                runtime.clock.nowPicos(),
                whole,
                circuits.darkPortPicos(),
                links,
                last,
                source.openJobs),
            whole && cause == null,
            hung != null
                ? "%s has not returned from its call at %s; %s"
                    .formatted(
                        hung, Picos.readable(Picos.toSeconds(runtime.clock.nowPicos())), cause)
                : cause);
      } finally {
        if (guardian != null) {
          Waits.done(guardian.stop(), watch.failure().isDone() ? 0 : MOST_MILLIS_TO_STOP);
        }
      }
    }
  }

  private Source<List<Arrival>, NotUsed> traffic() {
    Supplier<Stream<List<Arrival>>> batches =
        () -> {
          Iterator<? extends Arrival> arrivals = job.supply().arrivals();
          return Stream.generate(() -> nextBatch(arrivals)).takeWhile(batch -> !batch.isEmpty());
        };
    return Source.fromJavaStream(batches::get);
  }

  private List<Arrival> nextBatch(Iterator<? extends Arrival> arrivals) {
    List<Arrival> batch = new ArrayList<>();
    try {
      while (batch.size() < ARRIVALS_A_BATCH && arrivals.hasNext()) {
        batch.add(arrivals.next());
      }
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      throw new UserCodeFailure(job.supply().name(), "as it made flows", e);
    }
    return batch;
  }

  private synchronized void fold(FabricMeter.Finished batch) {
    flows.add(batch.flows());
    jobs.addAll(batch.jobs());
  }

  /** Says whether all the work was done. */
  private boolean drive(
      FlowSource source,
      @Nullable Guardian<FlowSource.Step> guardian,
      @Nullable ControllerActor controller) {
    FabricRuntime runtime = source.runtime;
    try {
      if (guardian != null) {
        source.runsAs(guardian.child());
      }
      SingleThreadMailbox.sharedDuring(source::begin);
      stopwatch.restart();
      runtime.clock.run(runtime.ended);
      if (!runtime.ended.isDone()) {
        throw new RunFailure(
            "deadlock: no packet is in flight"
                + runtime.ledger.pairs().stream()
                    .findFirst()
                    .map(
                        pair ->
                            ", and flows from rack %s to rack %s wait for a circuit that no controller will make"
                                .formatted(pair.from, pair.to))
                    .orElse(""));
      }
      if (controller != null && runtime.ended.join()) {
        controller.showLastFlows();
      }
      return runtime.ended.join();
    } finally {
      clockStopped.complete(true);
    }
  }

  private static Stream<LinkUse> hostLinks(FabricRuntime runtime) {
    long span = runtime.meter.spanUntil(runtime.clock.nowPicos());
    return Stream.of(runtime.switches)
        .flatMap(rack -> Stream.of(rack.hosts))
        .flatMap(
            host ->
                Stream.of(
                    host.up.takeUse(LinkUse.Kind.HOST_TO_RACK, host.number, host.rack.number, span),
                    host.down.takeUse(
                        LinkUse.Kind.RACK_TO_HOST, host.rack.number, host.number, span)));
  }

  private synchronized FabricRun result(
      FabricCounts counts, boolean whole, @Nullable String failure) {
    long started = counts.total().startedFlows();
    long planned = whole ? started : Math.max(started, job.supply().flows().orElse(0));
    return new FabricRun(
        job.facts(),
        FlowStatistics.merge(List.of(flows.take()), planned),
        counts,
        List.copyOf(jobs),
        stopwatch.seconds(),
        !whole,
        Optional.ofNullable(failure));
  }
}
