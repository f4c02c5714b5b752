package org.rotortree.topology.fabric;

import java.util.Optional;

/**
 * One rack's state machine. For the checker, {@code equals} and {@code hashCode} must compare all
 * its state, as a record's do.
 *
 * @param <M> the protocol's messages
 */
public interface RackLogic<M> {
  /** Comes once, before all else, and not again after a crash. The first circuits are lit. */
  default void onStart(RackContext<M> rack) {}

  /**
   * One of its hosts has begun a flow to another rack, or has got the first packet of a flow from
   * one.
   */
  default void onFlow(RackContext<M> rack, RackFlow flow) {}

  /** A message has arrived. */
  void onMessage(RackContext<M> rack, int from, M body);

  /** A timer that this rack set has run out. */
  default void onTimer(RackContext<M> rack, M body) {}

  /** The circuit that this port names has been lit. */
  default void onLit(RackContext<M> rack, int port) {}

  /** This port has gone dark, as its far end has left or something has failed. */
  default void onDark(RackContext<M> rack, int port) {}

  /**
   * What is left of this state machine after a crash: its stable storage. Empty if nothing is, and
   * the rack starts as a new one. It must change nothing.
   */
  default Optional<RackLogic<M>> afterCrash() {
    return Optional.empty();
  }

  /**
   * The rack is back after a crash, with its ports tuned and drained as they were, and no timers.
   */
  default void onRestart(RackContext<M> rack) {}

  /** An equal state machine that shares nothing mutable. A stateless record returns itself. */
  RackLogic<M> copy();
}
