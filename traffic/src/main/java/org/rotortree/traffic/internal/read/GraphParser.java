package org.rotortree.traffic.internal.read;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rotortree.internal.Names;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.traffic.internal.context.ReadContext;

/** Turns the rows of a graph's file into circuits. */
final class GraphParser {
  private static final int MOST_PARALLEL = 256;
  private static final String FORMS =
      "a line of an edge list has two racks, and a matrix has a row and a column for each";

  private final ReadContext context;
  private final int mostRacks;
  // How often each circuit is listed from its lower end, and from its higher.
  private final Map<Circuit, int[]> listed =
      new TreeMap<>(Comparator.comparingInt(Circuit::a).thenComparingInt(Circuit::b));
  private int racks;

  GraphParser(ReadContext context, int mostRacks) {
    this.context = context;
    this.mostRacks = mostRacks;
  }

  int racks() {
    return racks;
  }

  /** A circuit that is listed from both ends is one. */
  List<Circuit> circuits() {
    if (listed.isEmpty()) {
      throw context.refuseFile("the file holds no circuits");
    }
    return listed.entrySet().stream()
        .flatMap(
            one ->
                Collections.nCopies(Math.max(one.getValue()[0], one.getValue()[1]), one.getKey())
                    .stream())
        .toList();
  }

  void detect(List<GraphRow> all) {
    // A title, or a count of racks, may stand above the rest.
    List<GraphRow> rows =
        all.size() > 1 && all.get(0).cells().size() == 1 ? all.subList(1, all.size()) : all;
    List<GraphRow> body = rows.subList(1, rows.size());
    int width = rows.get(Math.min(1, rows.size() - 1)).cells().size();
    if (isMatrix(rows, 0)) {
      matrix(rows, rows.size(), 0);
    } else if (isMatrix(body, 1) && hasLabels(body)) {
      matrix(body, body.size(), 1);
    } else if (body.size() > 2 && isMatrix(body, 0)) {
      matrix(body, body.size(), 0);
    } else if (width > 2
        && rows.stream()
            .allMatch(
                row -> Arrays.stream(row.numbers()).allMatch(cell -> cell == 0 || cell == 1))) {
      matrix(rows, width == rows.size() ? width : rows.get(0).cells().size(), 0);
    } else if (width > 3 && width == rows.size()) {
      matrix(rows, width, 0);
    } else {
      List<GraphRow> numbered = rows.stream().dropWhile(GraphParser::isWords).toList();
      List<GraphRow> lines = isNumbered(numbered) ? numbered : rows;
      List<GraphRow> rest = lines.subList(1, lines.size());
      edges(!rest.isEmpty() && heads(lines.get(0), rest) ? rest : lines);
    }
  }

  /** Without this, a matrix with a bad first cell would pass for a smaller one with labels. */
  private static boolean hasLabels(List<GraphRow> rows) {
    return rows.stream().map(row -> row.cells().get(0)).distinct().count() == rows.size();
  }

  private static boolean isWords(GraphRow row) {
    return Arrays.stream(row.numbers()).limit(2).allMatch(end -> end < 0);
  }

  /** Half the lines decide, so that one bad cell cannot turn all numbers into names. */
  private static boolean isNumbered(List<GraphRow> rows) {
    long numbered =
        rows.stream()
            .filter(row -> Arrays.stream(row.numbers()).limit(2).allMatch(end -> end >= 0))
            .count();
    return numbered > 0 && 2 * numbered >= rows.size();
  }

  /** Square, with an empty diagonal, after this many columns of labels. */
  private static boolean isMatrix(List<GraphRow> rows, int labels) {
    return rows.size() > 1 + labels
        && IntStream.range(0, rows.size())
            .allMatch(
                i -> {
                  int[] cells = rows.get(i).numbers();
                  return cells.length == rows.size() + labels && cells[i + labels] == 0;
                });
  }

