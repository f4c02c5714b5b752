package org.rotortree.emulator.internal.engine;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Threads that each take the next task when they are free. */
public final class Crew {
  private Crew() {}

  /**
   * Runs the tasks 0 to {@code tasks - 1}, starting none once {@code stopped} holds or one has
   * thrown.
   */
  public static void run(int tasks, int threads, BooleanSupplier stopped, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    Runnable hand = () -> {
  try {
    for (int i = next.getAndIncrement(); i < tasks && !stopped.getAsBoolean(); i = next.getAndIncrement()) { task.accept(i); }
  } finally {
    next.set(tasks);
  }
};
List<CompletableFuture<Void>> others = IntStream.range(1, Math.min(threads, tasks)).mapToObj(i -> CompletableFuture.runAsync(hand, Waits.ownThread("rotortree-crew"))).toList();
    try {
      hand.run();
    } finally {
      CompletableFuture.allOf(others.toArray(CompletableFuture<?>[]::new))
          .exceptionally(thrown -> null)
          .join();
    }
    try {
      others.forEach(CompletableFuture::join);
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
