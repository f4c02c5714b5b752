package org.rotortree.traffic.internal.graphs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.text.LineReader.Line;

/**
 * netbench's {@code .topology}: counts and sets of nodes, such as {@code ToRs=incl_range(0,5)}, and
 * each link from both its ends.
 */
final class NetbenchTopology {
  private static final List<String> KEYS = List.of("|V|", "|E|", "ToRs", "Servers", "Switches");
  private static final Pattern RANGE = Pattern.compile("incl_range\\(([^,]*),([^,]*)\\)");

  private final Map<String, Line> details = new HashMap<>();
  private final ReadContext context;

  private NetbenchTopology(ReadContext context) {
    this.context = context;
  }

  static boolean recognises(String first) {
    return first.matches("(\\|[VE]\\||ToRs|Servers|Switches|AutoExtended)\\s*=.*");
  }

  static Graph read(List<Line> lines, ReadContext context) {
    NetbenchTopology file = new NetbenchTopology(context);
    List<Line> links = new ArrayList<>();
    for (Line line : lines) {
      String key = line.text().split("=", -1)[0].strip();
      if (!line.text().contains("=")) {
        links.add(line);
      } else if ((!KEYS.contains(key) && !key.equals("AutoExtended"))
          || file.details.put(key, line) != null) {
        throw context.refuseAt(
            line.number(), Names.quote(key) + " is no key of a netbench topology, or comes twice");
      }
    }
    return file.network(links, GraphFormats.text(lines));
  }

  private String value(String key) {
    Line line = details.get(key);
    if (line == null) {
      throw context.refuseFile("a netbench topology needs a line that starts with " + key + "=");
    }
    context.line = line.number();
    return line.text().substring(line.text().indexOf('=') + 1).replaceAll("\\s", "");
  }

  private BitSet set(String key, int nodes) {
    String value = value(key);
    Matcher range = RANGE.matcher(value);
    BitSet set = new BitSet();
    if (range.matches()) {
      IntStream.rangeClosed(
              NodeLinks.node(range.group(1), nodes, context),
              NodeLinks.node(range.group(2), nodes, context))
          .forEach(set::set);
    } else if (value.startsWith("set(") && value.endsWith(")")) {
      Stream.of(value.substring(4, value.length() - 1).split(",", -1))
          .filter(cell -> !cell.isEmpty())
          .forEach(cell -> set.set(NodeLinks.node(cell, nodes, context)));
    } else {
      throw context.refuse(Names.quote(value) + " is neither set(...) nor incl_range(...)");
    }
    return set;
  }

  private Graph network(List<Line> links, String text) {
    int nodes = RackCells.number(value("|V|"));
    if (nodes < 1 || nodes > NodeLinks.MOST_NODES) {
      throw context.refuse("|V| must be a number of nodes from 1 to " + NodeLinks.MOST_NODES);
    }
    int announced = RackCells.number(value("|E|"));
    if (announced != links.size()) {
      throw context.refuseCount(context.line, announced, "links", links.size());
    }
    BitSet tors = set("ToRs", nodes);
    BitSet servers = set("Servers", nodes);
    BitSet switches = set("Switches", nodes);
    // Where the ToRs are listed as the servers, netbench adds hosts to them at run time.
    boolean bare = tors.equals(servers);
    if (switches.intersects(tors)
        || switches.intersects(servers)
        || (!bare && tors.intersects(servers))
        || tors.cardinality() + switches.cardinality() + (bare ? 0 : servers.cardinality())
            != nodes) {
      throw context.refuse(
          "each node must be in one of ToRs, Servers and Switches, unless the ToRs are the Servers");
    }
    NodeLinks network = new NodeLinks(nodes, bare ? new BitSet() : servers, context);
    Map<List<Integer>, Deque<Line>> unpaired = new LinkedHashMap<>();
    for (Line line : links) {
      context.line = line.number();
      if (line.words().size() != 2) {
        throw context.refuse(
            Names.quote(line.text()) + " is no link of a netbench topology, which has two nodes");
      }
      int from = NodeLinks.node(line.words().get(0), nodes, context);
      int to = NodeLinks.node(line.words().get(1), nodes, context);
      if (unpaired.getOrDefault(List.of(to, from), new ArrayDeque<>()).poll() == null) {
        unpaired.computeIfAbsent(List.of(from, to), first -> new ArrayDeque<>()).add(line);
        network.link(from, to);
      }
    }
    unpaired.values().stream()
        .flatMap(Deque::stream)
        .findFirst()
        .ifPresent(
            line -> {
              throw context.refuseAt(
                  line.number(),
                  "no line gives this link's other direction, and a graph cannot model a one-way link");
            });
    return network.build(bare ? tors : new BitSet(), text);
  }
}
