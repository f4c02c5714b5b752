package org.rotortree.traffic.internal.graphs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.jgrapht.alg.util.Pair;
import org.jgrapht.nio.EventDrivenImporter;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;
import org.jgrapht.nio.gml.GmlEventDrivenImporter;
import org.jgrapht.nio.graphml.GraphMLEventDrivenImporter;
import org.rotortree.internal.Names;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.traffic.internal.Labels;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.text.CellSplitter;
import org.rotortree.traffic.internal.text.InputViews;
import org.xml.sax.SAXParseException;

/** GraphML, GML and DOT, which JGraphT parses. Every node is a rack. */
final class MarkupGraph {
  private static final int MOST_CHARACTERS = 16 << 20;
  private static final Pattern DOT =
      Pattern.compile("(?i)\\s*+(strict\\s++)?(di)?graph\\b\\s*+(\"[^\"]*+\"|[\\w.]*+)\\s*+\\{");
  private static final Pattern DOT_COMMENT =
      Pattern.compile("(?s)/\\*.*?\\*/|(?m:^)\\s*+(//|#)[^\\n]*+");
  private static final Pattern GML = Pattern.compile("(?m)^\\s*+graph\\s*+\\[");
  private static final Pattern STRING = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern PLACE = Pattern.compile("(?s).*?line (\\d{1,9}):\\d+ (.*)");

  private final ReadContext context;
  private final Map<String, String> labels = new LinkedHashMap<>();
  private final List<Pair<String, String>> edges = new ArrayList<>();
  private boolean directed;
  private boolean strict;

  private MarkupGraph(ReadContext context) {
    this.context = context;
  }

  static boolean recognises(String head) {
    return head.contains("<graphml") || dotHeader(head).lookingAt() || GML.matcher(head).find();
  }

  private static Matcher dotHeader(String text) {
    return DOT.matcher(DOT_COMMENT.matcher(text).replaceAll(""));
  }

  static Graph read(InputViews input, GraphBuilder graph, ReadContext context) throws IOException {
    StringWriter copy = new StringWriter();
    if (IOUtils.copyLarge(input.text(), copy, 0, MOST_CHARACTERS + 1L) > MOST_CHARACTERS) {
      throw context.refuseFile("GraphML, GML and DOT may have 16 MiB of text at most");
    }
    MarkupGraph file = new MarkupGraph(context);
    Matcher dot = dotHeader(input.head());
    if (dot.lookingAt()) {
      file.strict = dot.group(1) != null;
      file.directed = dot.group(2) != null;
      file.dot(copy.toString());
    } else if (input.head().contains("<graphml")) {
      file.graphMl(copy.toString());
    } else {
      file.gml(copy + "\n");
    }
    return file.build(graph);
  }

  private void graphMl(String text) {
    // Only a document type can make an XML parser open a file or an address, so none reaches it.
    String plain = text.replaceFirst("<!DOCTYPE[^\\[>]*+>", "");
    refuseAny(
        plain,
        "<!(DOCTYPE|ENTITY)",
        "this declares XML entities, which are never read; remove the DOCTYPE");
    refuseAny(
        plain,
        "<(\\w+:)?(locator|include)\\b",
        "this names another document, which is never opened; put the whole graph in one file");
    refuseAny(plain, "<(\\w+:)?hyperedge\\b", "a fabric cannot model a hyperedge");
    directed =
        Pattern.compile("edgedefault\\s*=\\s*.directed|\\sdirected\\s*=\\s*.true")
            .matcher(plain)
            .find();
    GraphMLEventDrivenImporter importer = new GraphMLEventDrivenImporter();
    importer.setSchemaValidation(false);
    parse(
        "GraphML",
        importer,
        plain.stripLeading(),
        edge -> Pair.of(edge.getFirst(), edge.getSecond()));
  }

  private void gml(String text) {
    // JGraphT's grammar lacks the Topology Zoo's ids of edges, which are strings, and numbers with
    // exponents.
    String plain =
        text.replaceAll(
            "(?m)^[ \\t]*+(id[ \\t]+\"[^\"\\n]*+\"|\\w++[ \\t]++[+-]?([\\d.]++[eE][+-]?\\d++|INF|NAN))[ \\t]*+$",
            "");
    String bare = STRING.matcher(plain).replaceAll("").replaceAll("#.*", "");
    directed = Pattern.compile("\\bdirected\\s+1").matcher(bare).find();
    parse(
        "GML",
        new GmlEventDrivenImporter(),
        plain,
        edge -> Pair.of(edge.getFirst().toString(), edge.getSecond().toString()));
    labels.replaceAll((id, label) -> StringEscapeUtils.unescapeHtml4(label));
    if (Pattern.compile("\\bedge\\s*\\[").matcher(bare).results().count() != edges.size()) {
      throw context.refuseFile(
          "an edge of this GML lacks its source or its target, or lies outside the graph");
    }
  }

