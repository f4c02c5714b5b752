package org.rotortree.traffic.internal.graphs;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.rotortree.internal.Units;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.text.CellValues;
import org.rotortree.traffic.internal.text.LineReader.Line;

/**
 * HPCC's {@code topology.txt}: the counts of nodes, switches and links, the switches, and then
 * {@code a b rate delay error_rate} for each link. The simulator reads no further, so anything may
 * follow.
 */
final class HpccTopology {
  private static final Pattern LINK =
      Pattern.compile("\\s*\\d+\\s+\\d+\\s+[\\d.]+[kKMGT]?i?(bps|b/s|Bps|B/s)\\s.*");

  private HpccTopology() {}

  static boolean recognises(List<Line> lines) {
    return lines.get(0).text().matches("\\s*\\d+\\s+\\d+\\s+\\d+(\\s.*)?")
        && lines.stream().skip(1).anyMatch(line -> LINK.matcher(line.text()).matches());
  }

  static Graph read(List<Line> lines, ReadContext context) {
    List<String> header = lines.get(0).words();
    context.line = lines.get(0).number();
    if (header.size() != 3) {
      throw context.refuse(
          header.size() == 6 && RackCells.number(header.get(5)) < 0
              ? "this is a SimAI topology, and a fabric cannot model its NVSwitches, which give each GPU a second link"
              : "HPCC's topology starts with three counts: nodes, switches and links");
    }
    int[] counts = header.stream().mapToInt(RackCells::number).toArray();
    if (counts[0] < 1 || counts[0] > NodeLinks.MOST_NODES || counts[2] < 0) {
      throw context.refuse("a topology may have from 1 to " + NodeLinks.MOST_NODES + " nodes");
    }
    BitSet hosts = new BitSet();
    hosts.set(0, counts[0]);
    int first = 1;
    for (; !LINK.matcher(lines.get(first).text()).matches(); first++) {
      context.line = lines.get(first).number();
      lines
          .get(first)
          .words()
          .forEach(cell -> hosts.clear(NodeLinks.node(cell, counts[0], context)));
    }
    if (counts[0] - hosts.cardinality() != counts[1]) {
      throw context.refuseCount(
          lines.get(0).number(), counts[1], "switches", (long) counts[0] - hosts.cardinality());
    }
    if (lines.size() - first < counts[2]) {
      throw context.refuseCount(
          lines.get(0).number(), counts[2], "links", (long) lines.size() - first);
    }
    NodeLinks network = new NodeLinks(counts[0], hosts, context);

    for (Line line : lines.subList(first, first + counts[2])) {
      context.line = line.number();
      List<String> words = line.words();
      BigDecimal errors = words.size() == 5 ? CellValues.number(words.get(4)) : null;
      if (errors == null) {
        throw context.refuse(
            Names.quote(line.text()) + " is no link, such as 0 1 100Gbps 0.001ms 0");
      }
      if (errors.signum() != 0) {
        throw context.refuse("this link has an error rate, which a graph cannot give; set it to 0");
      }
      network.link(
          NodeLinks.node(words.get(0), counts[0], context),
          NodeLinks.node(words.get(1), counts[0], context),
          quantity(Units.RATE, words.get(2), "bits a second", context),
          quantity(Units.TIME, words.get(3), "picoseconds", context));
    }
    if (lines.stream()
        .skip((long) first + counts[2])
        .anyMatch(line -> LINK.matcher(line.text()).matches())) {
      context.notes.add(
          "only the " + counts[2] + " links that its first line announces are read, as HPCC does");
    }
    return network.build(new BitSet(), GraphFormats.text(lines));
  }

  private static long quantity(Units units, String text, String unit, ReadContext context) {
    try {
      return units.whole(text, unit);
    } catch (BadInputException e) {
      throw context.refuse(String.valueOf(e.getMessage()));
    }
  }
}
