package org.rotortree.emulator.internal.tree.cluster;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.cluster.AssignedWork;
import org.rotortree.emulator.internal.cluster.ClusterMessage;
import org.rotortree.emulator.internal.cluster.Connection;
import org.rotortree.emulator.internal.tree.engine.TreeObservers;
import org.rotortree.emulator.internal.tree.engine.TreeRunner;
import org.rotortree.traffic.internal.Batch;

/** The worker's end of a whole tree. */
final class AssignedTree extends AssignedWork {
  private final AtomicInteger passes = new AtomicInteger();
  private final Map<Integer, CompletableFuture<List<Batch>>> awaited = new ConcurrentHashMap<>();

  AssignedTree(long job, Connection link) {
    super(job, link);
  }

  ClusterMessage run(TreeAssignment order, Catalog catalog, TreeRunner trees) {
    TreeObservers observers =
        TreeObservers.NONE.withFlows(
            tree -> flows -> link.send(new TreeFrame.FinishedFlows(flows).about(job)));
    return new TreeFrame.Finished(
            trees.run(order.toJob(catalog, () -> pass(order.requests())), control, observers))
        .about(job);
  }

  private Iterator<Batch> pass(long requests) {
    int pass = passes.incrementAndGet();
    ArrayDeque<Batch> fetched = new ArrayDeque<>();
    return Batch.upTo(
        requests,
        left -> {
          if (fetched.isEmpty()) {
            CompletableFuture<List<Batch>> reply = new CompletableFuture<>();
            awaited.put(pass, reply);
            link.send(new ClusterMessage.Fetch(job, pass));
            fetched.addAll(reply.join());
          }
          return fetched.remove();
        });
  }

  @Override
  public void receive(ClusterMessage.OfJob frame) {
    if (frame instanceof ClusterMessage.Opaque opaque
        && TreeFrame.in(opaque) instanceof TreeFrame.Batches reply) {
      requireNonNull(awaited.remove(reply.pass())).complete(reply.batches());
    } else {
      stopped = true;
    }
  }

  /** A stream that has read ahead may still wait for batches that will never come. */
  @Override
  protected void end() {
    awaited.values().forEach(reply -> reply.cancel(false));
  }
}
