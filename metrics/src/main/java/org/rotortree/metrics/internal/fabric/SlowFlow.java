package org.rotortree.metrics.internal.fabric;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.rotortree.metrics.internal.flows.FlowRecord;

/**
 * One of a run's slowest flows.
 *
 * @param waited where its packets waited most; null if none did
 * @param lost where most were trimmed or dropped; null if none was
 */
public record SlowFlow(
    FlowRecord flow,
    String source,
    String destination,
    @Nullable Hotspot waited,
    @Nullable Hotspot lost) {
  public static final Comparator<SlowFlow> FASTEST_FIRST =
      Comparator.<SlowFlow>comparingDouble(one -> one.flow().slowdown())
          .thenComparingLong(one -> -one.flow().number());
}
