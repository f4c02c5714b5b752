package org.rotortree.traffic.internal.graphs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.rotortree.internal.Names;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.traffic.internal.Directory;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.text.LineReader.Line;

/**
 * htsim's {@code .topo}: the sizes of a fat tree of two or three tiers, which is wired as htsim
 * wires it.
 */
final class HtsimTopology {
  private static final int HEADER = -1;
  private static final int MOST_CIRCUITS = 1 << 20;
  private static final Set<String> KEYS =
      Set.of(
          "nodes",
          "tiers",
          "podsize",
          "tier",
          "downlink_speed_gbps",
          "radix_up",
          "radix_down",
          "bundle",
          "oversubscribed",
          "downlink_latency_ns",
          "switch_latency_ns");

  private record Key(int tier, String name) {}

  private final Map<Key, Line> values = new HashMap<>();
  private final List<Circuit> circuits = new ArrayList<>();
  private final ReadContext context;

  private HtsimTopology(ReadContext context) {
    this.context = context;
  }

  static boolean recognises(List<Line> lines) {
    return lines.stream()
            .limit(3)
            .filter(line -> line.text().matches("(?i)\\s*(nodes|tiers|podsize)\\s+\\d+\\s*"))
            .count()
        > 1;
  }

  static Graph read(List<Line> lines, ReadContext context) {
    HtsimTopology file = new HtsimTopology(context);
    int tier = HEADER;
    for (Line line : lines) {
      context.line = line.number();
      List<String> words = line.words();
      String name = words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT);
      if (!KEYS.contains(name)) {
        context.note(Names.quote(line.text()) + " is not used");
        continue;
      }
      if (words.size() < 2 || !words.get(1).matches("\\d{1,9}")) {
        throw context.refuse(words.get(0) + " needs a whole number");
      }
      tier = name.equals("tier") ? Integer.parseInt(words.get(1)) : tier;
      if (file.values.put(new Key(tier, name), line) != null) {
        throw context.refuse(words.get(0) + " is given twice");
      }
    }
    return file.network(GraphFormats.text(lines));
  }

  private int value(int tier, String name, int fallback) {
    Line line = values.get(new Key(tier, name.toLowerCase(Locale.ROOT)));
    context.line = line == null ? 0 : line.number();
    return line == null ? fallback : Integer.parseInt(line.words().get(1));
  }

  private int positive(int tier, String name) {
    int value = value(tier, name, name.equals("Bundle") ? 1 : 0);
    if (value < 1) {
      throw context.refuse(
          (tier == HEADER ? "an htsim topology" : "tier " + tier)
              + " needs a "
              + name
              + " above 0");
    }
    return value;
  }

  private int share(int whole, String what, int tier, String name) {
    int part = positive(tier, name);
    if (whole % part != 0) {
      throw context.refuse(what + ", " + whole + ", is no multiple of " + name + ", " + part);
    }
    return whole / part;
  }

  private Graph network(String text) {
    int tiers = positive(HEADER, "Tiers");
    if (tiers != 2 && tiers != 3) {
      throw context.refuse("an htsim topology has 2 or 3 tiers");
    }
    int pods = share(positive(HEADER, "Nodes"), "Nodes", HEADER, "Podsize");
    if (tiers == 2 && pods > 1) {
      throw context.refuse("with two tiers, Podsize must equal Nodes");
    }
    if (positive(0, "Bundle") > 1) {
      throw context.refuse("a fabric cannot model a host with several links");
    }
    int racksPerPod = share(positive(HEADER, "Podsize"), "Podsize", 0, "Radix_Down");
    int racks = pods * racksPerPod;
    int aggregatesPerPod = uplinks(0, racksPerPod, racks);
    int aggregates = pods * aggregatesPerPod;
    int coresPerAggregate = tiers == 2 ? 0 : uplinks(1, pods, aggregates);
    for (int rack = 0; rack < racks; rack++) {
      for (int up = 0; up < aggregatesPerPod; up++) {
        join(rack, racks + rack / racksPerPod * aggregatesPerPod + up, 1);
      }
    }
    for (int aggregate = 0; aggregate < aggregates; aggregate++) {
      for (int up = 0; up < coresPerAggregate; up++) {
        join(
            racks + aggregate,
            racks + aggregates + aggregate % aggregatesPerPod + aggregatesPerPod * up,
            2);
      }
    }
    for (int tier = 0; tier < tiers; tier++) {
      if (value(tier, "Switch_Latency_ns", 0) > 0) {
        throw context.refuse(
            "a fabric cannot model a switch's latency; set it to 0, and add it to Downlink_Latency_ns");
      }
    }

    Graph.Equipment equipment =
        new Graph.Equipment(
            OptionalInt.of(positive(0, "Radix_Down")),
            Directory.NUMBERS,
            links(1, tiers),
            links(0, 1),
            text);
    return new Graph(
        racks,
        aggregates + aggregatesPerPod * coresPerAggregate,
        circuits,
        Directory.NUMBERS,
        Optional.of(equipment),
        context.notes);
  }

  /**
   * How many switches of the tier above each of this tier's switches joins. Each of those joins
   * {@code below} of them.
   */
  private int uplinks(int tier, int below, int switches) {
    int radix = positive(tier, "Radix_Up");
    if ((long) radix * switches > MOST_CIRCUITS) {
      throw context.refuse("a tier may have " + MOST_CIRCUITS + " links at most");
    }
    long needed = (long) below * positive(tier + 1, "Bundle");
    if (positive(tier + 1, "Radix_Down") != needed) {
      throw context.refuse(
          "the other sizes need a Radix_Down of " + needed + " in tier " + (tier + 1));
    }
    return share(radix, "Radix_Up of tier " + tier, tier + 1, "Bundle");
  }

  private Graph.Links links(int fromTier, int toTier) {
    Graph.Links links = Graph.Links.UNKNOWN;
    for (int tier = fromTier; tier < toTier; tier++) {
      links =
          links.with(
              positive(tier, "Downlink_speed_Gbps") * 1_000_000_000L,
              positive(tier, "Downlink_Latency_ns") * 1000L);
    }
    return links;
  }

  private void join(int lower, int upper, int tier) {
    circuits.addAll(Collections.nCopies(positive(tier, "Bundle"), new Circuit(lower, upper)));
  }
}
