package org.rotortree.emulator.internal.tree.check;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.check.Limit;
import org.rotortree.emulator.internal.check.Order;
import org.rotortree.emulator.internal.check.SearchResult;
import org.rotortree.emulator.internal.check.SearchWatchdog;
import org.rotortree.internal.Seeds;

/** Takes the timed orders of many request sequences, up to the first that fails. */
final class TimedSearch {
  private final CheckScope scope;
  private final SearchWatchdog watchdog;
  private long orders;
  private @Nullable Limit limit;
  private @Nullable Order<Step> failing;

  private TimedSearch(CheckScope scope, SearchWatchdog watchdog) {
    this.scope = scope;
    this.watchdog = watchdog;
  }

  /** Of every sequence, shorter ones first. */
  static SearchResult<Step> ofAll(CheckScope scope, SearchWatchdog watchdog) {
    TimedSearch search = new TimedSearch(scope, watchdog);
    int[] requests = {0};
    while (requests.length <= scope.requests() && search.passes(requests)) {
      requests = after(requests, scope.nodes());
    }
    return search.result();
  }

  /** Of this many random sequences, or of all if there are no more. */
  static SearchResult<Step> ofSample(CheckScope scope, long sequences, long seed, SearchWatchdog watchdog) {
    if (Coverage.upTo(scope.nodes(), scope.requests()) <= sequences) {
      return ofAll(scope, watchdog);
    }
    TimedSearch search = new TimedSearch(scope, watchdog);
    UniformRandomProvider random = Seeds.random(seed, "timed orders");
    for (boolean passed = true; passed && search.orders < sequences; ) {
      passed = search.passes(random.ints(scope.requests(), 0, scope.nodes()).toArray());
    }
    return search.result();
  }

  private static int[] after(int[] requests, int elements) {
    int[] next = requests.clone();
    for (int i = next.length - 1; i >= 0; i--) {
      next[i] = (next[i] + 1) % elements;
      if (next[i] > 0) {
        return next;
      }
    }
    return new int[next.length + 1];
  }

  private boolean passes(int[] requests) {
    SearchResult<Step> one = TimedOrder.run(scope, requests, watchdog);
    orders++;
    limit = one.limit();
    failing = one.failing();
    return one.passed();
  }

  private SearchResult<Step> result() {
    return new SearchResult<>(0, orders, limit, failing);
  }
}
