package org.rotortree.topology.fabric;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.topology.Parameter;

/**
 * What the designs with some fixed ports share: those ports' circuits, and an epoch that suits the
 * switch.
 */
abstract class HybridController implements Controller {
  static final Parameter<Integer> STATIC_PORTS =
      Parameter.whole(
          "static-ports", 2, 0, 256, "The ports of each rack that never change. Two make a ring.");
  static final Parameter<Long> EPOCH =
      Parameter.picos(
          "epoch",
          100_000_000,
          "How often the circuits are chosen; at least 8 reconfiguration delays.");

  final Site site;
  final List<Circuit> fixed;
  final int dynamicPorts;
  private long failureChanges;

  HybridController(Site site) {
    this.site = site;
    dynamicPorts = site.ports() - site.get(STATIC_PORTS);
    if (dynamicPorts < 0) {
      throw new BadInputException(
          "static-ports is " + site.get(STATIC_PORTS) + ", and --ports only " + site.ports());
    }
    if (site.get(EPOCH) == 0 && site.reconfigurationPicos() == 0) {
      throw new BadInputException("--param epoch must be above 0s where --reconfiguration is 0s");
    }
    fixed = Topologies.randomGraph(site.racks(), site.get(STATIC_PORTS), site.seed());
  }

  @Override
  public final long epochPicos() {
    return Math.max(
        site.get(EPOCH), 8 * Math.min(Long.MAX_VALUE / 16, site.reconfigurationPicos()));
  }

  /** A random graph on the other ports. */
  final List<Circuit> randomDynamic() {
    return Topologies.randomGraph(site.racks(), dynamicPorts, ~site.seed());
  }

  final List<Circuit> withFixed(Collection<Circuit> dynamic) {
    return Stream.concat(fixed.stream(), dynamic.stream()).toList();
  }

  /** Whether a failure or a repair has been noticed since this was last asked. */
  final boolean failuresChanged(Epoch epoch) {
    long before = failureChanges;
    failureChanges = epoch.failureChanges();
    return before != failureChanges;
  }

  /**
   * By rack, the ports that are out of use before any is given away. The static circuits keep the
   * working ones.
   */
  final int[] failedPorts(Epoch epoch) {
    return IntStream.range(0, site.racks()).map(epoch::failedPorts).toArray();
  }

  /** Takes the circuit's ports, if it can work and both ends have one left. */
  final boolean fits(Circuit circuit, int[] used, Epoch epoch) {
    if (used[circuit.a()] >= dynamicPorts
        || used[circuit.b()] >= dynamicPorts
        || epoch.isCut(circuit)) {
      return false;
    }
    used[circuit.a()]++;
    used[circuit.b()]++;
    return true;
  }
}
