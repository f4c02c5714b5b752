package org.rotortree.topology.fabric;

import java.util.List;
import org.rotortree.topology.Parameter;

/** Starts as the expander of the same seed, and moves its circuits to where the bytes are. */
final class Adaptive implements Topology {
  static final Parameter<Double> PAYBACK =
      Parameter.real(
          "payback",
          8,
          0,
          1e6,
          "A new circuit needs at least as much demand as a link could send in this many reconfiguration delays.");
  static final Parameter<Long> MEMORY =
      Parameter.picos(
          "memory", 1_000_000_000, "The half-life of a past flow's weight in the demand.");
  static final Parameter<Boolean> RESERVE =
      Parameter.flag(
          "reserve", true, "Route other traffic round a circuit that a large flow fills.");
  static final Parameter<Boolean> KEEP_RING =
      Parameter.flag("keep-ring", false, "Never move the expander's ring through all racks.");

  @Override
  public String id() {
    return "adaptive";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(PAYBACK, MEMORY, RESERVE, KEEP_RING);
  }

  @Override
  public Wiring wire(Site site) {
    Wiring first = Topologies.EXPANDER.wire(site);
    List<Circuit> circuits = first.circuits();
    int fixed = site.get(KEEP_RING) ? Math.min(site.racks(), circuits.size()) : 0;
    return first.withController(new CircuitTrader(site, circuits, circuits.subList(0, fixed)));
  }

  /** The fewest bytes for which a new circuit pays. */
  static double leastWorth(Site site) {
    return Math.max(
        RecentDemand.HEAD_BYTES, site.get(PAYBACK) * site.bytesIn(site.reconfigurationPicos()));
  }
}
