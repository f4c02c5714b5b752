package org.rotortree.metrics.internal.flows;

import org.jspecify.annotations.Nullable;

/**
 * One run's flows, as a row of a table or a line of a chart.
 *
 * @param mtuBytes null if flows were not cut into packets
 * @param partial whether the run ended early
 * @param overloaded whether flows arrived faster than they were served
 */
public record FlowSeries(
    String name,
    FlowStatistics statistics,
    @Nullable Long mtuBytes,
    boolean partial,
    boolean overloaded) {
  public String label() {
    return name + (partial ? " (partial)" : "");
  }
}
