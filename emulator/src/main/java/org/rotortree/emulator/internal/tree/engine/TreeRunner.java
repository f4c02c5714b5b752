package org.rotortree.emulator.internal.tree.engine;

import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.pekko.Done;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.stream.Attributes;
import org.apache.pekko.stream.javadsl.Keep;
import org.apache.pekko.stream.javadsl.Sink;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.flows.FlowOptions;
import org.rotortree.emulator.internal.flows.PacketScheduler;
import org.rotortree.emulator.internal.sim.ActorSystems;
import org.rotortree.emulator.internal.sim.Dispatch;
import org.rotortree.emulator.internal.sim.RunControl;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.sim.RunWatch;
import org.rotortree.emulator.internal.sim.SystemTermination;
import org.rotortree.emulator.internal.sim.TrafficOutlet;
import org.rotortree.emulator.internal.sim.Waits;
import org.rotortree.emulator.internal.tree.actors.DrivenNetwork;
import org.rotortree.emulator.internal.tree.actors.MetricsInlet;
import org.rotortree.emulator.internal.tree.host.JournalWriter;
import org.rotortree.emulator.internal.tree.host.TrackedRequest;
import org.rotortree.emulator.internal.tree.virtual.VirtualNetwork;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.collect.MetricsCollector;
import org.rotortree.metrics.internal.collect.NetworkReport;
import org.rotortree.metrics.internal.collect.Series;
import org.rotortree.metrics.internal.collect.Totals;
import org.rotortree.metrics.internal.collect.TreeResult;
import org.rotortree.metrics.internal.flows.FlowMeter;
import org.rotortree.topology.internal.Snapshot;
import org.rotortree.traffic.internal.Batch;
import org.rotortree.traffic.internal.TreeTraffic;

/**
 * Runs trees in one actor system: traffic stream, engine, metrics stream, and a watch for stalls.
 */
public final class TreeRunner implements TreeExecutor {

  private final ActorSystem<?> system;
  private final SystemTermination life;
  private final AtomicInteger running = new AtomicInteger();
  private final Queue<CompletableFuture<Done>> releasing = new ConcurrentLinkedQueue<>();

  public TreeRunner(ActorSystem<?> system) {
    this.system = system;
    life = new SystemTermination(system);
  }

  @Override
  public TreeResult run(TreeJob job, RunControl control, TreeObservers observers) {
    return run(job, control, observers, TreeRunner::localNetwork);
  }

  private static DrivenNetwork localNetwork(PreparedTree prepared) {
    TreeOptions options = prepared.job().options();
    return options.engine().virtualTime()
        ? new VirtualNetwork(
            options.link(),
            options.faults(),
            prepared.job().seed(),
            prepared.layout().depth(),
            options.protocol().protocol().usesRawLinks(),
            prepared.journal())
        : new LiveNetwork(prepared.system());
  }

  public TreeResult run(
      TreeJob job,
      RunControl control,
      TreeObservers observers,
      Function<PreparedTree, DrivenNetwork> network) {
    Optional<String> unfit = ActorSystems.unfitness(system);
    if (unfit.isPresent()) {
      return notRun(job, unfit.get());
    }
    awaitReleases();
    try {
      // With a tree on every core, handing batches to other threads only adds switches.
      boolean crowded = running.incrementAndGet() >= Runtime.getRuntime().availableProcessors();
      Attributes streams =
          crowded && !job.options().engine().messages()
              ? Dispatch.STREAMS_INLINE
              : Dispatch.STREAMS_BESIDE;
      return run(job, control, observers, network, streams);
    } catch (RuntimeException e) {
      if (life.explainsFailure()) {
        return notRun(job, SystemTermination.TERMINATED);
      }
      throw e;
    } finally {
      running.decrementAndGet();
    }
  }

