package org.rotortree.metrics.internal.collect;

import java.util.OptionalDouble;
import org.rotortree.metrics.internal.flows.LoadVerdict;

/**
 * The queue at the source, under open-loop arrivals.
 *
 * @param mean its length, averaged over time
 * @param verdict whether the tree kept up
 * @param offeredPicos the sending time of the flows' payload
 * @param arrivingPicos the time over which the flows arrived; 0 for a single burst
 */
public record Backlog(
    long max, double mean, LoadVerdict verdict, double offeredPicos, double arrivingPicos) {
  /** Without flows. */
  public Backlog(long max, double mean, LoadVerdict verdict) {
    this(max, mean, verdict, 0, 0);
  }

  public boolean overloaded() {
    return verdict.isOverloaded();
  }

  /** The worse queue of two trees, and what both were offered. */
  Backlog worst(Backlog other) {
    return new Backlog(
        Math.max(max, other.max),
        Math.max(mean, other.mean),
        verdict.worse(other.verdict),
        offeredPicos + other.offeredPicos,
        arrivingPicos + other.arrivingPicos);
  }

  /** The flows' payload as a share of the link's rate. */
  public OptionalDouble offeredLoad() {
    return arrivingPicos == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(offeredPicos / arrivingPicos);
  }
}
