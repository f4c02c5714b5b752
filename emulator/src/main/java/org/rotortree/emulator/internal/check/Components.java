package org.rotortree.emulator.internal.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the sets of states that can all reach each other, by Tarjan's algorithm. */
final class Components {
  private static final int DONE = Integer.MAX_VALUE;

  private final StateGraph graph;
  private final IntPredicate usable;
  // For each state, the earliest place on the stack that it reaches, from 1. Unvisited ones have 0.
  private final int[] lowest;
  private final IntArrayList stack = new IntArrayList();
  // In place of recursion: a state, its place on the stack and its next edge, in turn.
  private final IntArrayList calls = new IntArrayList();
  private final List<int[]> found = new ArrayList<>();

  private Components(StateGraph graph, IntPredicate usable) {
    this.graph = graph;
    this.usable = usable;
    lowest = new int[graph.size()];
  }

  /** Those with a cycle of usable edges that these states lead to. Each is sorted. */
  static List<int[]> of(StateGraph graph, IntStream states, IntPredicate usable) {
    Components search = new Components(graph, usable);
    states.forEach(search::visit);
    search.found.sort(Comparator.comparingInt(component -> component[0]));
    return search.found;
  }

  private void enter(int state) {
    stack.add(state);
    lowest[state] = stack.size();
    calls.add(state);
    calls.add(stack.size());
    calls.add(graph.firstEdge(state));
  }

  private void visit(int root) {
    if (lowest[root] == 0) {
      enter(root);
    }
    while (!calls.isEmpty()) {
      int top = calls.size() - 3;
      int state = calls.getInt(top);
      int edge = calls.topInt();
      if (edge < 0) {
        leave(state, calls.getInt(top + 1));
        calls.size(top);
      } else if (!usable.test(edge)) {
        calls.set(top + 2, graph.nextEdge(edge));
      } else if (lowest[graph.target(edge)] == 0) {
        enter(graph.target(edge));
      } else {
        lowest[state] = Math.min(lowest[state], lowest[graph.target(edge)]);
        calls.set(top + 2, graph.nextEdge(edge));
      }
    }
  }

  private void leave(int state, int place) {
    if (lowest[state] < place) {
      return;
    }
    if (stack.size() > place || leadsToItself(state)) {
      int[] component = stack.subList(place - 1, stack.size()).toIntArray();
      Arrays.sort(component);
      found.add(component);
    }
    while (stack.size() >= place) {
      lowest[stack.popInt()] = DONE;
    }
  }

  private boolean leadsToItself(int state) {
    for (int edge = graph.firstEdge(state); edge >= 0; edge = graph.nextEdge(edge)) {
      if (graph.target(edge) == state && usable.test(edge)) {
        return true;
      }
    }
    return false;
  }
}
