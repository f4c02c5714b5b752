package org.rotortree.emulator.internal.cluster;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.RunControl;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.sim.Waits;

/** The coordinator's end of one piece of work on one worker. */
public abstract class RemoteWork implements RemoteWorker.Job {
  protected final RemoteWorker peer;
  protected final AtomicLong countedBytes = new AtomicLong();
  private final RunControl control;
  private final CompletableFuture<ClusterMessage> outcome = new CompletableFuture<>();
  private final AtomicLong counted = new AtomicLong();
  private volatile @Nullable String loss;

  protected RemoteWork(RemoteWorker peer, RunControl control) {
    this.peer = peer;
    this.control = control;
  }

  protected abstract ClusterMessage order(long id);

  /** Says whether it took the frame. One that it leaves is the outcome. */
  protected abstract boolean serve(ClusterMessage.OfJob frame);

  /** The work is over, with this outcome. */
  protected abstract void ended(ClusterMessage last);

  /** The frame that ended it. */
  final ClusterMessage outcome() {
    return outcome.join();
  }

  /**
   * Empty if it was stopped before a worker was free. Lost work is redone once: what costs two
   * workers may be what kills them.
   */
  static <W extends RemoteWork> Optional<W> run(
      WorkerPool pool,
      LongSupplier ids,
      RunControl control,
      String noun,
      Function<RemoteWorker, W> onWorker) {
    for (int attempt = 1; ; attempt++) {
      RemoteWorker peer = pool.take(control::stopped).orElse(null);
      if (peer == null) {
        return Optional.empty();
      }
      W work = onWorker.apply(peer);
      RemoteWork remote = work;
      ClusterMessage last = remote.await(ids.getAsLong());
      pool.giveBack(peer);
      remote.ended(last);
      if (!(last instanceof ClusterMessage.Failed failed)) {
        return Optional.of(work);
      }
      remote.count(0, 0);
      if (remote.loss == null || attempt == 2) {
        throw new RunFailure(
            failed.reason()
                + (remote.loss == null ? "" : ", as was the first worker that had this " + noun));
      }
    }
  }

  private ClusterMessage await(long id) {
    peer.open(id, this);
    try {
      peer.link().send(order(id));
      for (boolean told = false; !Waits.done(outcome, 100); ) {
        if (control.stopped() && !told) {
          told = true;
          peer.link().send(new ClusterMessage.Stop(id));
        }
      }
      return outcome.join();
    } finally {
      peer.close(id);
    }
  }

  @Override
  public final void receive(RemoteWorker sender, ClusterMessage.OfJob frame) {
    if (frame instanceof ClusterMessage.Progress progress) {
      count(progress.completed(), progress.bytes());
    } else if (!serve(frame)) {
      outcome.complete(
          frame instanceof ClusterMessage.Failed failed
              ? new ClusterMessage.Failed(failed.job(), "on " + peer + ": " + failed.reason())
              : frame);
    }
  }

  protected final void count(long completed, long bytes) {
    control.addCompleted(
        completed - counted.getAndSet(completed), bytes - countedBytes.getAndSet(bytes));
  }

  @Override
  public final void lost(String reason) {
    loss = reason;
    outcome.complete(new ClusterMessage.Failed(0, reason));
  }
}
