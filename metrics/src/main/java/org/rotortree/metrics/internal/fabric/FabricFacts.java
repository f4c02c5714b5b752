package org.rotortree.metrics.internal.fabric;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a fabric's run was set up with.
 *
 * @param switches those without hosts
 * @param algorithm null unless the topology uses one
 * @param controlled whether its circuits change
 * @param traffic the pattern or trace, as a message names it
 */
public record FabricFacts(
    String topology,
    String transport,
    String engine,
    String link,
    long seed,
    int racks,
    int hosts,
    int ports,
    int switches,
    int circuits,
    String routing,
    long mtuBytes,
    long queueBytes,
    long firstWindow,
    long bitsPerSecond,
    long reconfigurationPicos,
    long controlDelayPicos,
    boolean controlled,
    @Nullable String algorithm,
    Map<String, String> parameters,
    String traffic,
    Conditions conditions,
    FabricCost cost,
    FabricNames names) {
  /** The version of the model. It rises when a correction changes the figures of stored runs. */
  public static final int MODEL = 2;

  /**
   * The links' other figures, and what fails.
   *
   * @param load the one that was asked for; null if the traffic takes none
   */
  public record Conditions(
      long latencyPicos,
      long hostBitsPerSecond,
      long hostLatencyPicos,
      int headerBytes,
      long routeDelayPicos,
      @Nullable Double load,
      double loss,
      int deadPorts,
      List<PartOutage> outages) {}
}
