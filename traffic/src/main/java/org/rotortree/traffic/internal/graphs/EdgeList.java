package org.rotortree.traffic.internal.graphs;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.text.CellValues;
import org.rotortree.traffic.internal.text.ColumnNames;
import org.rotortree.traffic.internal.text.LineReader.Line;
import org.rotortree.traffic.internal.text.Rows.Row;

/**
 * Two racks per line, and perhaps a weight. Further columns are passed over only if a header names
 * the two ends.
 */
final class EdgeList {
  /** The columns of a run folder's circuits. */
  static final List<String> OWN_HEADER =
      List.of("one_end", "other_end", "one_end_name", "other_end_name");

  private static final int MOST_TITLE_ROWS = 12;
  private static final String FORMS =
      "a line of an edge list has two racks and perhaps a weight, and a matrix has a row and a column for each rack";

  private final GraphBuilder graph;
  private final ReadContext context;

  EdgeList(GraphBuilder graph, ReadContext context) {
    this.graph = graph;
    this.context = context;
  }

  /** The lines are those that gave the rows. */
  void read(List<Row> rows, List<Line> lines) {
    int start = start(rows);
    List<String> header =
        rows.subList(0, start).stream()
            .map(GraphTable::filled)
            .reduce((above, below) -> namesEnds(above) && !namesEnds(below) ? above : below)
            .orElse(List.of());
    List<Row> body =
        withoutCounts(
            rows.subList(start, rows.size()).stream()
                .filter(row -> !GraphTable.filled(row).equals(header))
                .toList());
    if (body.isEmpty()) {
      return;
    }
    if (header.equals(OWN_HEADER)) {
      readOwn(body);
      return;
    }
    List<Row> pairs = pairs(body, header);
    if (!namesEnds(header)) {
      checkTitle(
          lines.stream().filter(line -> line.number() < rows.get(start).line()).toList(), pairs);
    }
    if (pairs.stream()
            .allMatch(pair -> Double.isNaN(pair.number(0)) && !Double.isNaN(pair.number(1)))
        && pairs.stream().anyMatch(pair -> pair.number(1) % 1 != 0)) {
      // These are a name and a weight, so one end is missing.
      throw noCircuit(body.get(0).line(), body.get(0).text());
    }
    graph.addAll(pairs);
  }

  private static boolean namesEnds(List<String> row) {
    List<Integer> from = ColumnNames.suiting(TraceOptions.Role.SRC, row);
    return (from.size() == 1 && ColumnNames.suiting(TraceOptions.Role.DST, row).size() == 1)
        || row.equals(OWN_HEADER)
        || row.equals(OWN_HEADER.subList(0, 2));
  }

  /** The first row below any title, header and units. Such rows hold words that no circuit has. */
  private static int start(List<Row> rows) {
    boolean numbered =
        GraphBuilder.isNumbered(
            rows.subList(Math.min(rows.size() - 1, MOST_TITLE_ROWS / 4), rows.size()));
    int start = 0;
    for (int i = 0; i < Math.min(rows.size(), MOST_TITLE_ROWS); i++) {
      List<String> cells = GraphTable.filled(rows.get(i));
      List<Row> others =
          rows.stream().filter(row -> !GraphTable.filled(row).equals(cells)).toList();
      boolean words = cells.stream().limit(2).allMatch(cell -> CellValues.number(cell) == null);
      boolean placed =
          namesEnds(cells)
              || (i == start
                  && (numbered
                      || (i == 0
                          ? rows.size() > 2
                          : cells.stream().limit(2).allMatch(String::isEmpty))));
      if (words
          && placed
          && others.stream()
              .skip(start)
              .noneMatch(
                  row ->
                      row.cells().stream()
                          .limit(2)
                          .anyMatch(cell -> !cell.isEmpty() && cells.contains(cell)))) {
        start = i + 1;
      }
    }
    return start;
  }

  /** A line that names a rack is no title, but a circuit with cells of another kind. */
  private void checkTitle(List<Line> title, List<Row> pairs) {
    Set<String> racks =
        pairs.stream().flatMap(pair -> pair.cells().stream()).collect(Collectors.toSet());
    int ends = GraphBuilder.isNumbered(pairs) ? 1 : 2;
    for (Line line : title) {
      if (Stream.of("\\s*[,;|\\t]\\s*", "\\s+")
          .flatMap(
              between ->
                  Stream.of(line.text().replace("\"", "").strip().split(between, -1)).limit(ends))
          .anyMatch(racks::contains)) {
        throw noCircuit(line.number(), line.text());
      }
      context.notes.add(
          "line "
              + line.number()
              + ", "
              + Names.quote(line.text())
              + ", is taken as a title or a header");
    }
  }

