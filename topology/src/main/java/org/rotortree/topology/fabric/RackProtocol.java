package org.rotortree.topology.fabric;

import java.util.List;

/**
 * A way for racks to rewire among themselves, with no controller: one state machine in each rack.
 * Give it to {@link Wiring#withProtocol}.
 *
 * <p>Its messages are control packets. They wait in queues, and can be lost or overtake each other.
 *
 * @param <M> the messages and the timers' bodies: a sealed interface of immutable records and enums
 */
public interface RackProtocol<M> {
  /** A rack's state machine, before {@link RackLogic#onStart}. */
  RackLogic<M> newRack();

  /** Rules of its own, for the checker. */
  default List<RackInvariant> invariants() {
    return List.of();
  }

  /**
   * Names the swap that a message or a timer belongs to, so that a replay can follow it; empty for
   * none.
   */
  default String swapOf(M body) {
    return "";
  }
}
