package org.rotortree.emulator.internal.fabric.rack;

/** Sees every packet, for tests that hold a run to the model. Partitions call it side by side. */
public interface PacketTap {
  int TO_SWITCH = -1;
  int TO_HOST = -2;

  /**
   * A link. Its port is a circuit's from 0, and -1 - n for the rack's host n. Its peer is the far
   * switch, or one of the two constants.
   */
  record Wire(int rack, int port, int peer) {}

  /** A link has just begun to send the packet. Says whether the packet is to arrive. */
  boolean sending(Wire wire, FabricPacket packet, long nowPicos);

  /** Data has reached its host, for the first time or again. */
  default void arrived(int host, FabricPacket packet, long nowPicos) {}
}
