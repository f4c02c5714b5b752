package org.rotortree.metrics.internal.fabric;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rotortree.metrics.internal.flows.LoadVerdict;
import org.rotortree.topology.fabric.Circuit;

/**
 * What the racks, ports and circuits counted in one run.
 *
 * @param timeline from the first flow's start to the end, at even steps but for the last
 * @param offeredLoad null if all flows started at once
 * @param darkShare of all racks' ports' time
 * @param circuits at the end, with those that were asked for and not yet lit
 * @param litCircuits only those that were lit at the end
 */
public record FabricCounts(
    List<Tally> timeline,
    long lastDeliveryPicos,
    @Nullable Double offeredLoad,
    LoadVerdict verdict,
    double darkShare,
    List<LinkUse> links,
    List<Circuit> circuits,
    List<Circuit> litCircuits,
    List<CircuitFrame> frames,
    long unfinishedJobs,
    Trouble trouble,
    long protocolMessages,
    Map<String, Long> counters) {
  /**
   * Where a run suffered.
   *
   * @param looped the packets that were dropped for crossing too many circuits
   * @param mostStoredBytes the most data that one switch held at once
   * @param histories of the worst links and those of the slowest flows, if a report is wanted
   */
  public record Trouble(
      long failedFlows,
      long failedJobs,
      long looped,
      long mostStoredBytes,
      List<SlowFlow> slowest,
      List<LinkHistory> histories) {}

  public static final FabricCounts NONE =
      new FabricCounts(
          List.of(Tally.ZERO),
          0,
          null,
          LoadVerdict.UNKNOWN,
          0,
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          0,
          new Trouble(0, 0, 0, 0, List.of(), List.of()),
          0,
          Map.of());

  public boolean overloaded() {
    return verdict.isOverloaded();
  }

  public Tally total() {
    return timeline.get(timeline.size() - 1);
  }
}
