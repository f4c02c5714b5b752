package org.rotortree.emulator.internal.check;

import it.unimi.dsi.fastutil.objects.Object2DoubleOpenHashMap;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Chooses the steps of one order by priority (PCT). Each step, such as a delivery on one direction
 * of a link, has a random priority, and the highest that can happen does. At a few random change
 * points, that one drops below all others.
 */
final class StepPriorities<S> {
  private static final int MOST_CHANGE_POINTS = 4;

  private final UniformRandomProvider random;
  private final Object2DoubleOpenHashMap<S> priorities = new Object2DoubleOpenHashMap<>();
  private final BitSet changePoints = new BitSet();
  private int steps;

  /** The change points fall among the number of steps that the order is expected to have. */
  StepPriorities(UniformRandomProvider random, int expectedSteps) {
    this.random = random;
    for (int left = random.nextInt(MOST_CHANGE_POINTS + 1); left > 0; left--) {
      changePoints.set(random.nextInt(Math.max(1, expectedSteps)));
    }
  }

  S choose(List<S> possible) {
    if (changePoints.get(steps++)) {
      priorities.put(highest(possible), -steps);
    }
    return highest(possible);
  }

  private S highest(List<S> possible) {
    S best = possible.get(0);
    for (S step : possible) {
      if (!priorities.containsKey(step)) {
        priorities.put(step, random.nextDouble());
      }
      best = priorities.getDouble(step) > priorities.getDouble(best) ? step : best;
    }
    return best;
  }
}
