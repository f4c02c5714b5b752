package org.rotortree.emulator.internal.fabric.rack;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.fabric.circuits.CycleTimetable;
import org.rotortree.emulator.internal.fabric.circuits.LinkTiming;
import org.rotortree.emulator.internal.fabric.circuits.PortId;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.metrics.internal.fabric.LinkUse;
import org.rotortree.topology.fabric.RackPort;
import org.rotortree.topology.fabric.Router;

/**
 * A switch's end of a circuit. It sends from its own queue, then from the queue for its far end,
 * and then bulk.
 */
final class CircuitPort extends Port {
  final int index;
  // None while it is dark. On a schedule, call refresh before reading this or the two times.
  int peer = Router.NONE;
  long litFromPicos;
  long litUntilPicos = Long.MAX_VALUE;
  boolean reserved;
  // Whether anything outside its own queue may wait for it.
  boolean shared;

  private int farPort;
  private int wiredPeer = RackPort.NONE;
  private long changePicos;
  private int lastPeer = Router.NONE;

  CircuitPort(Rack rack, int index) {
    super(rack, rack.setup.timing().circuit());
    this.index = index;
    farPort = rack.circuits.timetable() == null ? 0 : index;
    changePicos = rack.circuits.timetable() == null ? Long.MAX_VALUE : 0;
  }

  void lead(@Nullable PortId far, boolean nowReserved) {
    peer = far == null ? Router.NONE : far.rack();
    farPort = far == null ? 0 : far.port();
    reserved = nowReserved;
    if (peer != lastPeer) {
      closeAccount(rack.nowPicos());
      lastPeer = peer == Router.NONE ? lastPeer : peer;
    }
  }

  RackPort asFirstWired() {
    return new RackPort(wiredPeer, farPort, peer != Router.NONE, false);
  }

  /** Takes its first circuit, which may be dead from the start. */
  void wire(PortId far, boolean works) {
    lead(works ? far : null, false);
    wiredPeer = far.rack();
    farPort = far.port();
  }

  /** Follows the schedule to the present, so that a slot in which nothing is sent costs nothing. */
  void refresh() {
    long now = rack.nowPicos();
    if (now >= changePicos) {
      CycleTimetable times = requireNonNull(rack.circuits.timetable());
      LinkTiming timing = rack.setup.timing();
      long slotPicos = times.schedule().slotPicos();
      long slot = now / slotPicos;
      closeAccount(now);
      peer = times.peer(slot, rack.number, index);
      lastPeer = peer;
      int ahead = times.run(slot, 1, rack.number, index, peer);
      boolean forEver =
          ahead == times.schedule().slots() - 1 && times.peer(slot - 1, rack.number, index) == peer;
      changePicos = forEver ? Long.MAX_VALUE : (slot + 1 + ahead) * slotPicos;
      litUntilPicos = forEver ? Long.MAX_VALUE : changePicos - timing.guardPicos();
      litFromPicos =
          times.peer(slot - 1, rack.number, index) == peer
              ? 0
              : slot * slotPicos + timing.circuit().reconfigurationPicos();
    }
  }

  /**
   * Whether it is lit for long enough to send this much now, and no failure of its circuit has been
   * noticed.
   */
  boolean fits(int bytes) {
    refresh();
    long now = rack.nowPicos();
    return peer != Router.NONE
        && now >= litFromPicos
        && sendingPicos(bytes) <= litUntilPicos - now
        && !rack.circuits.noticed().cuts(rack.number, index, peer, farPort);
  }

  /** Its far end if routes may use it, which needs room for any packet; otherwise none. */
  int routedPeer() {
    return fits(rack.setup.timing().fullBytes()) ? peer : Router.NONE;
  }

  @Override
  long link() {
    return LinkUse.key(LinkUse.Kind.CIRCUIT, rack.number, Math.max(0, lastPeer));
  }

  @Override
  PacketTap.Wire wire() {
    return new PacketTap.Wire(rack.number, index, peer);
  }

  @Override
  void transmit(FabricPacket packet) {
    if (occupy(packet)) {
      double loss = rack.setup.loss();
      if (rack.circuits.actual().cuts(rack.number, index, peer, farPort)
          || (loss > 0 && rack.random.nextDouble() < loss)) {
        rack.drop(packet, link());
      } else {
        packet.hops++;
        packet.fromRack = rack.number;
        packet.toPort = farPort;
        rack.sendTo(peer, Clock.plus(busyUntilPicos, latencyPicos), packet);
      }
    }
  }

  @Override
  void fire() {
    PortQueue own = queue;
    if (own != null && !own.isEmpty()) {
      if (fits(own.peek().wireBytes)) {
        transmit(own.poll());
        if (shared || !own.isEmpty()) {
          wakeWhenFree();
        }
        return;
      }
      own.empty(rack.forwarding::forward);
    }
    if (shared && isIdle()) {
      sendShared();
    }
  }

  private void sendShared() {
    refresh();
    NextRackQueue waiting = peer == Router.NONE ? null : rack.forwarding.waitingFor(peer);
    if (waiting != null && !waiting.queue.isEmpty() && fits(waiting.queue.peek().wireBytes)) {
      transmit(waiting.queue.poll());
      shared = !waiting.queue.isEmpty() || rack.held.hasBulk();
    } else {
      shared = rack.held.sendBulk(this);
    }
    if (shared) {
      wakeWhenFree();
    }
  }

  /** Something outside its own queue waits for this port. */
  void serveShared() {
    shared = true;
    resume();
  }

  /** Books what it has done for the far end that it is leaving. */
  void closeAccount(long picos) {
    if (wireBytes > 0 || (queue != null && queue.longestBytes > 0)) {
      rack.ledger.add(lastPeer, busyPicosUntil(picos), wireBytes, queue);
      busyPicos = 0;
      wireBytes = 0;
    }
  }
}
