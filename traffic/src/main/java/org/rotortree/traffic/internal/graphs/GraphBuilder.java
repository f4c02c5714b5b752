package org.rotortree.traffic.internal.graphs;

import java.text.Normalizer;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.rotortree.internal.Names;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.traffic.internal.Directory;
import org.rotortree.traffic.internal.Labels;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.text.Rows.Row;

/** Collects the circuits of a file in which every node is a rack. */
final class GraphBuilder {
  private final ReadContext context;
  private final int mostRacks;
  // How often each circuit is listed from its lower end, and from its higher.
  private final Map<Circuit, int[]> listed = new LinkedHashMap<>();
  private final Map<String, Integer> places = new LinkedHashMap<>();

  GraphBuilder(ReadContext context, int mostRacks) {
    this.context = context;
    this.mostRacks = mostRacks;
  }

  void requireRoom(long racks) {
    if (racks > mostRacks) {
      throw context.refuse("this needs " + racks + " racks, and the limit is " + mostRacks);
    }
  }

  /** The rack of this name, which is the next one if the name is new. */
  int rack(String name) {
    int place = places.computeIfAbsent(Labels.plain(name), fresh -> places.size());
    requireRoom(place + 1L);
    return place;
  }

  /** Adds racks that must not exist yet. */
  void declare(List<String> names) {
    for (String name : names) {
      int next = places.size();
      if (rack(name) != next) {
        throw context.refuse("two racks are called " + Names.quote(name));
      }
    }
  }

  String name(int rack) {
    return Names.printable(List.copyOf(places.keySet()).get(rack));
  }

  void add(int from, int to, int count) {
    if (count > 0 && from == to) {
      throw context.refuse("a circuit cannot join rack " + name(from) + " to itself");
    }
    if (count > 0) {
      listed.computeIfAbsent(new Circuit(from, to), first -> new int[2])[from < to ? 0 : 1] +=
          count;
    }
  }

  /** How often each circuit is listed from its lower end, and from its higher. */
  Map<Circuit, int[]> listed() {
    return listed;
  }

  /** Adds pairs of labels. They are all numbers, from 0 or from 1, or else names. */
  void addAll(List<Row> pairs) {
    boolean numbered = isNumbered(pairs);
    int first =
        pairs.stream()
                .flatMap(pair -> pair.cells().stream())
                .anyMatch(cell -> RackCells.number(cell) == 0)
            ? 0
            : 1;
    for (Row pair : pairs) {
      context.line = pair.line();
      add(end(pair.cell(0), numbered, first), end(pair.cell(1), numbered, first), 1);
    }
    if (!pairs.isEmpty() && (first == 1 || !numbered)) {
      context.notes.add(
          numbered
              ? "its racks count from 1"
              : "its racks have names, and are numbered from 0 in the order that it names them");
    }
  }

  private int end(String cell, boolean numbered, int first) {
    if (!numbered) {
      return rack(cell);
    }
    int place = RackCells.number(cell) - first;
    if (place < 0) {
      throw context.refuse(
          Names.quote(cell) + " is no rack's number, as other lines of this edge list have");
    }
    requireRoom(place + 1L);
    while (places.size() <= place) {
      rack(Integer.toString(places.size() + first));
    }
    return place;
  }

  /** Half the lines decide, so that one bad cell cannot turn all numbers into names. */
  static boolean isNumbered(List<Row> pairs) {
    long numbered =
        pairs.stream()
            .filter(row -> RackCells.number(row.cell(0)) >= 0 && RackCells.number(row.cell(1)) >= 0)
            .count();
    return numbered > 0 && 2 * numbered >= pairs.size();
  }

  /** A circuit that is listed from both ends is one. */
  Graph build() {
    if (listed.isEmpty()) {
      throw context.refuseFile("the file holds no circuits");
    }
    Map<String, String> alike = new HashMap<>();
    for (String name : places.keySet()) {
      String other =
          alike.putIfAbsent(
              Normalizer.normalize(name, Normalizer.Form.NFKC)
                  .toLowerCase(Locale.ROOT)
                  .replaceFirst("\\.$", ""),
              name);
      if (other != null) {
        context.notes.add(
            "warning: "
                + Names.quote(other)
                + " and "
                + Names.quote(name)
                + " are taken to be two racks");
        break;
      }
    }
    List<Circuit> circuits =
        listed.entrySet().stream()
            .flatMap(
                one ->
                    Collections.nCopies(
                        Math.max(one.getValue()[0], one.getValue()[1]), one.getKey())
                        .stream())
            .toList();
    return new Graph(
        places.size(),
        0,
        circuits,
        Directory.of(List.copyOf(places.keySet())),
        Optional.empty(),
        context.notes);
  }
}