  void matrix(List<GraphRow> rows, int size, int labels) {
    requireRoom(size, rows.get(0));
    racks = size;
    for (int from = 0; from < rows.size(); from++) {
      List<String> cells = rows.get(from).cells();
      context.line = rows.get(from).line();
      if (cells.size() != size + labels || from == size) {
        throw context.refuse(
            "a matrix of %s racks has %s rows of %s numbers, and this is row %s, with %s"
                .formatted(size, size, size, from + 1, cells.size() - labels));
      }
      for (int to = 0; to < size; to++) {
        int count = GraphRow.number(cells.get(to + labels));
        if (count < 0 || count > MOST_PARALLEL) {
          throw context.refuse(
              Names.quote(cells.get(to + labels)) + " is no number of circuits, such as 0 or 1");
        }
        add(from, to, count);
      }
    }
    if (rows.size() < size) {
      throw context.refuse(
          "the matrix ends after " + rows.size() + " of " + size + " rows; is the file truncated?");
    }
    // One triangle may be left empty.
    if (IntStream.of(0, 1)
        .allMatch(side -> listed.values().stream().anyMatch(counts -> counts[side] > 0))) {
      listed.forEach(
          (circuit, counts) -> {
            if (counts[0] != counts[1]) {
              throw context.refuseAt(
                  rows.get(circuit.b()).line(),
                  "rack %s has %s circuits to rack %s, which has %s to it; a circuit runs both ways, so the matrix must be symmetric"
                      .formatted(circuit.b(), counts[1], circuit.a(), counts[0]));
            }
          });
    }
  }

  /** Whether the first row names the columns, or counts the racks and the lines. */
  private static boolean heads(GraphRow first, List<GraphRow> body) {
    int[] counts = first.numbers();
    if (counts[0] < 0 && counts[Math.min(1, counts.length - 1)] < 0) {
      return body.stream()
          .noneMatch(row -> row.cells().stream().limit(2).anyMatch(first.cells()::contains));
    }
    int least =
        body.stream().flatMapToInt(row -> Arrays.stream(row.numbers()).limit(2)).min().orElse(0);
    int most =
        body.stream().flatMapToInt(row -> Arrays.stream(row.numbers()).limit(2)).max().orElse(0);
    // Among racks that count from 1, two counts could be a circuit.
    return counts[counts.length - 1] == body.size()
        && counts[0] == most - least + 1
        && (least == 0 || body.size() > most || (counts.length == 3 && counts[0] == counts[1]));
  }

  private void edges(List<GraphRow> rows) {
    boolean numbered = isNumbered(rows);
    int first =
        numbered
                && rows.stream()
                    .noneMatch(
                        row -> Arrays.stream(row.numbers()).limit(2).anyMatch(end -> end == 0))
            ? 1
            : 0;
    Map<String, Integer> names = new HashMap<>();
    for (GraphRow row : rows) {
      List<String> cells = row.cells();
      context.line = row.line();
      if (cells.size() < 2 || cells.size() > 3) {
        throw context.refuse(Names.quote(row.text()) + " is no circuit: " + FORMS);
      }
      if (cells.size() == 3) {
        context.note("the third column is ignored; repeat a line for parallel circuits");
      }
      int[] ends = new int[2];
      for (int i = 0; i < 2; i++) {
        ends[i] =
            numbered
                ? GraphRow.number(cells.get(i)) - first
                : names.computeIfAbsent(cells.get(i), name -> names.size());
        if (ends[i] < 0) {
          throw context.refuse(
              Names.quote(cells.get(i)) + " is no rack's number, as other lines have");
        }
        requireRoom(ends[i] + 1L, row);
        racks = Math.max(racks, ends[i] + 1);
      }
      add(ends[0], ends[1], 1);
    }
    if (first == 1 || !numbered) {
      context.notes.add(
          numbered
              ? "its racks count from 1, so its 1 is rack 0"
              : "its racks are numbered from 0 in the order that it names them");
    }
  }

  private void requireRoom(long needed, GraphRow row) {
    if (needed > mostRacks) {
      throw context.refuseAt(
          row.line(), "this needs " + needed + " racks, and the limit is " + mostRacks);
    }
  }

  private void add(int from, int to, int count) {
    if (count > 0 && from == to) {
      throw context.refuse("a circuit cannot join rack " + from + " to itself");
    }
    if (count > 0) {
      listed.computeIfAbsent(new Circuit(from, to), first -> new int[2])[from < to ? 0 : 1] +=
          count;
    }
  }
}
