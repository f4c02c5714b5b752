package org.rotortree.emulator.internal.actors;

import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicLong;

/** One tree's signs of life, which tell a slow run from a stalled one. */
public final class Pulse {
  private final AtomicLong completed = new AtomicLong();
  private volatile boolean waitingForStream;

  public void completed(int requests) {
    completed.addAndGet(requests);
  }

  public long completed() {
    return completed.get();
  }

  /** A slow reader of the metrics, or slow traffic, is no stall. */
  public boolean waitingForStream() {
    return waitingForStream;
  }

  <T> T await(CompletionStage<T> stream) {
    waitingForStream = true;
    try {
      return stream.toCompletableFuture().join();
    } finally {
      waitingForStream = false;
    }
  }
}