  private BadInputException noCircuit(long line, String text) {
    return context.refuseAt(line, Names.quote(text) + " is no circuit: " + FORMS);
  }

  /**
   * Drops a first row that counts the racks, or the racks and the lines, and the list of nodes that
   * Inet puts below it.
   */
  private static List<Row> withoutCounts(List<Row> rows) {
    if (rows.size() < 2) {
      return rows;
    }
    int[] counts = GraphTable.filled(rows.get(0)).stream().mapToInt(RackCells::number).toArray();
    List<Row> body = rows.subList(1, rows.size());
    if (counts.length == 2
        && counts[0] > 1
        && counts[1] > 0
        && (long) counts[0] + counts[1] == body.size()
        && IntStream.range(0, counts[0])
            .allMatch(
                i ->
                    body.get(i).cells().size() == 3
                        && RackCells.number(body.get(i).cell(0)) == i)) {
      return body.subList(counts[0], body.size());
    }
    IntSummaryStatistics ends =
        body.stream()
            .flatMap(row -> row.cells().stream().limit(2))
            .mapToInt(RackCells::number)
            .summaryStatistics();
    boolean countsRacks = counts[0] > 0 && counts[0] == ends.getMax() - ends.getMin() + 1L;
    // Among racks that count from 1, two counts could be a circuit.
    boolean countsLines =
        counts[counts.length - 1] == body.size()
            && (ends.getMin() == 0
                || body.size() > ends.getMax()
                || (counts.length == 3 && counts[0] == counts[1]));
    return (counts.length == 1
            ? countsRacks || counts[0] == body.size()
            : countsRacks && countsLines)
        ? body
        : rows;
  }

  private List<Row> pairs(List<Row> rows, List<String> header) {
    boolean named = namesEnds(header) && !header.get(0).equals(OWN_HEADER.get(0));
    int from = named ? ColumnNames.suiting(TraceOptions.Role.SRC, header).get(0) : 0;
    int to = named ? ColumnNames.suiting(TraceOptions.Role.DST, header).get(0) : 1;
    // An adjacency list has lines of two and of three numbers, so weights must be on all lines or
    // on none.
    boolean weighted =
        header.isEmpty()
            ? GraphTable.filled(rows.get(0)).size() > 2
            : header.size() > 2 || rows.stream().allMatch(row -> !row.cell(2).isEmpty());
    int width = named && header.size() > 2 ? header.size() : weighted ? 3 : 2;
    List<Row> pairs = new ArrayList<>();
    for (Row row : rows) {
      boolean weightFits =
          width == 2
              || (named && header.size() > 2)
              || row.cell(2).isEmpty()
              || CellValues.number(row.cell(2).replace(',', '.')) != null;
      if (GraphTable.filled(row).size() > width
          || row.cells().size() < width
          || !weightFits
          || row.cell(from).isEmpty()
          || row.cell(to).isEmpty()) {
        throw noCircuit(row.line(), row.text());
      }
      pairs.add(new Row(List.of(row.cell(from), row.cell(to)), row.line()));
    }
    if (width > 2) {
      context.notes.add(
          (width == 3 && from + to == 1
                  ? "the third column is ignored"
                  : "only the columns of the two ends are read")
              + "; repeat a line for parallel circuits");
    }
    return pairs;
  }

  /** The numbers give the racks' order, and the names what they are called. */
  private void readOwn(List<Row> rows) {
    TreeMap<Integer, String> names = new TreeMap<>();
    for (Row row : rows) {
      context.line = row.line();
      for (int end = 0; end < 2; end++) {
        int place = RackCells.number(row.cell(end));
        String name = row.cell(end + 2);
        if (place < 0
            || name.isEmpty()
            || GraphTable.filled(row).size() > 4
            || !names.computeIfAbsent(place, fresh -> name).equals(name)) {
          throw context.refuse(
              Names.quote(row.text())
                  + " is no circuit: it needs two racks' numbers, and the names that they have on other lines");
        }
        graph.requireRoom(place + 1L);
      }
    }
    graph.declare(
        IntStream.rangeClosed(0, names.lastKey())
            .mapToObj(place -> names.getOrDefault(place, "unnamed " + place))
            .toList());
    for (Row row : rows) {
      context.line = row.line();
      graph.add(RackCells.number(row.cell(0)), RackCells.number(row.cell(1)), 1);
    }
  }
}
