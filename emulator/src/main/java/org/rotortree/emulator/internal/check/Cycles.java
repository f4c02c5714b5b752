package org.rotortree.emulator.internal.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cycles of a search that skips no order. One is <em>fair</em> if each message in flight is
 * delivered in it, each node that is down restarts, and no timer lasts all the way round. No work
 * advances in any cycle, so a fair one is a livelock.
 *
 * <p>A timer that is set goes to the end of its host's list, so those that last round a cycle are
 * the first ones there, and the oldest speaks for all.
 */
final class Cycles<S> {
  /** Adds a step that is now known to be possible. */
  interface OverdueTimers {
    void fire(int state, int host, int timer);
  }

  private record Firing(int state, int host, int timer) {}

  private static final int FIRST_LOOK = 4096;

  private final StateGraph graph;
  private final StateSpace<S> space;
  private final Set<Firing> fired = new HashSet<>();
  private long nextLook = FIRST_LOOK;

  Cycles(StateGraph graph, StateSpace<S> space) {
    this.graph = graph;
    this.space = space;
  }

  private List<PendingTimer<S>> timers(int state, int host) {
    return space.timers(graph.read(state), host);
  }

  /** A search may never end, so it looks for cycles now and then, and after its last state. */
  boolean dueAfter(int state) {
    boolean due = state >= nextLook;
    nextLook *= due ? 4 : 1;
    return (due || state == graph.size() - 1) && graph.leadsBack();
  }

  boolean any() {
    return !components().isEmpty();
  }

  /**
   * The way to a fair cycle and once round it; null if there is none.
   *
   * @param unfinished the state whose steps may not all have been tried
   */
  @Nullable Order<S> livelockBefore(int unfinished) {
    return livelock(
        Components.of(
            graph, IntStream.range(0, unfinished), edge -> graph.target(edge) < unfinished));
  }

  /** Finds a livelock, or else fires each timer that can last while messages go round for ever. */
  @Nullable Order<S> follow(OverdueTimers overdue) {
    while (true) {
      List<int[]> components = components();
      Order<S> livelock = livelock(components);
      int states = graph.size();
      int before = fired.size();
      for (int id = 0; id < space.hosts() && livelock == null; id++) {
        for (int timer = 0; fireOverdue(components, id, timer, overdue); ) {
          timer++;
        }
      }
      // Steps that lead to no new state may still close new cycles.
      if (fired.size() == before || graph.size() > states) {
        return livelock;
      }
    }
  }

  private List<int[]> components() {
    return Components.of(graph, IntStream.range(0, graph.size()), edge -> true);
  }

  private @Nullable Order<S> livelock(List<int[]> components) {
    for (int[] component : components) {
      List<IntPredicate> duties = dutiesOfLinks(component[0]);
      for (int id = 0; id < space.hosts(); id++) {
        List<PendingTimer<S>> timers = timers(component[0], id);
        int oldest = 0;
        while (oldest < timers.size() && !timers.get(oldest).mustFire()) {
          oldest++;
        }
        if (oldest < timers.size()) {
          duties.add(ends(id, oldest));
        }
      }
      if (meets(component, edge -> true, duties)) {
        return lasso(component, duties);
      }
    }
    return null;
  }

  /** Says whether the host's next timer is worth a look too. */
  private boolean fireOverdue(List<int[]> components, int id, int timer, OverdueTimers overdue) {
    int[] pending =
        components.stream()
            .flatMapToInt(Arrays::stream)
            .filter(state -> timers(state, id).size() > timer)
            .toArray();
    IntPredicate lasts =
        ends(id, timer).negate().and(edge -> space.kindOf(graph.step(edge)) != StepKind.TIMER);
    if (pending.length == 0) {
      return false;
    }
    for (int[] component : Components.of(graph, Arrays.stream(pending), lasts)) {
      if (!meets(component, lasts, dutiesOfLinks(component[0]))) {
        continue;
      }
      for (int state : component) {
        List<PendingTimer<S>> timers = timers(state, id);
        if (timer < timers.size()
            && timers.get(timer).overdue() != null
            && fired.add(new Firing(state, id, timer))) {
          overdue.fire(state, id, timer);
        }
      }
    }
    return true;
  }

  private IntStream edgesFrom(int state) {
    return IntStream.iterate(graph.firstEdge(state), edge -> edge >= 0, graph::nextEdge);
  }

  /** A delivery or a restart stays possible until it happens, so one state shows them all. */
  private List<IntPredicate> dutiesOfLinks(int state) {
    List<IntPredicate> duties = new ArrayList<>();
    edgesFrom(state)
        .map(graph::step)
        .filter(step -> space.kindOf(step) == StepKind.DELIVERY)
        .forEach(step -> duties.add(edge -> graph.step(edge) == step));
    return duties;
  }

  /** The edges that end this timer of a host, or an older one. */
  private IntPredicate ends(int host, int timer) {
    return edge -> graph.timersKept(edge) <= timer && space.hostOf(graph.step(edge)) == host;
  }

  private IntStream edgesWithin(int[] component, int state) {
    return edgesFrom(state).filter(edge -> Arrays.binarySearch(component, graph.target(edge)) >= 0);
  }

  private boolean meets(int[] component, IntPredicate usable, List<IntPredicate> duties) {
    List<IntPredicate> open = new ArrayList<>(duties);
    for (int i = 0; i < component.length && !open.isEmpty(); i++) {
      edgesWithin(component, component[i])
          .filter(usable)
          .forEach(edge -> open.removeIf(duty -> duty.test(edge)));
    }
    return open.isEmpty();
  }

  private Order<S> lasso(int[] component, List<IntPredicate> duties) {
    IntList steps = graph.pathTo(component[0]);
    int cycleStart = steps.size();
    for (int at = component[0]; !duties.isEmpty() || at != component[0]; ) {
      IntPredicate wanted =
          duties.stream()
              .reduce(IntPredicate::or)
              .orElse(edge -> graph.target(edge) == component[0]);
      for (int edge : wayTo(component, at, wanted)) {
        steps.add(graph.step(edge));
        duties.removeIf(duty -> duty.test(edge));
        at = graph.target(edge);
      }
    }
    return new Order<>(steps.intStream().mapToObj(space::step).toList(), cycleStart);
  }

  /** The fewest edges that end with a wanted one. */
  private int[] wayTo(int[] component, int from, IntPredicate wanted) {
    IntArrayList reached = IntArrayList.of(from);
    IntArrayList byEdge = IntArrayList.of(-1);
    IntArrayList earlier = IntArrayList.of(-1);
    IntSet seen = new IntOpenHashSet(reached);
    for (int i = 0; ; i++) {
      for (int edge : edgesWithin(component, reached.getInt(i)).toArray()) {
        if (wanted.test(edge)) {
          IntArrayList way = IntArrayList.of(edge);
          for (int back = i; back > 0; back = earlier.getInt(back)) {
            way.add(byEdge.getInt(back));
          }
          return IntArrays.reverse(way.toIntArray());
        }
        if (seen.add(graph.target(edge))) {
          reached.add(graph.target(edge));
          byEdge.add(edge);
          earlier.add(i);
        }
      }
    }
  }
}
