package org.rotortree.emulator.internal.check;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Visits every state of a space, breadth first, so that a counterexample is a shortest one. */
public final class GraphSearch<S> implements Successors {
  private static final int STATES_BETWEEN_LOOKS = 256;

  private final StateSpace<S> space;
  private final StateGraph graph;
  private final long mostStates;
  private final long mostBytes;
  private final BooleanSupplier goOn;
  private final int[] state;

  // These describe the search that is under way.
  private int current;
  private int expanding;
  private boolean orderMatters;
  private boolean repeated;
  private @Nullable Order<S> found;
  private @Nullable Limit limit;

  /** It may run again after the space's start has changed, and then reuses its memory. */
  public GraphSearch(StateSpace<S> space, long mostStates, long mostBytes, BooleanSupplier goOn) {
    this.space = space;
    this.mostStates = mostStates;
    this.mostBytes = mostBytes;
    this.goOn = goOn;
    state = new int[space.start().length];
    graph = new StateGraph(state.length);
  }

  /** A reduced search starts again in every order if it finds that order matters, or a cycle. */
  public SearchResult<S> run(boolean reduce) {
    explore(reduce);
    repeated = orderMatters;
    if (repeated) {
      explore(false);
    }
    return new SearchResult<>(graph.size(), 0, limit, found);
  }

  /** Whether the last run had to start again. */
  public boolean wasRepeated() {
    return repeated;
  }

  int states() {
    return graph.size();
  }

  /** A livelock among the states of a run that skipped no order and was cut short. */
  @Nullable Order<S> livelockSoFar() {
    return graph.leadsBack() ? new Cycles<>(graph, space).livelockBefore(expanding) : null;
  }

  private void explore(boolean reduce) {
    orderMatters = false;
    found = null;
    limit = null;
    graph.clear();
    graph.reach(space.start(), -1, 0, OPTIONAL);
    Cycles<S> cycles = new Cycles<>(graph, space);
    long spaceBytes = -1;
    for (int number = 0; number < graph.size() && !hasEnded(); number++) {
      expanding = number;
      // A state machine has run if the space grew, and may be slow.
      limit = limitMet(number % STATES_BETWEEN_LOOKS == 0 || space.bytes() > spaceBytes);
      spaceBytes = space.bytes();
      if (limit == null) {
        space.expand(goTo(number), reduce, this);
      }
      if (!hasEnded() && cycles.dueAfter(number)) {
        follow(cycles, reduce);
      }
    }
  }

  /** A reduced search has a cycle if the full one does, but cannot tell whether that is fair. */
  private void follow(Cycles<S> cycles, boolean reduce) {
    if (reduce) {
      orderMatters = cycles.any();
      return;
    }
    Order<S> livelock =
        cycles.follow((number, host, timer) -> space.fireOverdue(goTo(number), host, timer, this));
    if (found == null && livelock != null) {
      found = livelock;
      limit = null;
    }
  }

  private int[] goTo(int number) {
    current = number;
    graph.read(number, state);
    return state;
  }

  private boolean hasEnded() {
    return found != null || limit != null || orderMatters;
  }

  private @Nullable Limit limitMet(boolean mayStop) {
    if (graph.size() > mostStates) {
      return Limit.MAX_STATES;
    }
    if (graph.bytes() + space.bytes() > mostBytes) {
      return Limit.MEMORY;
    }
    return mayStop && !goOn.getAsBoolean() ? Limit.INTERRUPT : null;
  }

  @Override
  public boolean wantsMore() {
    if (!hasEnded()) {
      limit = limitMet(true);
    }
    return !hasEnded();
  }

  @Override
  public boolean reach(int[] next, int step, int timersKept) {
    return graph.reach(next, current, step, timersKept);
  }

  @Override
  public void brokenBy(int step) {
    endWith(IntList.of(step));
  }

  @Override
  public void broken() {
    endWith(IntList.of());
  }

  private void endWith(IntList last) {
    if (!hasEnded()) {
      IntList path = graph.pathTo(current);
      path.addAll(last);
      found = new Order<>(path.intStream().mapToObj(space::step).toList(), Order.NO_CYCLE);
    }
  }

  @Override
  public void orderMatters() {
    orderMatters |= !hasEnded();
  }
}
