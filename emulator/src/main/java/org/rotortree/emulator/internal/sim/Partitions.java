package org.rotortree.emulator.internal.sim;

import java.util.Arrays;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs all partitions through one window of virtual time after another.
 *
 * <p>Any thread may claim any partition for a window. So the caller never waits for a helper that
 * the system has not scheduled, and a busy machine only loses the gain.
 */
public final class Partitions implements AutoCloseable {
  /** A window with fewer events takes less time than handing it to another core. */
  private static final int LEAST_SHARED_EVENTS = 48;

  private static final int SPINS = 2000;
  private static final int YIELDS = 200;
  private static final long SLEEP_NANOS = 100_000;
  // Claims are spaced out, so that no two share a cache line.
  private static final int SPACING = 16;

  private final Partition[] all;
  private final int[] partitionOf;
  private final Future<?> ended;
  private final Consumer<Throwable> failure;
  private final AtomicLongArray claimedIn;
  private final AtomicInteger unfinished = new AtomicInteger();
  private volatile long sharedWindow;
  private volatile boolean closed;
  private long windows;
  private long endPicos;
  private boolean independent;
  private long lastEvents;

  /**
   * Starts a helper for each further partition, as far as there are cores.
   *
   * @param ended once it is done, partitions leave their window early
   * @param failure takes what a helper throws, and must complete {@code ended}
   */
  public Partitions(
      int count,
      int owners,
      long usualDelayPicos,
      Partition.Owners handler,
      Future<?> ended,
      Consumer<Throwable> failure) {
    this.ended = ended;
    this.failure = failure;
    partitionOf = IntStream.range(0, owners).map(owner -> owner % count).toArray();
    all = new Partition[count];
    Arrays.setAll(
        all, number -> new Partition(number, count, partitionOf, usualDelayPicos, handler));
    claimedIn = new AtomicLongArray(count * SPACING);
    int threads = Math.min(count, Runtime.getRuntime().availableProcessors());
    for (int helper = 1; helper < threads; helper++) {
      int home = helper * count / threads;
      Waits.daemon("rotortree-partition", () -> help(home)).start();
    }
  }

  public int count() {
    return all.length;
  }

  public int numberOf(int owner) {
    return partitionOf[owner];
  }

  public Partition get(int number) {
    return all[number];
  }

  /** The time of the next event of any partition; {@link Long#MAX_VALUE} if there is none. */
  public long nextPicos() {
    long next = Long.MAX_VALUE;
    for (Partition one : all) {
      next = Math.min(next, one.nextPicos());
    }
    return next;
  }

  /** The time of the latest event so far. */
  public long latestPicos() {
    return Stream.of(all).mapToLong(one -> one.clock.nowPicos()).max().orElseThrow();
  }

  /**
   * Fires all events before this time.
   *
   * @param ownersIndependent whether no owner can affect another, or end the window, before then
   */
  public void runUntil(long picos, boolean ownersIndependent) {
    independent = ownersIndependent;
    endPicos = picos;
    windows++;
    if (all.length == 1 || lastEvents < LEAST_SHARED_EVENTS) {
      for (Partition one : all) {
        one.run(all, (int) windows & 1, picos, independent, ended);
      }
    } else {
      unfinished.set(all.length);
      sharedWindow = windows;
      claimAll(windows, 0);
      for (int waits = 0; unfinished.get() > 0 && !ended.isDone(); waits++) {
        pause(waits);
      }
    }
    lastEvents = 0;
    for (Partition one : all) {
      lastEvents += one.events();
    }
  }

  private void claimAll(long window, int home) {
    for (int i = 0; i < all.length; i++) {
      int number = (home + i) % all.length;
      long last = claimedIn.get(number * SPACING);
      if (last < window && claimedIn.compareAndSet(number * SPACING, last, window)) {
        try {
          all[number].run(all, (int) window & 1, endPicos, independent, ended);
        } catch (RuntimeException | Error e) {
          failure.accept(e);
        } finally {
          unfinished.decrementAndGet();
        }
      }
    }
  }

  private void help(int home) {
    long seen = 0;
    for (int waits = 0; !closed; waits = Math.min(SPINS + YIELDS, waits + 1)) {
      long window = sharedWindow;
      if (window > seen) {
        seen = window;
        claimAll(window, home);
        waits = 0;
      } else {
        pause(waits);
      }
    }
  }

  @SuppressWarnings(
      "ThreadPriorityCheck") // Yielding lets a descheduled partner finish on a busy machine.
  private static void pause(int waits) {
    if (waits < SPINS) {
      Thread.onSpinWait();
    } else if (waits < SPINS + YIELDS) {
      Thread.yield();
    } else {
      LockSupport.parkNanos(SLEEP_NANOS);
    }
  }

  /** After a failure, gives the other partitions this long to leave their window. */
  public void awaitQuiet(long millis) {
    for (long waited = 0;
        unfinished.get() > 0 && waited < millis * 1_000_000;
        waited += SLEEP_NANOS) {
      LockSupport.parkNanos(SLEEP_NANOS);
    }
  }

  @Override
  public void close() {
    closed = true;
  }
}
