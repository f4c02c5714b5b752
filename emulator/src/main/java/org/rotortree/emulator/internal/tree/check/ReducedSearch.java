package org.rotortree.emulator.internal.tree.check;

import java.util.ArrayDeque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.check.ExhaustiveSearch;
import org.rotortree.emulator.internal.check.Limit;
import org.rotortree.emulator.internal.check.Order;
import org.rotortree.emulator.internal.check.SearchOptions;
import org.rotortree.emulator.internal.check.SearchResult;
import org.rotortree.emulator.internal.check.SearchWatchdog;
import org.rotortree.emulator.internal.check.Shrinker;
import org.rotortree.emulator.internal.sim.Waits;

/**
 * Searches every request sequence, each alone and several side by side. Results are taken in the
 * sequences' order, so they do not depend on the number of threads.
 */
final class ReducedSearch {
  /** Requests are bits of an int. */
  static final int MOST_REQUESTS = 31;

  private static final int AHEAD_PER_THREAD = 64;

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

  SearchResult<Step> run() {
    SearchResult<Step> last = searchOn(options.threads());
    if (last != null && last.limit() == Limit.MEMORY && options.threads() > 1) {
      // One thread has all of the memory.
      last = searchOn(1);
    }
    if (last == null) {
      return new SearchResult<>(states, 0, null, null);
    }
    states += last.states();
    if (last.limit() == Limit.INTERRUPT) {
      return new SearchResult<>(states, 0, Limit.INTERRUPT, null);
    }
    // It also finds a violation that hides behind an endless supply of states.
    SearchResult<Step> plain =
        ExhaustiveSearch.run(
            new TreeWorld(scope), Math.min(options.mostStates(), STATES_FOR_A_SHORTEST), watchdog);
    if (plain.failing() != null) {
      return plain;
    }
    Order<Step> failing = last.failing();
    return new SearchResult<>(
        states,
        0,
        last.limit(),
        failing == null ? null : Shrinker.shrink(new TreeWorld(scope), failing, watchdog));
  }

  /**
   * Carries on to the first sequence that is not covered, and returns its result; null at the end.
   */
  private @Nullable SearchResult<Step> searchOn(int threads) {
    long total = coverage().total();
    AtomicBoolean wanted = new AtomicBoolean(true);
    ThreadLocal<SequenceSpace> searches =
        ThreadLocal.withInitial(
            () ->
                new SequenceSpace(
                    scope,
                    options.mostStates(),
                    bytesPerThread(threads),
                    () -> wanted.get() && watchdog.goOn()));
    ExecutorService pool =
        Executors.newFixedThreadPool(threads, task -> Waits.daemon("rotortree-check", task));
    try {
      ArrayDeque<CompletableFuture<SequenceSpace.Searched>> ahead = new ArrayDeque<>();
      monitor.progressInSequences(done, total);
      // Nodes may start and crash before any request, and then come to rest.
      SearchResult<Step> none =
          CompletableFuture.supplyAsync(() -> search(searches, threads, new int[0]), pool)
              .join()
              .result();
      if (!none.passed()) {
        return none;
      }
      for (long next = done; done < total; done++) {
        for (; next < total && ahead.size() < (long) threads * AHEAD_PER_THREAD; next++) {
          int[] sequence = Coverage.sequence(scope.nodes(), next);
          ahead.add(CompletableFuture.supplyAsync(() -> search(searches, threads, sequence), pool));
        }
        SequenceSpace.Searched searched = ahead.remove().join();
        SearchResult<Step> result = searched.result();
        if (!result.passed()) {
          return result;
        }
        if (states + result.states() > options.mostStates()) {
          return new SearchResult<>(result.states(), 0, Limit.MAX_STATES, null);
        }
        states += result.states();
        unreduced += searched.unreduced() ? 1 : 0;
        monitor.progressInSequences(done + 1, total);
      }
      return null;
    } finally {
      wanted.set(false);
      pool.shutdownNow();
      watchdog.awaitEnd(pool);
    }
  }

  private static long bytesPerThread(int threads) {
    return Runtime.getRuntime().maxMemory() / 2 / threads;
  }

  private static SequenceSpace.Searched search(
      ThreadLocal<SequenceSpace> searches, int threads, int[] sequence) {
    // It remembers so much of earlier sequences that a new one takes its place.
    if (searches.get().bytes() > bytesPerThread(threads) / 3) {
      searches.remove();
    }
    try {
      return searches.get().search(sequence);
    } catch (OutOfMemoryError | StackOverflowError e) {
      // One step outgrew every estimate.
      searches.remove();
      return new SequenceSpace.Searched(new SearchResult<>(0, 0, Limit.MEMORY, null), false);
    }
  }
}
