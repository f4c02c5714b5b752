package org.rotortree.traffic.internal.graphs;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.text.LineReader.Line;
import org.rotortree.traffic.internal.text.Rows.Row;

/**
 * networkx's adjacency list: a rack, then its neighbours. Only the file's name tells it from an
 * edge list with weights.
 */
final class AdjacencyList {
  private static final Pattern NODE = Pattern.compile("\\([^()]*+\\)|\\S+");

  private AdjacencyList() {}

  static boolean recognises(String file) {
    return file.matches("(?is).*\\.adjlist(\\.\\w{2,4})?");
  }

  static Graph read(List<Line> lines, GraphBuilder graph, ReadContext context) {
    List<Row> pairs = new ArrayList<>();
    Map<String, Long> listed = new LinkedHashMap<>();
    for (Line line : lines) {
      List<String> nodes =
          NODE.matcher(line.text().replaceFirst("\\s#.*", ""))
              .results()
              .map(MatchResult::group)
              .toList();
      if (line.text().contains("{")
          || nodes.stream().anyMatch(node -> node.contains(",") && !node.startsWith("("))) {
        throw context.refuseAt(
            line.number(),
            "a line of an adjacency list has a rack and its neighbours, between blanks, and nothing else");
      }
      nodes.stream()
          .skip(1)
          .forEach(other -> pairs.add(new Row(List.of(nodes.get(0), other), line.number())));
      nodes.stream().limit(1).forEach(node -> listed.put(node, line.number()));
    }
    pairs.forEach(pair -> pair.cells().forEach(listed::remove));
    listed.forEach(
        (node, line) -> {
          throw context.refuseAt(line, "rack " + Names.printable(node) + " has no circuit");
        });
    graph.addAll(pairs);
    return graph.build();
  }
}
