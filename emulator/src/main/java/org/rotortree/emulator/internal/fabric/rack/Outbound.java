package org.rotortree.emulator.internal.fabric.rack;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import org.rotortree.topology.fabric.Router;
import org.rotortree.topology.fabric.Routing;
import org.rotortree.transport.Sender;
import org.rotortree.transport.SenderContext;

/** The sending end of a flow. */
final class Outbound extends FlowEnd implements SenderContext {
  // Whether it waits for a turn: at its host's link, or among the rack's held flows.
  boolean waiting;
  // The first hop that the rack has chosen for a held flow's next packet.
  int firstHop = Router.NONE;
  // Whether that packet goes by the bulk queues.
  boolean asBulk;

  private final int firstBytes;
  private final int routing;
  private final boolean held;
  private @Nullable Sender sender;
  private boolean wantsLink;
  private long firstUnsent;
  // What a held flow's transport has sent, and its host has not let go yet.
  private @Nullable ArrayDeque<FabricPacket> backlog;

  @SuppressWarnings("EnumOrdinal") // A packet holds only numbers.
  Outbound(RackHost host, Notice.Start start) {
    super(host, start.flow(), start.senderSlot(), start.flow().destination(), start.receiverSlot());
    firstBytes = (int) (spec.bytes() - (packets - 1) * rack.setup.timing().mtuBytes());
    Routing own = spec.routing();
    routing = own == null || isBulk() ? 0 : 1 + own.ordinal();
    held = own == Routing.HELD;
  }

  void begin() {
    sender =
        isBulk()
            ? new BulkSender(this, requireNonNull(rack.circuits.timetable()).cyclePicos())
            : requireNonNull(host.transport().newSender(this), "newSender returned null");
    if (held) {
      rack.held.opened(this);
    }
    sender.onStart();
    host.up.serveTurns();
    if (rack.protocol != null) {
      rack.protocol.flowBegan(rack.number, farRack, spec.bytes());
    }
  }

  @Override
  void receive(FabricPacket packet) {
    rack.calling = Rack.TRANSPORT;
    requireNonNull(sender).onPacket(packet);
    host.up.serveTurns();
  }

  @Override
  int preload() {
    return (sender instanceof BulkSender ? 1 : 0) + host.up.preload();
  }

  long unsentBytes() {
    return closed || firstUnsent == packets
        ? 0
        : firstUnsent == 0
            ? spec.bytes()
            : (packets - firstUnsent) * rack.setup.timing().mtuBytes();
  }

  @Override
  long knownBytesLeft() {
    return unsentBytes();
  }

  @Override
  public void send(long position, long value, long stamp) {
    if (position < 0 || position >= packets) {
      throw new IllegalArgumentException(
          "it sent packet " + position + " of a flow that has " + packets);
    }
    if (closed) {
      return;
    }
    FabricPacket packet = newPacket(position, value, stamp);
    packet.flags = FabricPacket.DATA;
    packet.routing = routing;
    packet.wireBytes += position == 0 ? firstBytes : rack.setup.timing().mtuBytes();
    packet.firstBytes = firstBytes;
    if (position < firstUnsent) {
      packet.flags |= FabricPacket.RESENT;
      rack.outbox.mishap(nowPicos(), number, Outbox.Mishap.RESENT, 0);
    }
    firstUnsent = Math.max(firstUnsent, position + 1);
    if (!held || firstHop != Router.NONE) {
      release(packet);
    } else {
      backlog = backlog == null ? new ArrayDeque<>() : backlog;
      // A transport that times out while its flow is held would otherwise queue copies without end.
      if (packet.has(FabricPacket.RESENT)
          && backlog.stream().anyMatch(other -> other.number == position)) {
        rack.outbox.packetsAlive--;
      } else {
        backlog.add(packet);
      }
      awaitTurn();
    }
  }

  private void release(FabricPacket packet) {
    packet.waypoint = firstHop;
    packet.flags |= asBulk ? FabricPacket.BULK : 0;
    firstHop = Router.NONE;
    host.up.send(packet);
  }

  @Override
  public void requestLink() {
    wantsLink = true;
    awaitTurn();
  }

  private void awaitTurn() {
    if (!waiting && !closed) {
      waiting = true;
      if (!held || !rack.held.keeps(this)) {
        host.up.joinQuietly(this);
      }
    }
  }

  /** Its host's link is free. */
  void takeTurn() {
    if (!held || closed || rack.held.admits(this)) {
      sendNow();
    }
  }

  /** Sends one packet, if it has any. */
  void sendNow() {
    waiting = false;
    if (closed) {
      return;
    }
    if (backlog != null && !backlog.isEmpty()) {
      release(backlog.remove());
      if (wantsLink || !backlog.isEmpty()) {
        awaitTurn();
      }
    } else if (wantsLink) {
      wantsLink = false;
      rack.calling = Rack.TRANSPORT;
      requireNonNull(sender).onLinkFree();
    }
    firstHop = Router.NONE;
  }

  @Override
  public void finish() {
    if (!closed) {
      close();
      rack.outbox.notes.add(new Outbox.Acknowledged(nowPicos(), number));
      if (spec.awaited()) {
        rack.partition.endWindow();
      }
    }
  }

  @Override
  void close() {
    if (held) {
      rack.held.closing(this);
    }
    rack.outbox.packetsAlive -= backlog == null ? 0 : backlog.size();
    super.close();
  }
}
