package org.rotortree.emulator.internal.fabric.run;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pekko.NotUsed;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.stream.javadsl.Sink;
import org.apache.pekko.stream.javadsl.Source;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.fabric.rack.PacketTap;
import org.rotortree.emulator.internal.fabric.rack.Rack;
import org.rotortree.emulator.internal.sim.ActorSystems;
import org.rotortree.emulator.internal.sim.Dispatch;
import org.rotortree.emulator.internal.sim.Guardian;
import org.rotortree.emulator.internal.sim.RunControl;
import org.rotortree.emulator.internal.sim.RunWatch;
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
import org.rotortree.metrics.internal.fabric.SizeClassFigures;
import org.rotortree.metrics.internal.flows.FlowMeter;
import org.rotortree.metrics.internal.flows.FlowRecord;
import org.rotortree.metrics.internal.flows.FlowStatistics;
import org.rotortree.traffic.fabric.Arrival;

/**
 * Runs one fabric: the traffic stream, the actors, the stream of figures, and a watch for stalls.
 */
public final class FabricRunner {
  private static final int ARRIVALS_PER_BATCH = 512;
  private static final int MOST_MILLIS_TO_STOP = 1000;

  private final FabricJob job;
  private final ActorSystem<?> system;
  private final RunWatch watch;
  private final FlowMeter flows;
  // By the largest flow of each.
  private final NavigableMap<Long, FlowMeter> sizeClasses = new TreeMap<>();
  private final List<JobRecord> jobs = new ArrayList<>();
  private final Stopwatch stopwatch = new Stopwatch();
  private final CompletableFuture<Boolean> clockStopped = new CompletableFuture<>();
  // Null until the engine's thread has built the racks.
  volatile @Nullable FlowSource built;
  private volatile @Nullable Guardian<FlowSource.Step> guardian;
  private @Nullable StepSink steps;

  FabricRunner(FabricJob job, ActorSystem<?> system, Consumer<List<FlowRecord>> table) {
    this.job = job;
    this.system = system;
    watch = new RunWatch(new SystemTermination(system));
    flows = new FlowMeter(0, job.warmUpPicos(), table);
    Stream.concat(job.sizeLimits().stream(), Stream.of(Long.MAX_VALUE))
        .forEach(
            limit -> sizeClasses.put(limit, new FlowMeter(0, job.warmUpPicos(), unwanted -> {})));
  }

  /**
   * A failure does not throw: it is part of the result, beside what finished before it.
   *
   * @param table takes the flows that count, as they finish
   */
  public static FabricRun run(
      FabricJob job,
      ActorSystem<?> system,
      RunControl control,
      Consumer<List<FlowRecord>> table,
      @Nullable StepSink steps) {
    FabricRunner runner = new FabricRunner(job, system, table);
    runner.steps = steps;
    Optional<String> unfit = ActorSystems.unfitness(system);
    try {
      return unfit.isEmpty()
          ? runner.run(control, null)
          : runner.result(FabricCounts.NONE, false, unfit.get());
    } catch (RuntimeException e) {
      runner.watch.fail(e);
      return runner.result(FabricCounts.NONE, false, runner.watch.cause());
    }
  }

