package org.rotortree.metrics;

import java.util.OptionalDouble;

/**
 * One row of a tree's time series: the requests that completed since the row before. Only rotortree
 * implements this; later releases may add methods.
 */
public interface Sample extends Counts {
  /** The label of the tree's source; empty unless the trace has sources. */
  String tree();

  /** The tree's completed requests, this row's included. */
  long requestsSoFar();

  /** When the row's last request completed, on the engine's clock; empty on {@code model}. */
  OptionalDouble endSeconds();
}
