package org.rotortree.traffic.internal.graphs;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.text.CellSplitter;
import org.rotortree.traffic.internal.text.Rows.Row;

/** A row and a column for each rack, in which a cell counts circuits. */
final class AdjacencyMatrix {
  private static final int MOST_PARALLEL = 256;

  private final GraphBuilder graph;
  private final ReadContext context;

  AdjacencyMatrix(GraphBuilder graph, ReadContext context) {
    this.graph = graph;
    this.context = context;
  }

  /** Reads the rows if they are a matrix, or are too like one to be anything else. */
  boolean tryRead(List<Row> all) {
    // A count of racks may stand above the rest.
    List<Row> rows = all.size() > 1 && width(all.get(0)) == 1 ? all.subList(1, all.size()) : all;
    Row top = rows.get(0);
    List<Row> body = rows.subList(1, rows.size());
    int width = width(rows.get(Math.min(1, rows.size() - 1)));
    if (isSquare(rows, 0)) {
      read(rows, numbers(rows.size()), 0);
    } else if (hasLabels(body)
        && (body.size() > 2
            ? isSquare(body, 1) || headsLabels(top, body)
            : isSquare(body, 1) && headsLabels(top, body))) {
      List<String> columns =
          GraphTable.filled(top).stream().skip(Math.max(0, width(top) - body.size())).toList();
      if (!columns.equals(labels(body)) && Set.copyOf(columns).equals(Set.copyOf(labels(body)))) {
        throw context.refuseAt(top.line(), "the columns must be in the order of the rows");
      }
      read(body, labels(body), 1);
    } else if (rows.size() > 3 && isSquare(rows, 1) && hasLabels(rows)) {
      read(rows, labels(rows), 1);
    } else if (body.size() > 2 && isSquare(body, 0)) {
      read(
          body,
          Set.copyOf(GraphTable.filled(top)).size() == body.size()
              ? GraphTable.filled(top)
              : titled(top, body),
          0);
    } else if (width > 2
        && rows.stream()
            .flatMap(row -> row.cells().stream())
            .allMatch(cell -> cell.isEmpty() || RackCells.number(cell) >> 1 == 0)) {
      read(rows, numbers(width == rows.size() ? width : width(top)), 0);
    } else if (width > 3
        && width == rows.size()
        && Arrays.stream(numbers(top)).filter(cell -> cell < 0).count() < 2) {
      read(rows, numbers(width), 0);
    } else {
      return false;
    }
    return true;
  }

  private List<String> titled(Row top, List<Row> body) {
    if (width(top) == body.size() && Arrays.stream(numbers(top)).allMatch(cell -> cell >= 0)) {
      throw context.refuseAt(
          top.line(),
          "a matrix of " + body.size() + " racks has as many rows, and this has one more");
    }
    return numbers(body.size());
  }

  /**
   * Whether the top row repeats the labels. A matrix of two racks must, as three columns are more
   * often an edge list.
   */
  private static boolean headsLabels(Row top, List<Row> body) {
    return GraphTable.filled(top).stream()
        .skip(Math.max(0, width(top) - body.size()))
        .toList()
        .equals(labels(body));
  }

  private static int width(Row row) {
    return CellSplitter.width(row.cells());
  }

  private static int[] numbers(Row row) {
    return GraphTable.filled(row).stream().mapToInt(RackCells::number).toArray();
  }

  static List<String> numbers(int racks) {
    return IntStream.range(0, racks).mapToObj(Integer::toString).toList();
  }

  private static List<String> labels(List<Row> rows) {
    return rows.stream().map(row -> row.cell(0)).toList();
  }

  /** Without this, a matrix with a bad first cell would pass for a smaller one with labels. */
  private static boolean hasLabels(List<Row> rows) {
    return Set.copyOf(labels(rows)).size() == rows.size();
  }

  /** Square, with an empty diagonal, after this many columns of labels. */
  private static boolean isSquare(List<Row> rows, int labels) {
    return rows.size() > 1
        && IntStream.range(0, rows.size())
            .allMatch(
                i ->
                    width(rows.get(i)) == rows.size() + labels
                        && RackCells.number(rows.get(i).cell(i + labels)) == 0);
  }

  void read(List<Row> rows, List<String> names, int labels) {
    int size = names.size();
    context.line = rows.get(0).line();
    graph.requireRoom(size);
    graph.declare(names);
    for (int from = 0; from < rows.size(); from++) {
      List<String> cells = GraphTable.filled(rows.get(from));
      context.line = rows.get(from).line();
      if (cells.size() != size + labels || from == size || cells.contains("")) {
        throw context.refuse(
            "a matrix of %s racks has %s rows of %s numbers, and this is row %s, with %s"
                .formatted(
                    size,
                    size,
                    size,
                    from + 1,
                    cells.size() - labels - Collections.frequency(cells, "")));
      }
      for (int to = 0; to < size; to++) {
        int count = RackCells.number(cells.get(to + labels));
        if (count < 0 || count > MOST_PARALLEL) {
          throw context.refuse(
              Names.quote(cells.get(to + labels)) + " is no number of circuits, such as 0 or 1");
        }
        graph.add(from, to, count);
      }
    }
    if (rows.size() < size) {
      throw context.refuse(
          "the matrix ends after " + rows.size() + " of " + size + " rows; is the file truncated?");
    }
    requireSymmetry(rows);
  }

  /** One triangle may be left empty. */
  private void requireSymmetry(List<Row> rows) {
    if (IntStream.of(0, 1)
        .allMatch(side -> graph.listed().values().stream().anyMatch(counts -> counts[side] > 0))) {
      graph
          .listed()
          .forEach(
              (circuit, counts) -> {
                if (counts[0] != counts[1]) {
                  throw context.refuseAt(
                      rows.get(circuit.b()).line(),
                      "rack %s has %s circuits to rack %s, which has %s to it; a circuit runs both ways, so the matrix must be symmetric"
                          .formatted(
                              graph.name(circuit.b()),
                              counts[1],
                              graph.name(circuit.a()),
                              counts[0]));
                }
              });
    }
  }
}
