package org.rotortree.emulator.internal.fabric.rack;

import org.apache.pekko.actor.NoSerializationVerificationNeeded;
import org.rotortree.emulator.internal.sim.OwnedEvent;
import org.rotortree.topology.fabric.RoutedPacket;
import org.rotortree.topology.fabric.Router;
import org.rotortree.transport.Packet;

/** A packet, which holds only numbers. On a wire it is also the event of its arrival. */
public class FabricPacket extends OwnedEvent
    implements Packet, RoutedPacket, NoSerializationVerificationNeeded {
  static final int DATA = 1;
  static final int TRIMMED = 2;
  static final int MARKED = 4;

  static final int RESENT = 16;
  static final int BULK = 32;
  static final int ON_LAST_LINK = 64;
  static final int QUEUED = 128;

  int flags;
  int wireBytes;
  int destinationRack;
  int waypoint = Router.NONE;
  // The receiving host's place in its rack, and the place there of the flow's state.
  int host;
  int slot;
  int hops;
  // 0 for the run's routing, and otherwise one more than the ordinal of the flow's own.
  int routing;
  int kind;
  // The circuit that it is crossing.
  int fromRack;
  int toPort;
  // The payload of its flow's first packet, from which a router can tell the bytes before this one.
  int firstBytes;
  long flow;
  long number;
  long value;
  long stamp;
  long queuedPicos;
  // The link at which it has waited longest, and for how long.
  long worstLink;
  long worstWaitPicos;

  final boolean has(int flag) {
    return (flags & flag) != 0;
  }

  /** Sets the congestion mark. */
  public final void mark() {
    flags |= MARKED;
  }

  /** Cuts it down to a header of this size. */
  public final void trim(int headerBytes) {
    flags = (flags & ~DATA) | TRIMMED;
    wireBytes = headerBytes;
    waypoint = Router.NONE;
    routing = 0;
  }

  @Override
  public final long flow() {
    return flow;
  }

  @Override
  public final boolean isData() {
    return has(DATA);
  }

  @Override
  public final boolean isTrimmed() {
    return has(TRIMMED);
  }

  @Override
  public final boolean isMarked() {
    return has(MARKED);
  }

  @Override
  public final int kind() {
    return kind;
  }

  @Override
  public final long number() {
    return number;
  }

  @Override
  public final long value() {
    return value;
  }

  @Override
  public final long stamp() {
    return stamp;
  }

  @Override
  public final int wireBytes() {
    return wireBytes;
  }

  @Override
  public final int destinationRack() {
    return destinationRack;
  }

  @Override
  public final int hops() {
    return hops;
  }

  @Override
  public final int waypoint() {
    return waypoint;
  }
}
