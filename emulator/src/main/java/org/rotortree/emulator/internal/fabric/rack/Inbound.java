package org.rotortree.emulator.internal.fabric.rack;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rotortree.transport.Receiver;
import org.rotortree.transport.ReceiverContext;

/** The receiving end of a flow. It, and not the transport, decides that the flow is complete. */
public final class Inbound extends FlowEnd implements ReceiverContext {
  private final MajorityLink waits = new MajorityLink();
  private @Nullable Receiver receiver;
  private long firstMissing;
  private long highest = -1;
  // A bit for each packet above the first missing one that has arrived, in a ring.
  private long[] ahead = new long[1];
  private long deliveredBytes;
  private long lastDeliveryPicos;
  private double byteHops;

  Inbound(RackHost host, FlowSpec spec, int senderSlot) {
    super(host, spec, host.rack.flows.reserve(), spec.source(), senderSlot);
  }

  @Override
  void receive(FabricPacket packet) {
    if (packet.isData()) {
      if (rack.tap != null) {
        rack.tap.arrived(rack.number * rack.setup.hosts() + host.up.host, packet, nowPicos());
      }
      if (isNew(packet.number)) {
        deliver(packet);
      }
    }
    if (receiver == null) {
      receiver =
          isBulk()
              ? new BulkReceiver(this)
              : requireNonNull(host.transport().newReceiver(this), "newReceiver returned null");
      if (rack.protocol != null) {
        rack.protocol.flowBegan(farRack, rack.number, spec.bytes());
      }
    }
    rack.calling = Rack.TRANSPORT;
    receiver.onPacket(packet);
    host.up.serveTurns();
  }

  @Override
  int preload() {
    return (int) ahead[0] + (receiver instanceof BulkReceiver ? 1 : 0) + host.up.preload();
  }

  @Override
  long knownBytesLeft() {
    return receiver == null ? 0 : spec.bytes() - deliveredBytes;
  }

  private boolean isNew(long position) {
    if (position < firstMissing) {
      return false;
    }
    while (position - firstMissing >= (long) Long.SIZE * ahead.length) {
      grow();
    }
    if (has(ahead, position)) {
      return false;
    }
    flip(ahead, position);
    for (; has(ahead, firstMissing); firstMissing++) {
      flip(ahead, firstMissing);
    }
    return true;
  }

  private static boolean has(long[] ring, long position) {
    return (ring[(int) (position >> 6) & (ring.length - 1)] & (1L << position)) != 0;
  }

  private static void flip(long[] ring, long position) {
    ring[(int) (position >> 6) & (ring.length - 1)] ^= 1L << position;
  }

  private void grow() {
    long[] larger = new long[2 * ahead.length];
    for (long position = firstMissing; position <= highest; position++) {
      if (has(ahead, position)) {
        flip(larger, position);
      }
    }
    ahead = larger;
  }

  private void deliver(FabricPacket packet) {
    int bytes = packet.wireBytes - rack.setup.timing().headerBytes();
    long now = nowPicos();
    Outbox outbox = rack.outbox;
    outbox.packets++;
    outbox.hops += packet.hops;
    outbox.deliveredBytes += bytes;
    outbox.lastDeliveryPicos = Math.max(outbox.lastDeliveryPicos, now);
    deliveredBytes += bytes;
    lastDeliveryPicos = now;
    // A flow within a rack pays no tax, as one over a single circuit does not.
    byteHops += (double) bytes * Math.max(1, packet.hops);
    if (packet.worstWaitPicos > 0) {
      waits.add(packet.worstLink, packet.worstWaitPicos, now);
    }
    if (packet.number < highest && !packet.has(FabricPacket.RESENT)) {
      outbox.mishap(now, number, Outbox.Mishap.REORDERED, 0);
    }
    highest = Math.max(highest, packet.number);
    if (firstMissing == packets) {
      outbox.notes.add(new Outbox.Arrived(now, number, byteHops, waits.byWeight()));
      if (spec.awaited()) {
        rack.partition.endWindow();
      }
    }
  }

  @Override
  public long firstMissing() {
    return firstMissing;
  }

  // The run reads the rest, between two windows.

  public long packetCount() {
    return packets;
  }

  public int slot() {
    return slot;
  }

  public long deliveredBytes() {
    return deliveredBytes;
  }

  public long lastDeliveryPicos() {
    return lastDeliveryPicos;
  }
}
