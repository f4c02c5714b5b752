package org.rotortree.emulator.internal.fabric.run;

import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.fabric.rack.FlowSpec;
import org.rotortree.emulator.internal.fabric.rack.Inbound;
import org.rotortree.emulator.internal.fabric.rack.MajorityLink;
import org.rotortree.emulator.internal.fabric.rack.Outbox;
import org.rotortree.metrics.internal.fabric.Hotspot;
import org.rotortree.metrics.internal.flows.PacketCounts;
import org.rotortree.topology.fabric.Routing;

/** A flow as the run follows it, from its start until its sender has finished. */
final class StartedFlow {
  /**
   * What a job does about one of its flows.
   *
   * @param acknowledged null if it does not wait for the last ack
   */
  record Waiter(Runnable arrived, @Nullable Runnable acknowledged, Runnable givenUp) {}

  static final long OPEN = Long.MAX_VALUE;

  final FlowSpec spec;
  final long startPicos;
  final int from;
  final int to;
  final int senderSlot;
  final Inbound receiver;
  final @Nullable Waiter waiter;
  long arrivedPicos = OPEN;
  // Both are null until its first mishap, as most flows have none.
  private long @Nullable [] mishaps;
  private @Nullable MajorityLink losses;

  StartedFlow(FlowSpec spec, long startPicos, int hosts, Racks racks, @Nullable Waiter waiter) {
    this.spec = spec;
    this.startPicos = startPicos;
    this.waiter = waiter;
    from = spec.source() / hosts;
    to = spec.destination() / hosts;
    senderSlot = racks.all[from].reserveSlot();
    receiver = racks.all[to].expect(spec, senderSlot);
  }

  boolean isOpen() {
    return arrivedPicos == OPEN;
  }

  boolean awaitsAck() {
    return waiter != null && waiter.acknowledged() != null;
  }

  boolean isHeld() {
    return spec.routing() == Routing.HELD;
  }

  long waitingBytes() {
    return spec.bytes() - receiver.deliveredBytes();
  }

  long activePicos() {
    return Math.max(startPicos, receiver.lastDeliveryPicos());
  }

  void count(int mishap) {
    mishaps = mishaps == null ? new long[Outbox.Mishap.values().length] : mishaps;
    mishaps[mishap]++;
  }

  void lostAt(long link, long picos) {
    losses = losses == null ? new MajorityLink() : losses;
    losses.add(link, 1, picos);
  }

  PacketCounts packetCounts() {
    return mishaps == null ? PacketCounts.NONE : PacketCounts.of(mishaps);
  }

  @Nullable Hotspot lossHotspot() {
    return losses == null ? null : losses.byCount();
  }
}
