package org.rotortree.emulator.internal.tree.check;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.tree.host.Host;

/**
 * Tries every request and every delivery, breadth first, so that a counterexample is a shortest
 * one.
 */
final class ExhaustiveSearch implements Cycles.States {
  private final CheckedTree world;
  private final StateSpace space;
  private final Cycles cycles;
  private final List<Step> issues;
  private final long mostStates;
  private final long mostBytes = Runtime.getRuntime().maxMemory() / 2;
  private final SearchWatchdog watchdog;
  private @Nullable Order found;
  private @Nullable Limit limit;

  private ExhaustiveSearch(CheckScope scope, long mostStates, SearchWatchdog watchdog) {
    this.mostStates = mostStates;
    this.watchdog = watchdog;
    world = new CheckedTree(scope, null);
    space = new StateSpace(world.save());
    cycles = new Cycles(space.graph, scope.nodes(), this);
    issues = IntStream.range(0, scope.nodes()).<Step>mapToObj(Step.Issue::new).toList();
  }

  static SearchResult run(CheckScope scope, long mostStates, SearchWatchdog watchdog) {
    long[] states = {0};
    try {
      return new ExhaustiveSearch(scope, mostStates, watchdog).search(states);
    } catch (OutOfMemoryError | StackOverflowError e) {
      return new SearchResult(states[0], 0, Limit.MEMORY, null);
    }
  }

  /** Its count of states is kept outside, as it must outlive a search that runs out of memory. */
  private SearchResult search(long[] states) {
    int expanded = 0;
    for (int state = 0; state < space.graph.size() && found == null && limit == null; state++) {
      expanded = state;
      expand(state);
      if (found == null && limit == null && cycles.dueAfter(state)) {
        Order livelock = cycles.follow();
        found = found == null ? livelock : found;
      }
      states[0] = space.graph.size();
    }
    space.requireUnchanged();
    if (found == null && limit != null && space.graph.leadsBack()) {
      found = cycles.livelockBefore(expanded);
    }
    return found == null
        ? new SearchResult(states[0], 0, limit, null)
        : new SearchResult(states[0], 0, null, Counterexample.of(world.scope, found));
  }

  private void expand(int state) {
    Object[] before = space.state(state);
    world.restore(before);
    List<Step> steps = Choices.free(world);
    // A tree that has overspent breaks a rule without any further request.
    steps.addAll(world.mayIssue() && !world.observed().overspent() ? issues : List.of());
    steps.addAll(Choices.faulty(world));
    for (int i = 0; i < steps.size(); i++) {
      take(state, before, steps.get(i));
    }
  }

  private void take(int state, Object[] before, Step step) {
    if (limit == null && found == null) {
      limit = limitMet();
    }
    if (limit != null || found != null) {
      return;
    }
    world.restore(before);
    boolean optional = Choices.isOptional(world, step);
    if (world.take(step) == null) {
      space.connect(state, before, step, optional, world);
    } else {
      List<Step> path = StepCodes.toSteps(space.graph.pathTo(state));
      path.add(step);
      found = new Order(path, Order.NO_CYCLE);
    }
  }

  private @Nullable Limit limitMet() {
    if (space.graph.size() > mostStates) {
      return Limit.MAX_STATES;
    }
    return space.bytes() > mostBytes ? Limit.MEMORY : watchdog.goOn() ? null : Limit.INTERRUPT;
  }

  @Override
  public Host host(int state, int id) {
    return (Host) space.part(state, CheckedTree.placeOf(id));
  }

  @Override
  public boolean isIdle(int state) {
    return ((ObservedRequests) space.part(state, CheckedTree.OBSERVED)).inFlight() == 0;
  }

  @Override
  public void fireOverdue(int state, int host, int timer) {
    take(state, space.state(state), new Step.Overdue(host, timer));
  }
}
