package org.rotortree.emulator.internal.tree.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Chooses the requests, faults and deliveries of one random order. */
final class RandomOrder {
  private static final Step ANY_REQUEST = new Step.Issue(0);
  // Priorities can starve the message that a polling node waits for, which is no livelock.
  private static final int MOST_IDLE_STEPS_BY_PRIORITY = 1000;

  private final CheckScope scope;
  private final UniformRandomProvider random;
  private final @Nullable StepPriorities priorities;
  private final IntArrayList asked = new IntArrayList();
  // Orders differ in kind too: uniform choices alone seldom starve a link or repeat an element.
  private final double eagerness;
  private final double repeat;
  private final double haste;
  private final double bad;

  /** Without priorities, each step is drawn afresh. */
  RandomOrder(CheckScope scope, UniformRandomProvider random, @Nullable StepPriorities priorities) {
    this.scope = scope;
    this.random = random;
    this.priorities = priorities;
    eagerness = random.nextDouble();
    repeat = random.nextBoolean() ? 0 : 0.5;
    haste = random.nextBoolean() ? 0 : 0.9;
    bad = scope.faults() == 0 ? 0 : 0.2 * Math.pow(0.01, random.nextDouble());
  }

  /**
   * The next step of a tree that has one.
   *
   * @param idle the steps since a request was last issued or completed
   */
  Step next(CheckedTree tree, int idle) {
    StepPriorities ranking = idle < MOST_IDLE_STEPS_BY_PRIORITY ? priorities : null;
    // Background timers must not keep the requests from coming.
    if (tree.mayIssue() && !tree.quiet() && tree.atRest() && random.nextBoolean()) {
      return request();
    }
    if (ranking == null
        && tree.mayIssue()
        && (tree.quiet() || random.nextDouble() < eagerness * eagerness)) {
      return request();
    }
    List<Step> faults = bad > 0 && random.nextDouble() < bad ? Choices.faulty(tree) : List.of();
    if (!faults.isEmpty()) {
      return draw(faults);
    }
    List<Step> free = Choices.free(tree);
    if (ranking == null) {
      return draw(free);
    }
    if (!free.isEmpty() && free.get(0) instanceof Step.Fire) {
      // A timer that is set again would otherwise keep all others from firing.
      free = new ArrayList<>(List.of(free.get(random.nextInt(free.size()))));
    }
    if (tree.mayIssue()) {
      free.add(ANY_REQUEST);
    }
    Step step = ranking.choose(free);
    return step instanceof Step.Issue ? request() : step;
  }

  private Step draw(List<Step> steps) {
    return steps.get(random.nextDouble() < haste ? steps.size() - 1 : random.nextInt(steps.size()));
  }

  private Step request() {
    boolean again = !asked.isEmpty() && random.nextDouble() < repeat;
    asked.add(again ? asked.getInt(random.nextInt(asked.size())) : random.nextInt(scope.nodes()));
    return new Step.Issue(asked.topInt());
  }
}
