package org.rotortree.metrics;

import java.util.Optional;
import java.util.OptionalLong;

/** What some requests cost. Only rotortree implements this; later releases may add methods. */
public interface Counts {
  /** The number of requests that completed. */
  long requests();

  /** The links that accesses crossed, from the source to the requested element. */
  long accessCost();

  /** The swaps between a parent and its child. */
  long swaps();

  /** Access cost plus swaps. */
  default long totalCost() {
    return accessCost() + swaps();
  }

  /** The optical circuits that the swaps rewired. */
  long circuitChanges();

  /** The link crossings of the protocol's messages; empty on {@code model}, which sends none. */
  OptionalLong messages();

  /** The empirical entropy of the requested elements, in bits. */
  double entropy();

  /** From arrival at the source until the element is reached; empty on {@code model}. */
  Optional<Latency> deliveryLatency();

  /** From arrival at the source until the source knows that all swaps are done. */
  Optional<Latency> completionLatency();
}
