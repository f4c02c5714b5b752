package org.rotortree.emulator.internal.check;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.sim.Waits;
import org.rotortree.internal.Picos;

/** Watches a search from another thread, since the code under test may never return. */
public final class SearchWatchdog {
  private static final int LOOK_MILLIS = 100;
  private static final int MOST_END_MILLIS = 3000;

  private final BooleanSupplier stopped;
  private final AtomicLong steps = new AtomicLong();
  private volatile boolean abandoned;

  public SearchWatchdog(BooleanSupplier stopped) {
    this.stopped = stopped;
  }

  /** The search asks this before each step. */
  public boolean goOn() {
    steps.lazySet(steps.get() + 1);
    return !abandoned && !stopped.getAsBoolean();
  }

  /**
   * Waits for threads that were told to stop, so that they neither run the protocol after the
   * verdict nor hold memory. One that hangs is left behind: its work was not needed.
   */
  public void awaitEnd(ExecutorService threads) {
    try {
      int slice = LOOK_MILLIS / 4;
      for (int waited = 0; waited < MOST_END_MILLIS; waited += slice) {
        // This wait is no stall.
        steps.incrementAndGet();
        if (threads.awaitTermination(slice, TimeUnit.MILLISECONDS)) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  public <T> T watch(Supplier<T> search, long stallMillis) {
    CompletableFuture<T> result = Waits.onOwnThread("rotortree-check", search);
    try {
      long idleMillis = 0;
      for (long seen = -1; !Waits.done(result, LOOK_MILLIS); seen = steps.get()) {
        idleMillis = steps.get() == seen ? idleMillis + LOOK_MILLIS : 0;
        if (idleMillis >= stallMillis) {
          throw new RunFailure(
              "stalled: a state machine has not returned for "
                  + Picos.readable(idleMillis / 1e3)
                  + " (see --stall-timeout)");
        }
      }
      return result.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof BadInputException refusal
          ? refusal
          : new RunFailure(RunFailure.describe(e));
    } finally {
      abandoned = true;
    }
  }
}
