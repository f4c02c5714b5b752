package org.rotortree.emulator.internal.fabric.rack;

import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.flows.FlowOptions;
import org.rotortree.topology.fabric.Routing;
import org.rotortree.transport.FlowContext;
import org.rotortree.transport.NetworkFacts;
import org.rotortree.transport.TransportTimer;

/**
 * One end of a flow, as its transport sees it.
 *
 * <p>The packet that is not full goes first. Going last, it could overtake on another path, and the
 * flow would beat its time alone on one circuit.
 */
abstract sealed class FlowEnd implements FlowContext permits Inbound, Outbound {
  final RackHost host;
  final Rack rack;
  final FlowSpec spec;
  final long number;
  final long packets;
  final int farRack;
  final int slot;
  boolean closed;

  private final int farHost;
  private final int farSlot;
  private @Nullable HostTimer timers;

  FlowEnd(RackHost host, FlowSpec spec, int slot, int far, int farSlot) {
    this.host = host;
    this.spec = spec;
    this.slot = slot;
    this.farSlot = farSlot;
    rack = host.rack;
    number = spec.number();
    packets = FlowOptions.packets(spec.bytes(), rack.setup.timing().mtuBytes());
    farRack = far / rack.setup.hosts();
    farHost = far % rack.setup.hosts();
    rack.flows.put(slot, this);
  }

  abstract void receive(FabricPacket packet);

  abstract int preload();

  /** What this end knows to be left of the flow. */
  abstract long knownBytesLeft();

  /** Whether it goes by the schedule's bulk queues, and not by the run's transport. */
  final boolean isBulk() {
    return spec.routing() == Routing.HELD && rack.circuits.timetable() != null;
  }

  final FabricPacket newPacket(long position, long value, long stamp) {
    FabricPacket packet = new FabricPacket();
    packet.flow = number;
    packet.destinationRack = farRack;
    packet.host = farHost;
    packet.slot = farSlot;
    packet.number = position;
    packet.value = value;
    packet.stamp = stamp;
    packet.wireBytes = rack.setup.timing().headerBytes();
    packet.belongTo(rack.number);
    rack.outbox.packetsAlive++;
    return packet;
  }

  void close() {
    closed = true;
    rack.flows.release(slot);
    if (timers != null) {
      timers.close();
    }
  }

  @Override
  public final void sendControl(int kind, long position, long value, long stamp) {
    if (!closed) {
      FabricPacket packet = newPacket(position, value, stamp);
      packet.kind = kind;
      host.up.send(packet);
    }
  }

  @Override
  public final TransportTimer newTimer(Runnable action) {
    timers = new HostTimer(host, action, timers);
    if (closed) {
      timers.close();
    }
    return timers;
  }

  @Override
  public final long bytes() {
    return spec.bytes();
  }

  @Override
  public final long packets() {
    return packets;
  }

  @Override
  public final NetworkFacts network() {
    return rack.setup.transport();
  }

  @Override
  public final long nowPicos() {
    return rack.nowPicos();
  }

  @Override
  public final int randomBelow(int bound) {
    return rack.randomBelow(bound);
  }
}