  FabricRun run(RunControl control, @Nullable PacketTap tap) {
    // Pekko's functions are serializable, and so may name only what is public.
    Consumer<FabricMeter.Finished> fold = this::fold;
    StreamInlet<FabricMeter.Finished> inlet =
        new StreamInlet<>(Sink.foreach(fold::accept), Dispatch.STREAMS_BESIDE, watch, system);
    try (TrafficOutlet<List<Arrival>> outlet =
        new TrafficOutlet<>(traffic(), Dispatch.STREAMS_BESIDE, () -> false, watch, system)) {
      FabricRuntime runtime = new FabricRuntime(job, watch, control::stopped);
      runtime.steps = steps;
      try {
        boolean whole =
            Boolean.TRUE.equals(
                watch.supervise(
                    () ->
                        drive(
                            runtime, new ArrivalQueue(runtime, outlet), inlet::offer, control, tap),
                    control,
                    job.means().stallMillis()));
        // After a failure from outside, the clock's thread must leave the meters first. A hung one
        // never touches them.
        Waits.done(clockStopped, MOST_MILLIS_TO_STOP);
        stopwatch.stop();
        FlowSource source = built;
        inlet.drain(source == null ? new FabricMeter.Finished() : source.ledger.meter.takeBatch());
        String cause = watch.cause();
        long nowPicos =
            Math.max(
                runtime.clock.nowPicos(),
                source == null ? 0 : source.racks.partitions.latestPicos());
        String hung = hung(runtime, source);
        ControllerActor controller = source == null || hung != null ? null : source.controller;
        return result(
            source == null
                ? FabricCounts.NONE
                : source.ledger.meter.counts(
                    nowPicos,
                    whole,
                    controller == null ? null : controller.book.circuits(),
                    source.openJobs),
            whole && cause == null,
            hung != null
                ? "%s has not returned from its call at %s; %s"
                    .formatted(hung, Picos.readable(Picos.toSeconds(nowPicos)), cause)
                : cause);
      } finally {
        Optional.ofNullable(built).ifPresent(source -> source.racks.close());
        Optional.ofNullable(guardian)
            .ifPresent(
                parent ->
                    Waits.done(parent.stop(), watch.failure().isDone() ? 0 : MOST_MILLIS_TO_STOP));
      }
    }
  }

  /** The user's code that a thread of the run is still in, if there is any. */
  private static @Nullable String hung(FabricRuntime runtime, @Nullable FlowSource source) {
    String called = runtime.called;
    return called != null || source == null
        ? called
        : Stream.of(source.racks.all)
            .map(Rack::callee)
            .filter(callee -> callee != Rack.Callee.NOBODY)
            .findFirst()
            .map(runtime::nameOf)
            .orElse(null);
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
      while (batch.size() < ARRIVALS_PER_BATCH && arrivals.hasNext()) {
        batch.add(arrivals.next());
      }
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      throw new UserCodeFailure(job.supply().name(), "as it made flows", e);
    }
    return batch;
  }

  private synchronized void fold(FabricMeter.Finished batch) {
    flows.add(batch.flows());
    batch.flows().stream()
        .collect(Collectors.groupingBy(flow -> sizeClasses.ceilingEntry(flow.bytes()).getValue()))
        .forEach(FlowMeter::add);
    jobs.addAll(batch.jobs());
  }

  /** Says whether all the work was done. */
  private boolean drive(
      FabricRuntime runtime,
      ArrivalQueue arrivals,
      Consumer<FabricMeter.Finished> figures,
      RunControl control,
      @Nullable PacketTap tap) {
    try {
      int count = partitions(arrivals.beginsWithJobs(), control);
      FlowSource source =
          new FlowSource(runtime, arrivals, new Racks(runtime, count, tap), figures);
      built = source;
      if (job.means().engine().actors()) {
        Guardian<FlowSource.Step> parent =
            new Guardian<>(system, source.behavior(), Dispatch.INLINE);
        guardian = parent;
        source.runsAs(parent.child());
      }
      source.begin();
      stopwatch.restart();
      try {
        new WindowLoop(source).run();
      } catch (RuntimeException | Error e) {
        runtime.fail(e);
      }
      source.racks.partitions.awaitQuiet(MOST_MILLIS_TO_STOP / 2);
      if (source.controller != null && runtime.ended.join()) {
        source.controller.showLastFlows();
      }
      return runtime.ended.join();
    } finally {
      clockStopped.complete(true);
    }
  }

  private int partitions(boolean hasJobs, RunControl control) {
    String obstacle =
        hasJobs
            ? "one step of a job can start flows in several racks at once"
            : job.timing().circuit().latencyPicos() == 0 ? "circuits have no latency" : null;
    if (obstacle != null && job.means().asked() && job.means().partitions() > 1) {
      control.noteOnce("this run uses one partition, ", "as " + obstacle);
    }
    return obstacle == null ? Math.min(job.means().partitions(), job.racks().switches()) : 1;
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
        Optional.ofNullable(built).map(source -> source.racks.partitions.count()).orElse(1),
        !whole,
        Optional.ofNullable(failure),
        sizeClasses.entrySet().stream()
            .map(one -> new SizeClassFigures(one.getKey(), one.getValue().take().all()))
            .toList(),
        Optional.empty());
  }
}