  private TreeResult run(
      TreeJob job,
      RunControl control,
      TreeObservers observers,
      Function<PreparedTree, DrivenNetwork> network,
      Attributes streams) {
    Layout layout = new Layout(job);
    TreeTraffic traffic = job.traffic();
    MetricsCollector fold =
        new MetricsCollector(
            job.source(),
            traffic.elements(),
            layout.depth(),
            job.options().rules().swapCost(),
            job.rowRequests(),
            job.options().engine().messages());
    FlowOptions flows = job.options().load().flows();
    if (flows != null) {
      fold.measureFlows(
          new FlowMeter(traffic.requests(), flows.warmUpPicos(), observers.flows().apply(job)));
    }
    RunWatch watch = new RunWatch(life);
    MetricsInlet inlet =
        new MetricsInlet(
            fold.flow().mapAsync(1, observers::publish).toMat(Sink.ignore(), Keep.right()),
            streams,
            watch,
            system);
    try (TrafficOutlet<Batch> outlet =
        new TrafficOutlet<>(job.paced().source(), streams, control::stopped, watch, system)) {
      JournalWriter journal =
          observers
              .journals()
              .apply(job.source(), layout)
              .map(wanted -> new JournalWriter(wanted, layout::label))
              .orElse(null);
      PreparedTree prepared = new PreparedTree(job, layout, outlet, inlet, watch, journal, system);
      Driver driver =
          job.options().engine().messages()
              ? new ActorDriver(prepared, network.apply(prepared))
              : new ModelDriver(prepared);
      try {
        Snapshot reached =
            watch.supervise(
                () -> conserved(driver.drive(), layout), control, job.options().stallMillis());
        TrackedRequest stuck = driver.oldest();
        inlet.drain();
        String cause = watch.cause();
        Snapshot end = cause == null ? reached : null;
        return new TreeResult(
            job.source(),
            layout.depth(),
            traffic.elements(),
            fold.series(end == null ? Totals.ZERO : driver.late()),
            driver.report(),
            driver.wallSeconds(),
            end != null && job.options().layout().finalState() ? layout.finalState(end) : null,
            cause == null ? null : diagnose(prepared, cause, stuck),
            end != null && flows != null ? layout.circuits(end) : new byte[0],
            fold.regions(node -> layout.placement()[node - 1]),
            end == null ? null : fold.regions(end::elementAt));
      } finally {
        // Stopping a large tree takes seconds, which only the next run needs to wait for.
        CompletableFuture<Done> released = driver.release();
        if (!watch.failure().isDone()) {
          releasing.add(released);
        }
      }
    }
  }

  /** The result of a tree that never started, or whose figures are lost. */
  public static TreeResult notRun(TreeJob job, @Nullable String failure) {
    return new TreeResult(
        job.source(),
        job.depth(),
        job.traffic().elements(),
        new Series(
            Totals.ZERO, job.options().rules().swapCost(), 0, null, List.of(), List.of(), null),
        NetworkReport.NONE,
        0,
        null,
        failure,
        new byte[0],
        null,
        null);
  }

  /** Waits until the actors of finished runs are gone. */
  public void awaitReleases() {
    for (Future<Done> released = releasing.poll(); released != null; released = releasing.poll()) {
      Waits.done(released, 60_000);
    }
  }

  private static Snapshot conserved(Snapshot end, Layout layout) {
    int node = end.firstDuplicate();
    if (node != 0) {
      throw new RunFailure(
          "%s ended in node %s and in another, so an element was lost"
              .formatted(layout.describe(end.elementAt(node)), node));
    }
    return end;
  }

  private static String diagnose(
      PreparedTree prepared, String cause, @Nullable TrackedRequest stuck) {
    if (cause.equals(SystemTermination.TERMINATED)) {
      return cause;
    }
    String source = prepared.job().source();
    // An overload is the fault of no message or request.
    int overload = cause.indexOf(PacketScheduler.OVERLOADED);
    return (source.isEmpty() ? "" : "in the tree of source " + Names.quote(source) + ", ")
        + cause.substring(Math.max(0, overload))
        + (stuck == null || overload >= 0
            ? prepared.job().options().engine().messages() && cause.startsWith("stalled")
                ? "; no request is open, so the protocol may keep setting timers or sending"
                : ""
            : "; "
                + stuck
                + " (for "
                + prepared.layout().describe(stuck.element())
                + ") is stuck "
                + (stuck.deliveredPicos() < 0 ? "before" : "after")
                + " reaching its element");
  }
}
