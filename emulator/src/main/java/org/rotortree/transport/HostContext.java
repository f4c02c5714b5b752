package org.rotortree.transport;

/**
 * What a transport can see and do in its host. It may be kept. Only rotortree implements this;
 * later releases may add methods.
 */
public interface HostContext {
  /** The sizes, times and parameters of the run. */
  NetworkFacts network();

  /** The virtual time. */
  long nowPicos();

  /** A number from 0 to just below the bound, from the rack's seeded stream. */
  int randomBelow(int bound);

  /**
   * A timer that is not set yet. One that a flow's context made stops for good when the flow is
   * closed.
   */
  TransportTimer newTimer(Runnable action);
}
