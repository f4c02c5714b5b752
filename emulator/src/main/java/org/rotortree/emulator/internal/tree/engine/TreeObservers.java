package org.rotortree.emulator.internal.tree.engine;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.rotortree.metrics.internal.collect.Journal;
import org.rotortree.metrics.internal.collect.TimeSeriesRow;
import org.rotortree.metrics.internal.flows.FlowRecord;

/**
 * Who follows a run's trees as they run. The last two are asked each time that a tree starts.
 *
 * @param rows takes the time series; the run waits while a row's future is pending
 * @param flows where a tree's finished flows go
 * @param journals a tree's journal, if one is to be kept
 */
public record TreeObservers(
    Function<TimeSeriesRow, CompletionStage<?>> rows,
    Function<TreeJob, Consumer<List<FlowRecord>>> flows,
    BiFunction<String, Layout, Optional<Journal>> journals) {
  public static final TreeObservers NONE =
      new TreeObservers(
          CompletableFuture::completedFuture,
          job -> flows -> {},
          (source, layout) -> Optional.empty());

  public TreeObservers withRows(Function<TimeSeriesRow, CompletionStage<?>> taker) {
    return new TreeObservers(taker, flows, journals);
  }

  public TreeObservers withFlows(Function<TreeJob, Consumer<List<FlowRecord>>> byTree) {
    return new TreeObservers(rows, byTree, journals);
  }

  public TreeObservers withJournals(BiFunction<String, Layout, Optional<Journal>> bySource) {
    return new TreeObservers(rows, flows, bySource);
  }

  /** Public only because Pekko's functions are serializable. */
  public CompletionStage<TimeSeriesRow> publish(TimeSeriesRow row) {
    // Pekko's futures turn a plain handle into handleAsync, whose default executor starts a thread
    // for each task on a machine with one or two cores.
    return rows.apply(row).handleAsync((taken, refused) -> row, Runnable::run);
  }
}