  private void dot(String text) {
    // JGraphT leaves out such edges to nodes that it has met before.
    refuseAny(
        text,
        "(?m)^[^\"/#\\n]*?((--|->)\\s*+(\\{|subgraph\\b)|}\\s*+(--|->))",
        "an edge to a group of nodes is not read; write each edge by itself");
    parse("DOT", new DOTEventDrivenImporter(), text + "\n", edge -> edge);
    refuseAny(
        text,
        "(?i)}\\s*+(strict\\s++)?(di)?graph\\b[^\\[{=;]*+\\{",
        "a second graph follows; keep one in the file");
  }

  private void refuseAny(String text, String pattern, String reason) {
    Matcher found = Pattern.compile(pattern).matcher(text);
    if (found.find()) {
      throw context.refuseAt(text.substring(0, found.end()).lines().count(), reason);
    }
  }

  private <V, E> void parse(
      String format,
      EventDrivenImporter<V, E> importer,
      String text,
      Function<E, Pair<String, String>> ends) {
    importer.addVertexConsumer(node -> labels.putIfAbsent(node.toString(), ""));
    importer.addVertexAttributeConsumer(
        (key, value) -> {
          if ("label".equals(key.getSecond()) && value != null) {
            labels.put(key.getFirst().toString(), CellSplitter.clean(value.getValue()));
          }
        });
    importer.addEdgeConsumer(edge -> edges.add(ends.apply(edge)));
    try {
      importer.importInput(new StringReader(text));
    } catch (RuntimeException | StackOverflowError e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      String reason =
          cause instanceof StackOverflowError
              ? "it is nested too deeply"
              : cause instanceof NullPointerException
                  ? "an element is out of place"
                  : String.valueOf(cause.getMessage());
      Matcher place = PLACE.matcher(reason);
      context.line =
          cause instanceof SAXParseException xml
              ? Math.max(0, xml.getLineNumber())
              : place.matches() ? Long.parseLong(place.group(1)) : 0;
      throw context.refuse(
          "this is not valid "
              + format
              + ": "
              + Names.printable(place.matches() ? place.group(2) : reason));
    }
  }

  private Graph build(GraphBuilder graph) {
    List<String> ids = new ArrayList<>(labels.keySet());
    // Ids such as 7 or n7 only number the nodes, so their labels are the names, if all differ.
    boolean numbered = ids.stream().allMatch(id -> id.matches("n?\\d{1,9}"));
    if (numbered) {
      ids.sort(Comparator.comparingInt(id -> Integer.parseInt(id.replace("n", ""))));
    }
    boolean labelled =
        numbered
            && labels.values().stream()
                    .filter(label -> !label.isEmpty())
                    .map(Labels::plain)
                    .distinct()
                    .count()
                == ids.size();
    Function<String, String> name =
        id -> labelled ? requireNonNull(labels.get(id)) : CellSplitter.clean(id);
    graph.declare(ids.stream().map(name).toList());
    for (Pair<String, String> edge : edges) {
      if (!labels.containsKey(edge.getFirst()) || !labels.containsKey(edge.getSecond())) {
        throw context.refuse(
            "the edge from "
                + Names.quote(edge.getFirst())
                + " to "
                + Names.quote(edge.getSecond())
                + " names a node that is not declared");
      }
      int from = graph.rack(name.apply(edge.getFirst()));
      int to = graph.rack(name.apply(edge.getSecond()));
      if (from == to) {
        context.note("an edge from a node to itself is left out");
      } else if (!strict || !graph.listed().containsKey(new Circuit(from, to))) {
        graph.add(directed ? from : Math.min(from, to), directed ? to : Math.max(from, to), 1);
      }
    }
    if (directed) {
      context.note(
          "its edges are directed; each is a circuit both ways, and two opposite edges are one circuit");
    }
    context.note(
        "its racks go by their "
            + (labelled ? "labels" : "ids")
            + "; other attributes, such as link speeds, are ignored");
    return graph.build();
  }
}
