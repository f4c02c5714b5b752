package org.rotortree.emulator;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.stream.javadsl.Source;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.engines.Engines;
import org.rotortree.emulator.internal.pipeline.RowStreams;
import org.rotortree.emulator.internal.settings.ClusterKeys;
import org.rotortree.emulator.internal.settings.Description;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.tree.output.TreeRun;
import org.rotortree.emulator.internal.worker.LocalWorkerMain;
import org.rotortree.metrics.Result;
import org.rotortree.metrics.Sample;

/** Runs emulations. One emulator serves any number of them, from any number of threads. */
public class Emulator implements AutoCloseable {

  final Engines engines;

  private Emulator(Engines engines) {
    this.engines = engines;
  }

  /** Starts an emulator with an actor system of its own. */
  public static Emulator start() {
    return new Started(Engines.start(LocalWorkerMain::program));
  }

  /** Uses your actor system, which {@link #close} leaves running. */
  public static Emulator on(ActorSystem<?> system) {
    return new Started(Engines.on(system, LocalWorkerMain::program));
  }

  /**
   * Runs an emulation to its end.
   *
   * @throws BadInputException if a setting or a file cannot be used
   * @throws RunFailedException if an actor fails, the run stalls, or the actor system ends
   */
  public Result run(Emulation emulation) {
    return run(emulation, Monitor.NONE);
  }

  /** The same, with a monitor that gets notes and progress, and can stop the run. */
  public Result run(Emulation emulation, Monitor monitor) {
    return TreeRun.run(
        emulation.description,
        Description.KEYS,
        engines,
        monitor,
        CompletableFuture::completedFuture);
  }

  /**
   * The emulation's time series, as it is measured. Each materialization is one run, whose result
   * is the materialized value. A slow consumer slows the run, and cancelling ends it as partial.
   */
  public Source<Sample, CompletionStage<Result>> stream(Emulation emulation) {
    return RowStreams.of(
        (RowStreams.Outlet<Sample> rows) -> {
          Settings settings = emulation.description.settings();
          if (ClusterKeys.wanted(settings) && !Keys.engine(settings).spansJvms()) {
            throw settings.refuse(
                ClusterKeys.WORKERS, "trees on workers send their rows only at the end; use run");
          }
          Result result =
              TreeRun.run(emulation.description, Description.KEYS, engines, rows, rows::offer);
          if (result.partial() && rows.aborted()) {
            throw new RunFailedException(
                "the stream's materializer or actor system was terminated", result);
          }
          return result;
        });
  }

  /** Ends the workers that runs have started or admitted. They stay for later runs until then. */
  public void dismissWorkers() {
    engines.dismissWorkers();
  }

  /** Stops the workers and the actors, and the actor system if it is the emulator's own. */
  @Override
  public void close() {
    engines.close();
  }

  /** The only kind, which the packages that give it work know by its interface. */
  private static final class Started extends Emulator implements Engines.Owner {
    Started(Engines engines) {
      super(engines);
    }

    @Override
    public Engines engines() {
      return engines;
    }
  }
}
