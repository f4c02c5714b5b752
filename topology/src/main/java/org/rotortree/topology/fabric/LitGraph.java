package org.rotortree.topology.fabric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A controller's record of the circuits that carry packets, and of their reserved directions. It
 * tells whether racks would stay connected without one of them.
 */
final class LitGraph {
  private static final int NOWHERE = -1;

  // By rack, the far end of each lit circuit, and the far ends of its reserved directions.
  private final List<List<Integer>> farEnds;
  private final List<List<Integer>> reserved;
  private final List<Circuit> dark = new ArrayList<>();
  private final long[] lastSearch;
  private final int[] queue;
  private long searches;

  LitGraph(int racks, List<Circuit> lit) {
    farEnds = emptyLists(racks);
    reserved = emptyLists(racks);
    lastSearch = new long[racks];
    queue = new int[racks];
    lit.forEach(this::light);
  }

  private static List<List<Integer>> emptyLists(int count) {
    return Stream.<List<Integer>>generate(ArrayList::new).limit(count).toList();
  }

  private void light(Circuit circuit) {
    farEnds.get(circuit.a()).add(circuit.b());
    farEnds.get(circuit.b()).add(circuit.a());
  }

  /** Takes in the circuits that have been lit since the last epoch, whose reservations end. */
  void begin(Epoch epoch) {
    reserved.forEach(List::clear);
    List<Circuit> awaited = List.copyOf(dark);
    dark.clear();
    for (Circuit circuit : awaited) {
      if (epoch.litCount(circuit) > count(circuit)) {
        light(circuit);
      } else {
        dark.add(circuit);
      }
    }
  }

  /** Reads all circuits from the epoch, as a failure may have darkened any of them. */
  void readAgain(Epoch epoch) {
    farEnds.forEach(List::clear);
    dark.clear();
    dark.addAll(epoch.circuits());
    begin(epoch);
  }

  List<Integer> farEnds(int rack) {
    return farEnds.get(rack);
  }

  int count(Circuit circuit) {
    return Collections.frequency(farEnds.get(circuit.a()), circuit.b());
  }

  void connect(Circuit circuit, Epoch epoch) {
    epoch.connect(circuit);
    dark.add(circuit);
  }

  /** The switch gives up a dark circuit before a lit one between the same racks. */
  void disconnect(Circuit circuit, Epoch epoch) {
    epoch.disconnect(circuit);
    if (!dark.remove(circuit)) {
      darken(circuit);
    }
  }

  private void darken(Circuit circuit) {
    farEnds.get(circuit.a()).remove(Integer.valueOf(circuit.b()));
    farEnds.get(circuit.b()).remove(Integer.valueOf(circuit.a()));
  }

  /** Whether the ends of two lit circuits stay connected without both. */
  boolean canSpare(Circuit one, Circuit other) {
    darken(one);
    darken(other);
    boolean connected = hasPath(one.a(), one.b()) && hasPath(other.a(), other.b());
    light(one);
    light(other);
    return connected;
  }

  /** Reserves a direction, unless other traffic would have no way round it. */
  boolean reserve(int from, int to, Epoch epoch) {
    reserved.get(from).add(to);
    if (!hasPath(from, to)) {
      reserved.get(from).remove(Integer.valueOf(to));
      return false;
    }
    epoch.reserve(from, to);
    return true;
  }

  /** Whether all these racks can reach each other. */
  boolean connects(IntPredicate among) {
    int[] racks = IntStream.range(0, farEnds.size()).filter(among).toArray();
    if (racks.length > 0) {
      hasPath(racks[0], NOWHERE);
    }
    return IntStream.of(racks).allMatch(rack -> lastSearch[rack] == searches);
  }

  /** A breadth-first search over the directions that are not reserved. */
  private boolean hasPath(int from, int to) {
    lastSearch[from] = ++searches;
    queue[0] = from;
    int found = 1;
    for (int next = 0; next < found; next++) {
      int rack = queue[next];
      for (Integer far : farEnds.get(rack)) {
        if (lastSearch[far] != searches && !reserved.get(rack).contains(far)) {
          if (far == to) {
            return true;
          }
          lastSearch[far] = searches;
          queue[found++] = far;
        }
      }
    }
    return false;
  }
}
