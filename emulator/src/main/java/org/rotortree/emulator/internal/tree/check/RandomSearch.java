package org.rotortree.emulator.internal.tree.check;

import org.apache.commons.rng.UniformRandomProvider;
import org.rotortree.emulator.internal.check.SearchOptions;
import org.rotortree.internal.Seeds;

/** Tries seeded random requests under seeded random orders of delivery. */
final class RandomSearch {

  private static final int TRIES_AT_SHORTER = 2000;

  private final CheckScope scope;
  private final SearchOptions.Scheduler scheduler;
  private final SearchWatchdog watchdog;
  private final UniformRandomProvider random;
  private final CheckedTree world;
  private final Object[] start;
  private long walks;
  private int expectedSteps;

  RandomSearch(CheckScope scope, SearchOptions options, SearchWatchdog watchdog) {
    this.scope = scope;
    this.watchdog = watchdog;
    scheduler = options.scheduler();
    random = Seeds.random(options.seed(), "orders");
    world = new CheckedTree(scope, null);
    start = world.save();
    // Until an order has been measured: each request goes down to a leaf and back.
    expectedSteps = scope.requests() * (2 * scope.tree().depth() + 3);
  }

  SearchResult run(long orders) {
    long states = 0;
    for (long order = 0; order < orders; order++) {
      Walk walk;
      try {
        walk = walk(Integer.MAX_VALUE);
      } catch (OutOfMemoryError e) {
        return new SearchResult(states, order, Limit.MEMORY, null);
      }
      states += walk.length();
      expectedSteps = (int) (states / (order + 1));
      if (walk.brokeARule()) {
        return new SearchResult(
            states, order + 1, null, shortest(walk).counterexample(true, watchdog));
      }
      if (walk.isTooLarge() || !watchdog.goOn()) {
        return new SearchResult(
            states, order, walk.isTooLarge() ? Limit.MEMORY : Limit.INTERRUPT, null);
      }
    }
    return new SearchResult(states, orders, null, null);
  }

  private Walk shortest(Walk broken) {
    Walk best = broken;
    for (int i = 0; i < TRIES_AT_SHORTER; i++) {
      Walk other = walk(Math.min(best.length() - 1, 200));
      best = other.brokeARule() ? other : best;
    }
    return best;
  }

  private Walk walk(int mostSteps) {
    boolean byPriority =
        scheduler == SearchOptions.Scheduler.PCT
            || (scheduler == SearchOptions.Scheduler.BOTH && walks++ % 2 == 1);
    RandomOrder order =
        new RandomOrder(
            scope, random, byPriority ? new StepPriorities(random, expectedSteps) : null);
    world.restore(start);
    Walk walk = new Walk(world);
    while ((!world.atRest() || world.mayIssue())
        && walk.length() < mostSteps
        && !walk.brokeARule()
        && !walk.isTooLarge()
        && watchdog.goOn()) {
      walk.advance(() -> order.next(world, walk.idle()));
    }
    return walk;
  }
}
