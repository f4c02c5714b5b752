package org.rotortree.metrics.internal.fabric;

import org.rotortree.metrics.internal.flows.FlowClass;

/**
 * The flows of one of the user's size classes: those above the limit of the class before, up to
 * this one's.
 */
public record SizeClassFigures(long mostBytes, FlowClass flows) {
  /** What a sweep's columns of the mean completion time start with. The limit follows, or "all". */
  public static final String COLUMN = "flow_completion_mean_s_to_";

  String column() {
    return COLUMN + (mostBytes == Long.MAX_VALUE ? "all" : Long.toString(mostBytes));
  }
}
