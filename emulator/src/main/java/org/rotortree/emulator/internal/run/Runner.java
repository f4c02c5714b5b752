package org.rotortree.emulator.internal.run;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.rotortree.emulator.internal.engine.RunControl;
import org.rotortree.emulator.internal.engine.Stopwatch;
import org.rotortree.emulator.internal.engine.TreeRunner;
import org.rotortree.emulator.internal.engine.Waits;
import org.rotortree.metrics.internal.RunResult;

/** Runs plans in one actor system. */
public final class Runner implements AutoCloseable {
  private final ActorSystem<?> system;
  private final boolean ownsSystem;
  private final TreeRunner trees;

  private Runner(ActorSystem<?> system, boolean ownsSystem) {
    this.system = system;
    this.ownsSystem = ownsSystem;
    trees = new TreeRunner(system);
  }

  public static Runner start() {
    return new Runner(ActorSystem.create(Behaviors.empty(), "rotortree", config()), true);
  }

  public static Runner on(ActorSystem<?> system) {
    return new Runner(system, false);
  }

  /**
   * A system that never ends the JVM, keeps it alive, or reads the application's own configuration.
   */
  public static Config config() {
    return ConfigFactory.parseString(
            """
        pekko {
          daemonic = on
          jvm-exit-on-fatal-error = off
          jvm-shutdown-hooks = off
          coordinated-shutdown.run-by-jvm-shutdown-hook = off
          log-dead-letters = off
          loglevel = WARNING
          stdout-loglevel = OFF
        }
        """)
        .withFallback(ConfigFactory.defaultReference(Runner.class.getClassLoader()));
  }

  public ActorSystem<?> system() {
    return system;
  }

  /** A failure does not throw: it is part of the result, beside what finished before it. */
  public RunResult run(RunPlan plan, RunControl control) {
    Stopwatch stopwatch = new Stopwatch();
    return plan.result(
        plan.jobs().stream().map(job -> trees.run(job, control)).toList(), stopwatch.seconds());
  }

  @Override
  public void close() {
    trees.awaitReleases();
    if (ownsSystem) {
      system.terminate();
      Waits.done(system.getWhenTerminated().toCompletableFuture(), 10_000);
    }
  }
}
