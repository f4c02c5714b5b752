package org.rotortree.emulator.internal.tree.check;

import java.util.ArrayDeque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.check.SearchOptions;
import org.rotortree.emulator.internal.sim.Waits;

/**
 * Searches every request sequence, each alone and several side by side. Results are taken in the
 * sequences' order, so they do not depend on the number of threads.
 */
final class ReducedSearch {
  /** Requests are bits of an int. */
  static final int MOST_REQUESTS = 31;

  private static final int AHEAD_A_THREAD = 64;

  // What the plain search may spend on finding a shortest counterexample.
  private static final long STATES_FOR_A_SHORTEST = 100_000;

  private final CheckScope scope;
  private final SearchOptions options;
  private final SearchWatchdog watchdog;
  private final Monitor monitor;
  private long done;
  private long states;
  private long unreduced;

  ReducedSearch(CheckScope scope, SearchOptions options, SearchWatchdog watchdog, Monitor monitor) {
    this.scope = scope;
    this.options = options;
    this.watchdog = watchdog;
    this.monitor = monitor;
  }

  Coverage coverage() {
    return new Coverage(scope.nodes(), scope.requests(), done, unreduced);
  }

  SearchResult run() {
    SequenceResult last = searchOn(options.threads());
    if (last != null
        && last.ending() == SequenceResult.Ending.OUT_OF_MEMORY
        && options.threads() > 1) {
      // One thread has all of the memory.
      last = searchOn(1);
    }
    if (last == null) {
      return new SearchResult(states, 0, null, null);
    }
    states += last.states();
    if (last.ending() == SequenceResult.Ending.STOPPED) {
      return new SearchResult(states, 0, Limit.INTERRUPT, null);
    }
    // It also finds a violation that hides behind an endless supply of states.
    SearchResult plain =
        ExhaustiveSearch.run(
            scope, Math.min(options.mostStates(), STATES_FOR_A_SHORTEST), watchdog);
    if (plain.counterexample() != null) {
      return plain;
    }
    if (last.ending() == SequenceResult.Ending.VIOLATION) {
      return new SearchResult(states, 0, null, Shrinker.shrink(scope, last.order(), watchdog));
    }
    boolean full = last.ending() == SequenceResult.Ending.OUT_OF_MEMORY;
    return new SearchResult(states, 0, full ? Limit.MEMORY : Limit.MAX_STATES, null);
  }

  /**
   * Carries on to the first sequence that is not covered, and returns its result; null at the end.
   */
  private @Nullable SequenceResult searchOn(int threads) {
    long total = coverage().total();
    AtomicBoolean wanted = new AtomicBoolean(true);
    ThreadLocal<SequenceSearch> searches =
        ThreadLocal.withInitial(
            () ->
                new SequenceSearch(
                    scope,
                    options.mostStates(),
                    Runtime.getRuntime().maxMemory() / 3 * 2 / threads,
                    () -> wanted.get() && watchdog.goOn()));
    ExecutorService pool =
        Executors.newFixedThreadPool(threads, task -> Waits.daemon("rotortree-check", task));
    try {
      ArrayDeque<CompletableFuture<SequenceResult>> ahead = new ArrayDeque<>();
      monitor.progressInSequences(done, total);
      // Nodes may start and crash before any request, and then come to rest.
      SequenceResult none =
          CompletableFuture.supplyAsync(() -> search(searches, new int[0]), pool).join();
      if (none.ending() != SequenceResult.Ending.COVERED) {
        return none;
      }
      for (long next = done; done < total; done++) {
        for (; next < total && ahead.size() < (long) threads * AHEAD_A_THREAD; next++) {
          int[] sequence = Coverage.sequence(scope.nodes(), next);
          ahead.add(CompletableFuture.supplyAsync(() -> search(searches, sequence), pool));
        }
        SequenceResult result = ahead.remove().join();
        if (result.ending() != SequenceResult.Ending.COVERED) {
          return result;
        }
        if (states + result.states() > options.mostStates()) {
          return new SequenceResult(
              SequenceResult.Ending.TOO_MANY_STATES, result.states(), Order.EMPTY, false);
        }
        states += result.states();
        unreduced += result.unreduced() ? 1 : 0;
        monitor.progressInSequences(done + 1, total);
      }
      return null;
    } finally {
      wanted.set(false);
      pool.shutdownNow();
      watchdog.awaitEnd(pool);
    }
  }

  private static SequenceResult search(ThreadLocal<SequenceSearch> searches, int[] sequence) {
    if (searches.get().isFull()) {
      searches.remove();
    }
    try {
      return searches.get().search(sequence);
    } catch (OutOfMemoryError | StackOverflowError e) {
      // One step outgrew every estimate.
      searches.remove();
      return new SequenceResult(SequenceResult.Ending.OUT_OF_MEMORY, 0, Order.EMPTY, false);
    }
  }
}
