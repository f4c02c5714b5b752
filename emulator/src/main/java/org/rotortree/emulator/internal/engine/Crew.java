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
    BooleanSupplier hand =
        () -> {
          try {
            for (int i = next.getAndIncrement();
                i < tasks && !stopped.getAsBoolean();
                i = next.getAndIncrement()) {
              task.accept(i);
            }
            return true;
          } finally {
            next.set(tasks);
          }
        };
    List<CompletableFuture<Boolean>> others =
        IntStream.range(1, Math.min(threads, tasks))
            .mapToObj(i -> Waits.onOwnThread("rotortree-crew", hand::getAsBoolean))
            .toList();
    try {
      boolean unused = hand.getAsBoolean();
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
