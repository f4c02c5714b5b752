package org.rotortree.topology.fabric;

import java.util.List;
import org.rotortree.BadInputException;
import org.rotortree.topology.Parameter;

/** The user's own schedule. */
final class GivenSchedule implements Topology {
  @Override
  public String id() {
    return "schedule";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(RotorNetwork.SLOT);
  }

  @Override
  public Wiring wire(Site site) {
    Schedule schedule =
        site.schedule(site.get(RotorNetwork.SLOT))
            .orElseThrow(() -> new BadInputException("name its file with --schedule"));
    return Wiring.of(schedule).withDefaultRouting(RoutingSchemes.WAITING);
  }
}
