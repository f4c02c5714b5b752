package org.rotortree.traffic.internal.graphs;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.traffic.internal.Directory;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.text.InputViews;
import org.rotortree.traffic.internal.text.LineReader;
import org.rotortree.traffic.internal.text.LineReader.Line;
import org.rotortree.traffic.internal.text.Rows.Row;

/** Tells which form a graph's file has, and writes the copy that a run folder keeps. */
public final class GraphFormats {

  private static final int MOST_LINES = 1 << 20;
  private static final int MOST_CHARACTERS = 80 << 20;
  private static final Pattern THREE_WORDS =
      Pattern.compile("[^\\s\"]*[^\\s\",;] +[^\\s\"]*[^\\s\",;] +[\\d.]+\\s*");

  private GraphFormats() {}

  public static Graph read(InputViews input, int mostRacks, ReadContext context)
      throws IOException {
    context.needsEveryRow = true;
    Graph graph =
        MarkupGraph.recognises(input.head())
            ? MarkupGraph.read(input, new GraphBuilder(context, mostRacks), context)
            : read(lines(input.lines(), context), mostRacks, context);
    if (graph.racks() > mostRacks) {
      throw context.refuseFile(
          "this needs " + graph.racks() + " racks, and the limit is " + mostRacks);
    }
    return graph;
  }

  /** The lines that are no comment, without the routes that follow opera-sim's matrix. */
  private static List<Line> lines(LineReader reader, ReadContext context) throws IOException {
    List<Line> lines = new ArrayList<>();
    long wanted = Long.MAX_VALUE;
    long characters = 0;
    for (Line line = reader.next(); line != null && lines.size() < wanted; line = reader.next()) {
      characters += line.text().length();
      if (line.number() > MOST_LINES || characters > MOST_CHARACTERS) {
        throw context.refuseAt(
            line.number(), "a graph may have " + MOST_LINES + " lines and 80 MiB of text at most");
      }
      if (!GraphTable.isComment(line) && !line.text().matches("(?i)\"?sep=.\"?|[,;\\s\"]*")) {
        lines.add(line);
        wanted =
            lines.size() == 1
                ? OperaSizes.of(line.text()).map(sizes -> sizes.racks() + 1L).orElse(wanted)
                : wanted;
      }
    }
    if (lines.isEmpty()) {
      throw context.refuseFile("the file holds no circuits");
    }
    return lines;
  }

  private static Graph read(List<Line> lines, int mostRacks, ReadContext context)
      throws IOException {
    String first = lines.get(0).text().strip();
    if (NetbenchTopology.recognises(first)) {
      return NetbenchTopology.read(lines, context);
    }
    if (HtsimTopology.recognises(lines)) {
      return HtsimTopology.read(lines, context);
    }
    if (HpccTopology.recognises(lines)) {
      return HpccTopology.read(lines, context);
    }
    if (AdjacencyList.recognises(context.file)) {
      return AdjacencyList.read(lines, new GraphBuilder(context, mostRacks), context);
    }
    if (lines.stream()
        .limit(20)
        .anyMatch(line -> line.text().matches("(Switch|Hca|Ca)\\s+\\d+\\s+\".*"))) {
      throw context.refuseFile(
          "this is an InfiniBand network of ibsim or ibnetdiscover, which is not read; write its links between switches as an edge list");
    }
    if (first.startsWith("<") || first.startsWith("{")) {
      throw context.refuseFile(
          "this is JSON, a web page, or XML other than GraphML; save the graph as GraphML, GML, DOT or an edge list");
    }
    Optional<OperaSizes> sizes = OperaSizes.of(first);
    if (sizes.isPresent()) {
      return opera(lines, sizes.get(), new GraphBuilder(context, mostRacks), context);
    }
    List<Row> rows = GraphTable.rows(lines, context);
    if (lines.stream().allMatch(line -> THREE_WORDS.matcher(line.text()).matches())
        && rows.stream()
            .anyMatch(row -> row.cells().size() != 2 && RackCells.number(row.cell(2)) < 0)) {
      // Rocketfuel's names hold commas, and blanks part them.
      rows = lines.stream().map(line -> new Row(line.words(), line)).toList();
    }
    GraphBuilder graph = new GraphBuilder(context, mostRacks);
    if (!rows.isEmpty() && !new AdjacencyMatrix(graph, context).tryRead(rows)) {
      new EdgeList(graph, context).read(rows, lines);
    }
    return graph.build();
  }

  private static Graph opera(
      List<Line> lines, OperaSizes sizes, GraphBuilder builder, ReadContext context)
      throws IOException {
    context.line = lines.get(0).number();
    builder.requireRoom(sizes.racks());
    List<Row> rows = GraphTable.rows(lines.subList(1, lines.size()), context);
    if (!rows.isEmpty()) {
      new AdjacencyMatrix(builder, context).read(rows, AdjacencyMatrix.numbers(sizes.racks()), 0);
    }
    Graph graph = builder.build();
    return new Graph(
        graph.racks(),
        0,
        graph.circuits(),
        Directory.NUMBERS,
        Optional.of(
            new Graph.Equipment(
                OptionalInt.of(sizes.hosts()),
                Directory.NUMBERS,
                Graph.Links.UNKNOWN,
                Graph.Links.UNKNOWN,
                text(lines))),
        graph.notes());
  }

  static String text(List<Line> lines) {
    return lines.stream().map(Line::text).collect(Collectors.joining("\n", "", "\n"));
  }

  /** Reading this gives the same graph, if {@link Graph#withHostless} has not changed it. */
  public static void write(Graph graph, Writer out) throws IOException {
    if (graph.equipment().isPresent()) {
      out.write(graph.equipment().get().text());
      return;
    }
    boolean named = !graph.names().names().isEmpty();
    out.write(String.join(",", EdgeList.OWN_HEADER.subList(0, named ? 4 : 2)) + "\n");
    for (Circuit circuit : graph.circuits()) {
      out.write(
          circuit.a()
              + ","
              + circuit.b()
              + (named
                  ? ","
                      + RackCells.quoted(graph.names().name(circuit.a()))
                      + ","
                      + RackCells.quoted(graph.names().name(circuit.b()))
                  : "")
              + "\n");
    }
  }
}
