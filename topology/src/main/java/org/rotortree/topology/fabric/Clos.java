package org.rotortree.topology.fabric;

import java.util.ArrayList;
import java.util.List;
import org.rotortree.BadInputException;

/**
 * Each pod has an aggregation switch for each port, with as many links up as down. Each core has
 * one link to each pod.
 */
final class Clos implements Topology {
  @Override
  public String id() {
    return "clos";
  }

  @Override
  public Wiring wire(Site site) {
    int racks = site.racks();
    int pods = site.pods();
    int ports = site.ports();
    if (racks % pods != 0) {
      throw new BadInputException(
          "no Clos has --racks %s and --pods %s: every pod needs the same number of racks"
              .formatted(racks, pods));
    }
    int racksAPod = racks / pods;
    int firstCore = racks + pods * ports;
    List<Circuit> circuits = new ArrayList<>();
    for (int rack = 0; rack < racks; rack++) {
      for (int port = 0; port < ports; port++) {
        int aggregation = racks + rack / racksAPod * ports + port;
        circuits.add(new Circuit(rack, aggregation));
        if (pods > 1) {
          circuits.add(new Circuit(aggregation, firstCore + port * racksAPod + rack % racksAPod));
        }
      }
    }
    return Wiring.of(circuits).withSwitches(pods * ports + (pods > 1 ? ports * racksAPod : 0));
  }
}
