package org.rotortree.topology.fabric;

import org.rotortree.BadInputException;

/** The user's own circuits. */
final class GivenGraph implements Topology {
  @Override
  public String id() {
    return "graph";
  }

  @Override
  public Wiring wire(Site site) {
    if (site.graph().isEmpty() && site.racks() > 1) {
      throw new BadInputException("name its file with --graph");
    }
    return Wiring.of(site.graph()).withSwitches(site.graphSwitches());
  }
}
