package org.rotortree.emulator.internal.fabric.rack;

import java.util.ArrayDeque;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.metrics.internal.fabric.LinkUse;

/**
 * The link from a host to its rack's switch. It sends from its queue, then for the flows that asked
 * for it in turn, and then bulk.
 */
final class HostUplink extends Port {
  /** Without this limit, a host that answers a flood of headers would send no data of its own. */
  private static final int MOST_CONTROL_IN_A_ROW = 10;

  final int host;
  // The flows of this host that wait in the rack's bulk queues.
  int bulkFlows;

  private final ArrayDeque<Outbound> turns = new ArrayDeque<>(2);
  private int controlInARow;
  // Whether a flow has the turn, and may put a packet straight on the wire.
  private boolean granting;

  HostUplink(Rack rack, int host) {
    super(rack, rack.setup.timing().host());
    this.host = host;
  }

  @Override
  long link() {
    return LinkUse.key(
        LinkUse.Kind.HOST_TO_RACK, rack.number * rack.setup.hosts() + host, rack.number);
  }

  @Override
  PacketTap.Wire wire() {
    return new PacketTap.Wire(rack.number, -1 - host, PacketTap.TO_SWITCH);
  }

  /** The flow gets its turn from the clock, so that no transport is called from within itself. */
  void join(Outbound flow) {
    turns.add(flow);
    if (!granting) {
      wakeWhenFree();
    }
  }

  /**
   * As {@link #join}, for a caller that will call {@link #serveTurns} when the transport has
   * returned.
   */
  void joinQuietly(Outbound flow) {
    turns.add(flow);
  }

  void serveTurns() {
    if (!turns.isEmpty()) {
      resume();
    }
  }

  void send(FabricPacket packet) {
    if (granting && busyUntilPicos <= rack.nowPicos()) {
      transmit(packet);
    } else {
      offer(packet);
    }
  }

  @Override
  void transmit(FabricPacket packet) {
    controlInARow = packet.isData() ? 0 : controlInARow + 1;
    if (occupy(packet)) {
      rack.at(Clock.plus(busyUntilPicos, latencyPicos), packet);
    }
  }

  @Override
  void fire() {
    long now = rack.nowPicos();
    if (!hasQueued() || controlInARow >= MOST_CONTROL_IN_A_ROW) {
      granting = true;
      for (int left = turns.size(); left > 0 && busyUntilPicos <= now; left--) {
        turns.remove().takeTurn();
      }
      if (bulkFlows > 0 && busyUntilPicos <= now && !hasQueued()) {
        rack.held.pullBulk(this);
      }
      granting = false;
    }
    if (busyUntilPicos <= now && queue != null && !queue.isEmpty()) {
      transmit(queue.poll());
    }
    if (busyUntilPicos <= now && !turns.isEmpty()) {
      throw new IllegalStateException(
          "a sender asked for the link again without sending; use a timer to wait");
    }
    if (hasQueued() || !turns.isEmpty() || (bulkFlows > 0 && busyUntilPicos > now)) {
      wakeWhenFree();
    }
  }
}
