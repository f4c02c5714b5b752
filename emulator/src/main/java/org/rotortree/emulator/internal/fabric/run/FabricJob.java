package org.rotortree.emulator.internal.fabric.run;

import java.util.List;
import org.rotortree.emulator.internal.fabric.circuits.FailurePlan;
import org.rotortree.emulator.internal.fabric.circuits.LinkTiming;
import org.rotortree.emulator.internal.fabric.rack.RackSetup;
import org.rotortree.emulator.internal.flows.Volume;
import org.rotortree.emulator.internal.sim.EngineTraits;
import org.rotortree.metrics.internal.fabric.FabricFacts;
import org.rotortree.topology.fabric.Routing;
import org.rotortree.topology.fabric.Wiring;
import org.rotortree.traffic.internal.supply.FlowSupply;

/**
 * One fabric to run, checked and with every default written out. Its wiring may hold a controller's
 * state, so it runs once.
 *
 * @param routing what a topology is told of {@code --routing}
 * @param durationPicos the time after which no flow starts
 * @param offersTooMuch whether the load that was asked for fills the hosts' links
 * @param sizeLimits the largest flow of each size class but the last
 * @param giveUpPicos how long a flow may make no progress; 0 for a time that suits the fabric
 */
public record FabricJob(
    FabricFacts facts,
    Wiring wiring,
    Routing routing,
    RackSetup racks,
    FailurePlan failures,
    FlowSupply supply,
    long warmUpPicos,
    long durationPicos,
    boolean offersTooMuch,
    long giveUpPicos,
    List<Long> sizeLimits,
    Means means) {
  /**
   * How it uses the machine.
   *
   * @param asked whether the user chose the partitions
   * @param heapBytes what its open flows and packets may take
   * @param endsWithArrivals whether only the load's verdict is wanted, which the last arrival
   *     settles
   * @param watchesLinks whether a report will show links over time
   */
  public record Means(
      EngineTraits engine,
      int partitions,
      boolean asked,
      long stallMillis,
      long heapBytes,
      boolean endsWithArrivals,
      boolean watchesLinks) {}

  /** Its bytes, and about as many packets as they make. */
  public Volume volume() {
    double bytes = Math.min(supply.expectedBytes(), 1e18);
    return new Volume(
        (long) (bytes / (double) facts.mtuBytes()) + supply.flows().orElse(0) / 2, (long) bytes);
  }

  LinkTiming timing() {
    return racks.timing();
  }

  /** Whether a controller rewires it. A wiring that also has a schedule follows that. */
  boolean hasController() {
    return wiring.controller().isPresent() && wiring.schedule().isEmpty();
  }
}
