package org.rotortree.topology.fabric;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.topology.Tree;

/**
 * A source's record of which rack is at which node of its tree. It is immutable.
 *
 * @param racks by node, with the source in place 0
 * @param firstPort the first of the tree's three ports at every rack: to the parent, the left child
 *     and the right one
 */
record TreeDirectory(List<Integer> racks, int firstPort) {
  /** The node of a rack; -1 if it is no member. */
  int nodeOf(int rack) {
    return racks.indexOf(rack);
  }

  /**
   * With this rack at this node. A member that was elsewhere changes places with the node's rack.
   */
  TreeDirectory placing(int rack, int node) {
    List<Integer> moved = new ArrayList<>(racks);
    if (nodeOf(rack) >= 0) {
      moved.set(nodeOf(rack), racks.get(node));
    }
    moved.set(node, rack);
    return new TreeDirectory(List.copyOf(moved), firstPort);
  }

  /** What one of a rack's three ports should name. */
  RackPort wanted(int rack, int port) {
    int node = nodeOf(rack);
    int child = 2 * node + port - firstPort - 1;
    if (port == firstPort && node >= Tree.ROOT) {
      return new RackPort(racks.get(Tree.parent(node)), firstPort + 1 + node % 2, false, false);
    }
    return port > firstPort && child >= Tree.ROOT && child < racks.size()
        ? new RackPort(racks.get(child), firstPort, false, false)
        : RackPort.UNUSED;
  }

  /** By rack, the ports that differ in another tree, with what they name there. */
  Map<Integer, Map<Integer, RackPort>> changesTo(TreeDirectory next) {
    Map<Integer, Map<Integer, RackPort>> changes = new TreeMap<>();
    Stream.concat(racks.stream(), next.racks.stream())
        .forEach(
            rack ->
                IntStream.range(firstPort, firstPort + 3)
                    .filter(port -> !wanted(rack, port).equals(next.wanted(rack, port)))
                    .forEach(
                        port ->
                            changes
                                .computeIfAbsent(rack, first -> new TreeMap<>())
                                .put(port, next.wanted(rack, port))));
    return changes;
  }
}
