package org.rotortree.emulator.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shortens a failing order, by dropping inputs and steps while it still breaks the same rule. */
public final class Shrinker<S> {
  private static final long BUDGET_STEPS = 2_000_000;

  /** A step, and the input that it served. */
  private record Taken<S>(S step, long input) {}

  private final World<S> world;
  private final Object[] start;
  private final SearchWatchdog watchdog;
  private final List<S> cycle;
  private @Nullable String rule;
  private List<Taken<S>> best = List.of();
  private long spent;

  private Shrinker(World<S> world, List<S> cycle, SearchWatchdog watchdog) {
    this.world = world;
    this.cycle = cycle;
    this.watchdog = watchdog;
    start = world.save();
  }

  /** The world must be where the order begins. */
  public static <S> Order<S> shrink(World<S> world, Order<S> order, SearchWatchdog watchdog) {
    Shrinker<S> shrinker = new Shrinker<>(world, order.cycle(), watchdog);
    if (order.endless() || !shrinker.repeats(order.steps())) {
      return order;
    }
    List<S> stem = shrinker.shrink(order.stem());
    return new Order<>(
        Stream.concat(stem.stream(), order.cycle().stream()).toList(),
        order.hasCycle() ? stem.size() : Order.NO_CYCLE);
  }

  private List<S> shrink(List<S> path) {
    attempt(path);
    for (int before = Integer.MAX_VALUE; best.size() < before; ) {
      before = best.size();
      for (long input = best.stream().mapToLong(Taken::input).max().orElse(0);
          input > 0 && spent < BUDGET_STEPS;
          input--) {
        long dropped = input;
        attempt(best.stream().filter(taken -> taken.input() != dropped).map(Taken::step).toList());
      }
      for (int i = best.size() - 1;
          i >= 0 && spent < BUDGET_STEPS;
          i = Math.min(i, best.size()) - 1) {
        List<S> fewer = new ArrayList<>(steps());
        fewer.remove(i);
        attempt(fewer);
      }
    }
    return best.isEmpty() ? path : steps();
  }

  /**
   * Notes the rule. An overdue timer does not repeat, as it is overdue only after all before it.
   */
  private boolean repeats(List<S> steps) {
    for (int i = 0; i < steps.size() && rule == null; i++) {
      if (!allows(steps.get(i))) {
        return false;
      }
      rule = world.take(steps.get(i));
    }
    return true;
  }

  private boolean allows(S step) {
    return world.freeSteps().contains(step)
        || world.inputs().contains(step)
        || world.faults().contains(step);
  }

  private List<S> steps() {
    return best.stream().map(Taken::step).toList();
  }

  /** Steps that can no longer happen are passed over. */
  private void attempt(List<S> steps) {
    world.restore(start);
    List<Taken<S>> taken = new ArrayList<>();
    spent += steps.size() + cycle.size();
    for (S step : steps) {
      if (allows(step) && watchdog.goOn()) {
        taken.add(new Taken<>(step, world.inputOf(step)));
        String broken = world.take(step);
        if (broken != null) {
          best = cycle.isEmpty() && broken.equals(rule) ? taken : best;
          return;
        }
      }
    }
    best = !cycle.isEmpty() && circles() ? taken : best;
  }

  private boolean circles() {
    Lap<S> lap = new Lap<>(world);
    for (S step : cycle) {
      if (!allows(step)) {
        return false;
      }
      lap.note(step);
      if (world.take(step) != null) {
        return false;
      }
    }
    return lap.isLivelock();
  }
}
