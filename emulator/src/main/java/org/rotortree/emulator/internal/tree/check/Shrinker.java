package org.rotortree.emulator.internal.tree.check;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rotortree.emulator.internal.tree.host.Violation;

/**
 * Shortens a random counterexample, by dropping requests and deliveries while it still breaks the
 * same rule.
 */
final class Shrinker {
  private static final long BUDGET_STEPS = 2_000_000;

  /** A step, and the request that it served. */
  private record Taken(Step step, long request) {}

  private final CheckedTree world;
  private final Object[] start;
  private final SearchWatchdog watchdog;
  private final String rule;
  private final List<Step> cycle;
  private List<Taken> best = List.of();
  private long spent;

  private Shrinker(CheckScope scope, Counterexample found, SearchWatchdog watchdog) {
    world = new CheckedTree(scope, null);
    start = world.save();
    rule = found.violation().ruleName();
    cycle = found.order().cycle();
    this.watchdog = watchdog;
  }

  static Counterexample shrink(CheckScope scope, Order order, SearchWatchdog watchdog) {
    Counterexample found = Counterexample.of(scope, order);
    // Without the steps before it, such a timer might not be overdue.
    if (order.hasOverdueTimer()) {
      return found;
    }
    List<Step> stem = new Shrinker(scope, found, watchdog).shrink(order.stem());
    return Counterexample.of(
        scope,
        new Order(
            Stream.concat(stem.stream(), order.cycle().stream()).toList(),
            order.hasCycle() ? stem.size() : Order.NO_CYCLE));
  }

  private List<Step> shrink(List<Step> path) {
    attempt(path);
    for (int before = Integer.MAX_VALUE; best.size() < before; ) {
      before = best.size();
      for (long request = best.stream().mapToLong(Taken::request).max().orElse(0);
          request > 0 && spent < BUDGET_STEPS;
          request--) {
        long dropped = request;
        attempt(
            best.stream().filter(taken -> taken.request() != dropped).map(Taken::step).toList());
      }
      for (int i = best.size() - 1;
          i >= 0 && spent < BUDGET_STEPS;
          i = Math.min(i, best.size()) - 1) {
        List<Step> fewer = new ArrayList<>(steps());
        fewer.remove(i);
        attempt(fewer);
      }
    }
    return best.isEmpty() ? path : steps();
  }

  private List<Step> steps() {
    return best.stream().map(Taken::step).toList();
  }

  /** Steps that can no longer happen are passed over. */
  private void attempt(List<Step> steps) {
    world.restore(start);
    List<Taken> taken = new ArrayList<>();
    spent += steps.size() + cycle.size();
    for (Step step : steps) {
      if (Choices.allows(world, step) && watchdog.goOn()) {
        taken.add(new Taken(step, Choices.requestOf(world, step)));
        Violation found = world.take(step);
        if (found != null) {
          best = cycle.isEmpty() && found.ruleName().equals(rule) ? taken : best;
          return;
        }
      }
    }
    best = !cycle.isEmpty() && circles() ? taken : best;
  }

  private boolean circles() {
    Lap lap = new Lap(world);
    for (Step step : cycle) {
      if (!Choices.allows(world, step)) {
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
