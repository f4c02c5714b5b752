package org.rotortree.emulator.internal.cluster;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.actors.RunFailure;
import org.rotortree.emulator.internal.engine.RunControl;
import org.rotortree.emulator.internal.engine.TreeJob;
import org.rotortree.emulator.internal.engine.TreeRunner;
import org.rotortree.emulator.internal.engine.Waits;
import org.rotortree.emulator.internal.run.RunPlan;
import org.rotortree.metrics.internal.TreeResult;
import org.rotortree.traffic.internal.Batch;
import org.rotortree.traffic.internal.Traffic;

/** The coordinator's end of a whole tree that a worker runs. */
final class Errand implements Peer.Job {
  private static final int BATCHES_A_FETCH = 16;

  private final Peer peer;
  private final Traffic traffic;
  private final RunControl control;
  private final Map<Integer, Iterator<Batch>> passes = new HashMap<>();
  private final CompletableFuture<Frame> outcome = new CompletableFuture<>();
  private final AtomicLong counted = new AtomicLong();
  private volatile @Nullable String loss;

  private Errand(Peer peer, Traffic traffic, RunControl control) {
    this.peer = peer;
    this.traffic = traffic;
    this.control = control;
  }

  /** A lost tree is redone once: a tree that costs two workers may be what kills them. */
  static TreeResult run(
      Roster roster, LongSupplier ids, RunPlan plan, TreeJob job, RunControl control) {
    for (int attempt = 1; ; attempt++) {
      Peer peer = roster.take(control::stopped).orElse(null);
      if (peer == null) {
        return TreeRunner.notRun(job, null);
      }
      Errand errand = new Errand(peer, job.traffic(), control);
      Frame outcome = errand.await(ids.getAsLong(), Order.of(plan, job));
      roster.giveBack(peer);
      if (outcome instanceof Frame.Finished finished) {
        errand.count(finished.result().series().requests());
        return finished.result();
      }
      errand.count(0);
      if (errand.loss == null || attempt == 2) {
        throw new RunFailure(
            ((Frame.Failed) outcome).reason()
                + (errand.loss == null ? "" : ", as was the first worker that had this tree"));
      }
    }
  }

  private Frame await(long id, Order order) {
    peer.open(id, this);
    try {
      peer.link().send(new Frame.Assign(id, order));
      for (boolean told = false; !Waits.done(outcome, 100); ) {
        if (control.stopped() && !told) {
          told = true;
          peer.link().send(new Frame.Stop(id));
        }
      }
      return outcome.join();
    } finally {
      peer.close(id);
    }
  }

  @Override
  public void receive(Frame.OfJob frame) {
    if (frame instanceof Frame.Fetch fetch) {
      Iterator<Batch> pass = passes.computeIfAbsent(fetch.pass(), fresh -> traffic.batches());
      List<Batch> batches = new ArrayList<>();
      while (batches.size() < BATCHES_A_FETCH && pass.hasNext()) {
        batches.add(pass.next());
      }
      peer.link().send(new Frame.Batches(fetch.job(), fetch.pass(), batches));
    } else if (frame instanceof Frame.Progress progress) {
      count(progress.completed());
    } else {
      outcome.complete(
          frame instanceof Frame.Failed failed
              ? new Frame.Failed(failed.job(), "on " + peer + ": " + failed.reason())
              : frame);
    }
  }

  private void count(long completed) {
    control.addCompleted(completed - counted.getAndSet(completed));
  }

  @Override
  public void lost(String reason) {
    loss = reason;
    outcome.complete(new Frame.Failed(0, reason));
  }
}
