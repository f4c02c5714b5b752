package org.rotortree.emulator.internal.fabric.rack;

/** Sees every packet, for tests that hold a run to the model. Partitions call it side by side. */
public interface PacketTap {
  /** A link. Its port is a circuit's from 0, and -1 - n for the link to or from the rack's host n. Its peer is the far switch, or -1 for a host's link up and -2 for its link down. */
  record Wire(int rack, int port, int peer) {}

  /** A link has just begun to send the packet. Says whether the packet is to arrive. */
  boolean sending(Wire wire, FabricPacket packet, long nowPicos);

  /** Data has reached its host, for the first time or again. */
  default void arrived(int host, FabricPacket packet, long nowPicos) {}
}
