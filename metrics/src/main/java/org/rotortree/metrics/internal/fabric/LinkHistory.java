package org.rotortree.metrics.internal.fabric;

import java.util.List;

/**
 * One link over the time of a run.
 *
 * @param link as {@link LinkUse#key} numbers it
 */
public record LinkHistory(long link, List<Step> steps) {
  /**
   * A stretch of time. Its figures are NaN if the link was not followed yet.
   *
   * @param use the share of the step in which it was sending, summed over parallel circuits
   * @param peakBytes its longest queue in the step, summed likewise
   */
  public record Step(long fromPicos, long untilPicos, double use, double peakBytes) {}
}
