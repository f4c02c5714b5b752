package org.rotortree.traffic.internal.graphs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.internal.Names;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.traffic.internal.Directory;
import org.rotortree.traffic.internal.context.ReadContext;

/**
 * A simulator's network, in which hosts and switches are numbered together. The switches with hosts
 * become racks.
 */
final class NodeLinks {
  static final int MOST_NODES = 1 << 19;

  private final ReadContext context;
  private final int nodes;
  private final BitSet hosts;
  private final List<Circuit> circuits = new ArrayList<>();
  private final Map<Integer, Integer> switchOfHost = new TreeMap<>();
  private Graph.Links circuitLinks = Graph.Links.UNKNOWN;
  private Graph.Links hostLinks = Graph.Links.UNKNOWN;

  NodeLinks(int nodes, BitSet hosts, ReadContext context) {
    this.nodes = nodes;
    this.hosts = hosts;
    this.context = context;
  }

  static int node(String cell, int nodes, ReadContext context) {
    int node = RackCells.number(cell);
    if (node < 0 || node >= nodes) {
      throw context.refuse(Names.quote(cell) + " is no node from 0 to " + (nodes - 1));
    }
    return node;
  }

  void link(int a, int b, long bitsPerSecond, long latencyPicos) {
    link(a, b);
    if (hosts.get(a) || hosts.get(b)) {
      hostLinks = hostLinks.with(bitsPerSecond, latencyPicos);
    } else {
      circuitLinks = circuitLinks.with(bitsPerSecond, latencyPicos);
    }
  }

  /** Adds a link in both directions. */
  void link(int a, int b) {
    if (a == b) {
      throw context.refuse("a link cannot join node " + a + " to itself");
    }
    if (hosts.get(a) && hosts.get(b)) {
      throw context.refuse(
          "this joins the hosts "
              + a
              + " and "
              + b
              + ", and a fabric cannot model a link between hosts");
    }
    int host = hosts.get(a) ? a : b;
    if (!hosts.get(host)) {
      circuits.add(new Circuit(a, b));
    } else if (switchOfHost.put(host, a + b - host) != null) {
      throw context.refuse(
          "host " + host + " has a second link, and a fabric cannot model a host with several");
    }
  }

  /** The switches in {@code racks} count as racks even though the file gives them no hosts. */
  Graph build(BitSet racks, String text) {
    hosts.stream()
        .filter(host -> !switchOfHost.containsKey(host))
        .findFirst()
        .ifPresent(
            host -> {
              throw context.refuseFile("host " + host + " has no link");
            });
    TreeMap<Integer, List<Integer>> hostsOfRack = new TreeMap<>();
    racks.stream().forEach(rack -> hostsOfRack.put(rack, List.of()));
    switchOfHost.forEach(
        (host, rack) -> hostsOfRack.computeIfAbsent(rack, first -> new ArrayList<>()).add(host));
    if (hostsOfRack.isEmpty()) {
      throw context.refuseFile("the network has no hosts");
    }
    int each = hostsOfRack.firstEntry().getValue().size();
    hostsOfRack.forEach(
        (rack, own) -> {
          if (own.size() != each) {
            throw context.refuseFile(
                "switch %s has %s hosts and switch %s has %s, and a fabric cannot model racks of different sizes"
                    .formatted(hostsOfRack.firstKey(), each, rack, own.size()));
          }
        });
    List<Integer> order =
        Stream.concat(
                hostsOfRack.keySet().stream(),
                IntStream.range(0, nodes)
                    .filter(node -> !hosts.get(node) && !hostsOfRack.containsKey(node))
                    .boxed())
            .toList();
    int[] places = new int[nodes];
    IntStream.range(0, order.size()).forEach(place -> places[order.get(place)] = place);
    Graph.Equipment equipment =
        new Graph.Equipment(
            each == 0 ? OptionalInt.empty() : OptionalInt.of(each),
            Directory.of(
                hostsOfRack.values().stream().flatMap(List::stream).map(Object::toString).toList()),
            circuitLinks,
            hostLinks,
            text);
    return new Graph(
        hostsOfRack.size(),
        order.size() - hostsOfRack.size(),
        circuits.stream().map(one -> new Circuit(places[one.a()], places[one.b()])).toList(),
        Directory.of(order.stream().map(Object::toString).toList()),
        Optional.of(equipment),
        context.notes);
  }
}
