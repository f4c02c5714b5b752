package org.rotortree.emulator.internal.check;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.rotortree.internal.Seeds;

/** Takes stored steps again, and then lets the remaining messages arrive. */
public final class OrderReplay {
  private static final int STEPS_IN_TURN = 1000;

  private OrderReplay() {}

  /**
   * Finds whether the order still fails.
   *
   * @param requirePossible is given each stored step and its index, and throws if it cannot happen
   */
  public static <S> SearchResult<S> run(
      World<S> world,
      Order<S> stored,
      ObjIntConsumer<S> requirePossible,
      long seed,
      SearchWatchdog watchdog) {
    Walk<S> walk = new Walk<>(world);
    while (!walk.brokeARule() && walk.length() < stored.steps().size() && watchdog.goOn()) {
      S step = stored.steps().get(walk.length());
      requirePossible.accept(step, walk.length());
      if (walk.length() == stored.cycleStart()) {
        walk.beginLap();
      }
      walk.repeat(step);
    }
    UniformRandomProvider random = Seeds.random(seed, "replay");
    while (!walk.brokeARule() && !walk.isTooLarge() && !world.atRest() && watchdog.goOn()) {
      // Chance starves none of the steps that could end it.
      List<S> free = world.freeSteps();
      boolean inTurn = walk.length() - stored.steps().size() < STEPS_IN_TURN;
      walk.advance(() -> free.get(inTurn ? 0 : random.nextInt(free.size())));
    }
    return new SearchResult<>(
        walk.length(),
        1,
        walk.isTooLarge() ? Limit.MEMORY : null,
        walk.brokeARule() ? walk.order() : null);
  }
}
