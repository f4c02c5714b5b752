package org.rotortree.emulator.internal.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Chooses the inputs, faults and deliveries of one random order. */
public final class RandomOrder<S> {
  // Priorities can starve the message that a polling host waits for, which is no livelock.
  private static final int MOST_IDLE_STEPS_BY_PRIORITY = 1000;

  private final World<S> world;
  private final UniformRandomProvider random;
  // All inputs share one priority, that of the empty value.
  private final @Nullable StepPriorities<Optional<S>> priorities;
  private final IntArrayList asked = new IntArrayList();

  // Orders differ in kind too: uniform choices alone seldom starve a link or repeat an input.
  private final double eagerness;
  private final double repeat;
  private final double haste;
  private final double bad;

  /** One that draws each step afresh. */
  public RandomOrder(World<S> world, UniformRandomProvider random) {
    this(world, random, null);
  }

  RandomOrder(
      World<S> world,
      UniformRandomProvider random,
      @Nullable StepPriorities<Optional<S>> priorities) {
    this.world = world;
    this.random = random;
    this.priorities = priorities;
    eagerness = random.nextDouble();
    repeat = random.nextBoolean() ? 0 : 0.5;
    haste = random.nextBoolean() ? 0 : 0.9;
    bad = world.faultsLeft() == 0 ? 0 : 0.2 * Math.pow(0.01, random.nextDouble());
  }

  public boolean hasNext() {
    return !world.atRest() || !world.inputs().isEmpty();
  }

  /**
   * The next step of a world that has one.
   *
   * @param idle the steps since the last progress
   */
  public S next(int idle) {
    StepPriorities<Optional<S>> ranking = idle < MOST_IDLE_STEPS_BY_PRIORITY ? priorities : null;
    List<S> inputs = world.inputs();
    List<S> free = world.freeSteps();
    // Background timers must not keep the inputs from coming.
    if (!inputs.isEmpty() && !free.isEmpty() && world.atRest() && random.nextBoolean()) {
      return input(inputs);
    }
    if (ranking == null
        && !inputs.isEmpty()
        && (free.isEmpty() || random.nextDouble() < eagerness * eagerness)) {
      return input(inputs);
    }
    List<S> faults = bad > 0 && random.nextDouble() < bad ? world.faults() : List.of();
    if (!faults.isEmpty()) {
      return draw(faults);
    }
    if (ranking == null) {
      return draw(free);
    }
    if (!free.isEmpty() && world.kindOf(free.get(0)) != StepKind.DELIVERY) {
      // A timer that is set again would otherwise keep all others from firing.
      free = List.of(free.get(random.nextInt(free.size())));
    }
    List<Optional<S>> ranked = new ArrayList<>(free.size() + 1);
    free.forEach(step -> ranked.add(Optional.of(step)));
    if (!inputs.isEmpty()) {
      ranked.add(Optional.empty());
    }
    return ranking.choose(ranked).orElseGet(() -> input(inputs));
  }

  private S draw(List<S> steps) {
    return steps.get(random.nextDouble() < haste ? steps.size() - 1 : random.nextInt(steps.size()));
  }

  private S input(List<S> inputs) {
    boolean again = !asked.isEmpty() && random.nextDouble() < repeat;
    asked.add(again ? asked.getInt(random.nextInt(asked.size())) : random.nextInt(inputs.size()));
    return inputs.get(asked.topInt() % inputs.size());
  }
}
