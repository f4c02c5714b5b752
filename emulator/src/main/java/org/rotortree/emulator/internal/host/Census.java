package org.rotortree.emulator.internal.host;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.rotortree.topology.internal.Snapshot;

/** Gathers the state of the nodes that have an actor. The others never changed. */
public final class Census {
  private final Snapshot snapshot;
  private final AtomicInteger awaited = new AtomicInteger(1);
  private final CompletableFuture<Snapshot> complete = new CompletableFuture<>();

  public Census(Snapshot start) {
    snapshot = start;
  }

  public void record(int node, int element, boolean rotorRight) {
    snapshot.set(node, element, rotorRight);
  }

  /** One more actor is being asked. */
  public void expect() {
    awaited.incrementAndGet();
  }

  /** One actor has recorded its state and asked its children. */
  public void answered() {
    if (awaited.decrementAndGet() == 0) {
      complete.complete(snapshot);
    }
  }

  public CompletableFuture<Snapshot> result() {
    return complete;
  }
}
