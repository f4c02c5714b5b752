package org.rotortree.emulator.internal.fabric.rack;

import java.util.List;
import org.rotortree.topology.internal.fabric.Orders;

/**
 * A rack's flows that leave their host only for a circuit to their rack, or for a relay. The
 * defaults are for a rack that stores none of their packets.
 */
sealed interface HeldFlows permits RelayedFlows, BulkQueues {
  /** Whether the flow is to wait here for its turn, and not at its host's link. */
  default boolean keeps(Outbound flow) {
    return false;
  }

  /**
   * The flow has the turn at its host's link. This chooses its first hop, or else keeps the flow
   * until one opens.
   */
  boolean admits(Outbound flow);

  /** The rack's ports or its map have changed. */
  void routesChanged();

  /** The map has changed. Says whether any flow waits for that. */
  boolean forgetRoutes();

  default void relay(List<Orders.Relay> relays) {}

  default void opened(Outbound flow) {}

  default void closing(Outbound flow) {}

  default boolean hasBulk() {
    return false;
  }

  /** Lets a host's idle link send one bulk packet, if a circuit has room for it. */
  default void pullBulk(HostUplink link) {}

  /** Lets an idle port send one bulk packet, and says whether it did. */
  default boolean sendBulk(CircuitPort port) {
    return false;
  }

  /** A bulk packet has reached the switch. */
  default void arrived(FabricPacket packet) {}

  /** An offer of bulk, or the answer to one, has arrived. */
  default void hear(RackMessage message) {}

  default void loseStored() {}
}
