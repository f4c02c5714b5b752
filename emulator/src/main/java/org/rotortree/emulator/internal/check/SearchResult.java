package org.rotortree.emulator.internal.check;

import org.jspecify.annotations.Nullable;

/**
 * What one search did and found.
 *
 * @param states distinct ones for an exhaustive search; for random orders, one a step
 * @param limit null unless it was cut short
 * @param failing the steps to a broken rule or round a livelock; null if none was found
 */
public record SearchResult<S>(
    long states, long orders, @Nullable Limit limit, @Nullable Order<S> failing) {
  /** Whether it reached its end, and found nothing. */
  public boolean passed() {
    return limit == null && failing == null;
  }
}
