package org.rotortree.emulator.internal.tree.check;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.rotortree.emulator.internal.check.SearchOptions;
import org.rotortree.emulator.internal.check.SearchResult;
import org.rotortree.emulator.internal.check.SearchWatchdog;
import org.rotortree.emulator.internal.sim.Waits;
import org.rotortree.internal.Seeds;

/**
 * Takes the timed orders of many request sequences side by side, up to the first that fails.
 * Results are taken in the sequences' order, so they do not depend on the number of threads.
 */
record TimedSearch(CheckScope scope, SearchOptions options, SearchWatchdog watchdog) {
  private static final int AHEAD_PER_THREAD = 64;

  /** Of every sequence, shorter ones first. */
  SearchResult<Step> ofAll() {
    return run(
        Stream.iterate(new int[1], requests -> requests.length <= scope.requests(), this::after)
            .iterator());
  }

  /** Of this many random sequences, or of all if there are no more. */
  SearchResult<Step> ofSample(long sequences) {
    if (Coverage.upTo(scope.nodes(), scope.requests()) <= sequences) {
      return ofAll();
    }
    UniformRandomProvider random = Seeds.random(options.seed(), "timed orders");
    return run(
        Stream.generate(() -> random.ints(scope.requests(), 0, scope.nodes()).toArray())
            .limit(sequences)
            .iterator());
  }

  private int[] after(int[] requests) {
    int[] next = requests.clone();
    for (int i = next.length - 1; i >= 0; i--) {
      next[i] = (next[i] + 1) % scope.nodes();
      if (next[i] > 0) {
        return next;
      }
    }
    return new int[next.length + 1];
  }

  private SearchResult<Step> run(Iterator<int[]> sequences) {
    AtomicBoolean wanted = new AtomicBoolean(true);
    ExecutorService pool =
        Executors.newFixedThreadPool(
            options.threads(), task -> Waits.daemon("rotortree-check", task));
    try {
      ArrayDeque<CompletableFuture<SearchResult<Step>>> ahead = new ArrayDeque<>();
      long orders = 0;
      while (sequences.hasNext() || !ahead.isEmpty()) {
        while (sequences.hasNext() && ahead.size() < options.threads() * AHEAD_PER_THREAD) {
          int[] requests = sequences.next();
          ahead.add(
              CompletableFuture.supplyAsync(
                  () -> TimedOrder.run(scope, requests, () -> wanted.get() && watchdog.goOn()),
                  pool));
        }
        SearchResult<Step> one = ahead.remove().join();
        orders++;
        if (!one.passed()) {
          return new SearchResult<>(0, orders, one.limit(), one.failing());
        }
      }
      return new SearchResult<>(0, orders, null, null);
    } finally {
      wanted.set(false);
      pool.shutdownNow();
      watchdog.awaitEnd(pool);
    }
  }
}
