package org.rotortree.emulator.internal.fabric.circuits;

import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.rotortree.emulator.internal.sim.Outage;
import org.rotortree.metrics.internal.fabric.PartOutage;

/**
 * What goes wrong in a fabric.
 *
 * @param loss the probability that a circuit loses a packet
 * @param deadPorts those that never work, as all racks know from the start
 */
public record FailurePlan(
    double loss, List<PartOutage> outages, Set<PortId> deadPorts, long detectionPicos) {
  public static final FailurePlan NONE = new FailurePlan(0, List.of(), Set.of(), 0);

  public boolean isEmpty() {
    return loss == 0 && outages.isEmpty() && deadPorts.isEmpty();
  }

  /** The times at which something fails or comes back, in order. */
  public long[] changePicos() {
    return outages.stream()
        .flatMapToLong(one -> LongStream.of(one.fromPicos(), one.untilPicos()))
        .filter(picos -> picos != Outage.NEVER)
        .distinct()
        .sorted()
        .toArray();
  }

  /** What is down at this time. Before 0, only the dead ports are. */
  public FailureState at(long picos, int racks) {
    return new FailureState(
        racks,
        deadPorts,
        outages.stream()
            .filter(one -> one.fromPicos() <= picos && picos < one.untilPicos())
            .toList());
  }
}
