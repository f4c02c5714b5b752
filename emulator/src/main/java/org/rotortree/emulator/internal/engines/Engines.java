package org.rotortree.emulator.internal.engines;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.pekko.actor.typed.ActorSystem;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.cluster.ClusterOptions;
import org.rotortree.emulator.internal.cluster.Coordinator;
import org.rotortree.emulator.internal.cluster.WorkerProgram;
import org.rotortree.emulator.internal.sim.ActorSystems;
import org.rotortree.emulator.internal.sim.Waits;

/** An emulator's actor system, and the workers that its runs have asked for so far. */
public final class Engines implements AutoCloseable {
  /** Every {@code Emulator} is one. */
  public interface Owner {
    Engines engines();
  }

  private final CompletableFuture<ActorSystem<?>> system;
  private final Supplier<WorkerProgram> program;
  private final Map<Class<?>, Object> services = new ConcurrentHashMap<>();
  private final List<Runnable> endings = new CopyOnWriteArrayList<>();
  private final boolean ownsSystem;
  private final Map<ClusterOptions, Coordinator> clusters = new HashMap<>();

  private Engines(
      CompletableFuture<ActorSystem<?>> system,
      boolean ownsSystem,
      Supplier<WorkerProgram> program) {
    this.system = system;
    this.ownsSystem = ownsSystem;
    this.program = program;
  }

  /** Pekko takes longer to start than all else, so it starts while the caller reads its input. */
  public static Engines start(Supplier<WorkerProgram> program) {
    return new Engines(Waits.onOwnThread("rotortree-start", ActorSystems::start), true, program);
  }

  public static Engines on(ActorSystem<?> system, Supplier<WorkerProgram> program) {
    return new Engines(CompletableFuture.completedFuture(system), false, program);
  }

  /** The one object of its type that all runs here share. It is ended when this closes. */
  public <T> T shared(Class<T> type, Function<ActorSystem<?>, T> maker, Consumer<T> ending) {
    return type.cast(
        services.computeIfAbsent(
            type,
            first -> {
              T made = maker.apply(system());
              endings.add(() -> ending.accept(made));
              return made;
            }));
  }

  public Coordinator cluster(ClusterOptions workers, Monitor monitor) {
    synchronized (clusters) {
      return clusters.computeIfAbsent(
          workers, options -> Coordinator.start(options, program.get(), monitor::note));
    }
  }

  public ActorSystem<?> system() {
    return system.join();
  }

  public void dismissWorkers() {
    synchronized (clusters) {
      clusters.values().forEach(Coordinator::close);
      clusters.clear();
    }
  }

  @Override
  public void close() {
    dismissWorkers();
    endings.forEach(Runnable::run);
    if (ownsSystem) {
      system.join().terminate();
      Waits.done(system.join().getWhenTerminated().toCompletableFuture(), 10_000);
    }
  }
}
