package org.rotortree.emulator.internal.check;

import org.apache.commons.rng.UniformRandomProvider;
import org.rotortree.internal.Seeds;

/** Tries seeded random orders, and shortens the first that fails. */
public final class RandomSearch<S> {

  private static final int TRIES_AT_SHORTER = 2000;

  private final SearchOptions.Scheduler scheduler;
  private final SearchWatchdog watchdog;
  private final UniformRandomProvider random;
  private final World<S> world;
  private final Object[] start;
  private long walks;
  private int expectedSteps;

  /** The steps that an order is expected to have serve until one has been measured. */
  public RandomSearch(
      World<S> world, int expectedSteps, SearchOptions options, SearchWatchdog watchdog) {
    this.world = world;
    this.expectedSteps = expectedSteps;
    this.watchdog = watchdog;
    scheduler = options.scheduler();
    random = Seeds.random(options.seed(), "orders");

    start = world.save();
  }

  public SearchResult<S> run(long orders) {
    long states = 0;
    for (long order = 0; order < orders; order++) {
      Walk<S> walk;
      try {
        walk = walk(Integer.MAX_VALUE);
      } catch (OutOfMemoryError e) {
        return new SearchResult<>(states, order, Limit.MEMORY, null);
      }
      states += walk.length();
      expectedSteps = (int) (states / (order + 1));
      if (walk.brokeARule()) {
        Order<S> failing = shortest(walk).order();
        world.restore(start);
        return new SearchResult<>(
            states, order + 1, null, Shrinker.shrink(world, failing, watchdog));
      }
      if (walk.isTooLarge() || !watchdog.goOn()) {
        return new SearchResult<>(
            states, order, walk.isTooLarge() ? Limit.MEMORY : Limit.INTERRUPT, null);
      }
    }
    return new SearchResult<>(states, orders, null, null);
  }

  private Walk<S> shortest(Walk<S> broken) {
    Walk<S> best = broken;
    for (int i = 0; i < TRIES_AT_SHORTER; i++) {
      Walk<S> other = walk(Math.min(best.length() - 1, 200));
      best = other.brokeARule() ? other : best;
    }
    return best;
  }

  private Walk<S> walk(int mostSteps) {
    boolean byPriority =
        scheduler == SearchOptions.Scheduler.PCT
            || (scheduler == SearchOptions.Scheduler.BOTH && walks++ % 2 == 1);
    world.restore(start);
    RandomOrder<S> order =
        new RandomOrder<>(
            world, random, byPriority ? new StepPriorities<>(random, expectedSteps) : null);
    Walk<S> walk = new Walk<>(world);
    while (order.hasNext()
        && walk.length() < mostSteps
        && !walk.brokeARule()
        && !walk.isTooLarge()
        && watchdog.goOn()) {
      walk.advance(() -> order.next(walk.idle()));
    }
    return walk;
  }
}
