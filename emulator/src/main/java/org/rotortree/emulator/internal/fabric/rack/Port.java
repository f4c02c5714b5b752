package org.rotortree.emulator.internal.fabric.rack;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.emulator.internal.sim.LinkProfile;
import org.rotortree.metrics.internal.fabric.LinkUse;

/**
 * One direction of a link. It is also the event of its wire coming free, which is set only while
 * something waits for that.
 */
abstract sealed class Port extends RackEvent permits CircuitPort, HostUplink, HostDownlink {
  final Rack rack;
  final long latencyPicos;
  @Nullable PortQueue queue;
  long busyUntilPicos;
  long busyPicos;
  long wireBytes;

  private final LinkProfile link;
  // Nearly every packet is full or a header, so those two times are kept.
  private final int fullBytes;
  private final long fullPicos;
  private final int headerBytes;
  private final long headerPicos;

  Port(Rack rack, LinkProfile link) {
    this.rack = rack;
    this.link = link;
    latencyPicos = link.latencyPicos();
    fullBytes = rack.setup.timing().fullBytes();
    fullPicos = link.sendingPicos(fullBytes);
    headerBytes = rack.setup.timing().headerBytes();
    headerPicos = link.sendingPicos(headerBytes);
  }

  /** As {@link LinkUse#key} numbers it. */
  abstract long link();

  abstract PacketTap.Wire wire();

  /** Puts the packet on the free wire. */
  abstract void transmit(FabricPacket packet);

  final boolean isIdle() {
    return !isScheduled() && busyUntilPicos <= rack.nowPicos();
  }

  /** Sends the packet, or gives it to the queue. */
  final void offer(FabricPacket packet) {
    if (isIdle()) {
      transmit(packet);
    } else {
      enqueue(packet);
    }
  }

  private void enqueue(FabricPacket packet) {
    if (queue == null) {
      queue = new PortQueue(rack, this::link, !(this instanceof HostUplink));
    }
    queue.add(packet);
    wakeWhenFree();
  }

  final void wakeWhenFree() {
    if (!isScheduled()) {
      rack.at(Math.max(busyUntilPicos, rack.nowPicos()), this);
    }
  }

  /** Something new may wait for this port outside its queue. */
  final void resume() {
    if (isIdle()) {
      fire();
    } else {
      wakeWhenFree();
    }
  }

  final int preload() {
    return (int) busyUntilPicos + (queue == null ? 0 : queue.preload());
  }

  final boolean hasQueued() {
    return queue != null && !queue.isEmpty();
  }

  /** Gives up the packets that wait. */
  void empty(Consumer<FabricPacket> taker) {
    if (queue != null) {
      queue.empty(taker);
    }
  }

  final long sendingPicos(int bytes) {
    return bytes == headerBytes
        ? headerPicos
        : bytes == fullBytes ? fullPicos : link.sendingPicos(bytes);
  }

  /** Takes the wire for the packet's time, and says whether the packet is to arrive. */
  final boolean occupy(FabricPacket packet) {
    long picos = sendingPicos(packet.wireBytes);
    long now = rack.nowPicos();
    busyUntilPicos = Clock.plus(now, picos);
    busyPicos += picos;
    wireBytes += packet.wireBytes;
    if (rack.tap != null && !rack.tap.sending(wire(), packet, now)) {
      rack.drop(packet, link());
      return false;
    }
    return true;
  }

  /** How long it has been sending, without what is left of the packet on the wire. */
  final long busyPicosUntil(long picos) {
    return Math.max(0, busyPicos - Math.max(0, busyUntilPicos - picos));
  }

  /** What a host's link has done. */
  final LinkUse takeUse(long litPicos, long endPicos) {
    return LinkUse.of(link(), (double) litPicos, (double) busyPicosUntil(endPicos), wireBytes)
        .plus(queue == null ? LinkUse.NONE : queue.use());
  }
}
