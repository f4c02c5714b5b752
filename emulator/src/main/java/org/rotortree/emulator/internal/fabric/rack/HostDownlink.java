package org.rotortree.emulator.internal.fabric.rack;

import java.util.ArrayDeque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.metrics.internal.fabric.LinkUse;

/** The link from a rack's switch to one host. Bulk waits behind all else, without a limit. */
final class HostDownlink extends Port {
  private final int host;
  private @Nullable ArrayDeque<FabricPacket> bulk;

  HostDownlink(Rack rack, int host) {
    super(rack, rack.setup.timing().host());
    this.host = host;
  }

  @Override
  long link() {
    return LinkUse.key(
        LinkUse.Kind.RACK_TO_HOST, rack.number, rack.number * rack.setup.hosts() + host);
  }

  @Override
  PacketTap.Wire wire() {
    return new PacketTap.Wire(rack.number, -1 - host, PacketTap.TO_HOST);
  }

  void offerBulk(FabricPacket packet) {
    if (isIdle()) {
      transmit(packet);
    } else {
      bulk = bulk == null ? new ArrayDeque<>() : bulk;
      bulk.add(packet);
      packet.queuedPicos = rack.nowPicos();
      rack.store(packet.wireBytes);
      wakeWhenFree();
    }
  }

  private FabricPacket takeBulk(ArrayDeque<FabricPacket> from) {
    rack.store(-from.element().wireBytes);
    return from.remove();
  }

  @Override
  void transmit(FabricPacket packet) {
    if (occupy(packet)) {
      packet.flags |= FabricPacket.ON_LAST_LINK;
      rack.at(Clock.plus(busyUntilPicos, latencyPicos), packet);
    }
  }

  @Override
  void fire() {
    if (queue != null && !queue.isEmpty()) {
      transmit(queue.poll());
    } else if (bulk != null && !bulk.isEmpty()) {
      FabricPacket packet = takeBulk(bulk);
      long waited = rack.nowPicos() - packet.queuedPicos;
      if (waited > packet.worstWaitPicos) {
        packet.worstWaitPicos = waited;
        packet.worstLink = link();
      }
      transmit(packet);
    }
    if (hasQueued() || (bulk != null && !bulk.isEmpty())) {
      wakeWhenFree();
    }
  }

  @Override
  void empty(Consumer<FabricPacket> taker) {
    super.empty(taker);
    while (bulk != null && !bulk.isEmpty()) {
      taker.accept(takeBulk(bulk));
    }
  }
}
