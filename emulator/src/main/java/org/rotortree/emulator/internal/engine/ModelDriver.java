package org.rotortree.emulator.internal.engine;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.rotortree.emulator.internal.actors.RunFailure;
import org.rotortree.metrics.internal.Records;
import org.rotortree.topology.internal.ArrayTree;
import org.rotortree.topology.internal.Snapshot;
import org.rotortree.traffic.internal.Batch;

/** The {@code model} engine: arrays, and no messages. */
final class ModelDriver implements Driver {
  private final Stage stage;
  private final Stopwatch stopwatch = new Stopwatch();
  private final CompletableFuture<String> failure = new CompletableFuture<>();

  ModelDriver(Stage stage) {
    this.stage = stage;
  }

  @Override
  public Snapshot drive() {
    ArrayTree tree = new ArrayTree(stage.layout().placement(), stage.job().rules());
    stopwatch.restart();
    for (Optional<Batch> batch = stage.feed().next();
        batch.isPresent() && !failure.isDone();
        batch = stage.feed().next()) {
      serve(tree, batch.get().elements());
    }
    stopwatch.stop();
    return tree.snapshot();
  }

  private void serve(ArrayTree tree, int[] elements) {
    Records records = new Records(elements.length, false);
    int served = 0;
    try {
      for (; served < elements.length; served++) {
        int accessCost = tree.serve(elements[served]);
        records.add(elements[served], accessCost, tree.lastSwaps(), tree.lastCircuitChanges());
      }
    } catch (RuntimeException e) {
      throw new RunFailure(
          "the algorithm failed on request "
              + (stage.pulse().completed() + served + 1)
              + ": "
              + RunFailure.describe(e));
    } finally {
      stage.tap().offer(records);
      stage.pulse().completed(served);
    }
  }

  @Override
  public CompletableFuture<String> failure() {
    return failure;
  }

  @Override
  public double wallSeconds() {
    return stopwatch.seconds();
  }
}
