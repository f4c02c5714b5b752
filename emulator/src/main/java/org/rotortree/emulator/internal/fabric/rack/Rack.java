package org.rotortree.emulator.internal.fabric.rack;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.fabric.circuits.CircuitState;
import org.rotortree.emulator.internal.fabric.circuits.PortChange;
import org.rotortree.emulator.internal.fabric.circuits.PortId;
import org.rotortree.emulator.internal.sim.Hosted;
import org.rotortree.emulator.internal.sim.OwnedEvent;
import org.rotortree.emulator.internal.sim.Partition;
import org.rotortree.emulator.internal.sim.PartitionClock;
import org.rotortree.emulator.internal.sim.Turn;
import org.rotortree.internal.Seeds;
import org.rotortree.metrics.internal.fabric.LinkUse;

/**
 * A rack with its hosts and ports, or a switch that has only ports. It hears of others only by
 * packets, notices and its map.
 */
public final class Rack extends Hosted<OwnedEvent> {
  /** Whose code a rack is running, so that a failure or a hang can be named. */
  public enum Callee {
    NOBODY,
    TRANSPORT,
    ROUTER,
    TOPOLOGY
  }

  /** What a rack is attached to. */
  public record Surroundings(
      Partition partition,
      Outbox outbox,
      CircuitState circuits,
      BiConsumer<Callee, Throwable> failure,
      @Nullable PacketTap tap) {}

  static final byte NOBODY = 0;
  static final byte TRANSPORT = 1;
  static final byte ROUTER = 2;
  static final byte TOPOLOGY = 3;

  final int number;
  final RackSetup setup;
  final Partition partition;
  final PartitionClock clock;
  final Outbox outbox;
  final CircuitState circuits;
  final @Nullable PacketTap tap;
  final CircuitPort[] ports;
  final RackHost[] hosts;
  final Forwarding forwarding;
  final FlowSlots flows = new FlowSlots();
  final HeldFlows held;
  final UniformRandomProvider random;
  final CircuitLedger ledger = new CircuitLedger();
  byte calling;
  boolean down;
  // Null unless the racks rewire among themselves.
  @Nullable ProtocolHost<?> protocol;

  private final BiConsumer<Callee, Throwable> failure;
  private long order;
  private long storedBytes;
  private long mostStoredBytes;

  public Rack(int number, int portCount, RackSetup setup, Surroundings around) {
    this.number = number;
    this.setup = setup;
    partition = around.partition();
    clock = partition.clock;
    outbox = around.outbox();
    circuits = around.circuits();
    failure = around.failure();
    tap = around.tap();
    // The origin 0 is the run's, whose notices so come first in their instant.
    order = OwnedEvent.firstOrderOf(number + 1);
    random = Seeds.random(setup.seed(), "switch " + number);
    ports = new CircuitPort[portCount];
    Arrays.setAll(ports, index -> new CircuitPort(this, index));
    hosts = new RackHost[number < setup.racks() ? setup.hosts() : 0];
    Arrays.setAll(hosts, index -> new RackHost(this, index));
    forwarding = new Forwarding(this);
    held = circuits.timetable() == null ? new RelayedFlows(this) : new BulkQueues(this);
  }

  @Override
  protected void handle(OwnedEvent message) {
    if (message instanceof Turn turn) {
      for (OwnedEvent event = turn.take(); event != null; event = turn.take()) {
        fire(event);
      }
    } else {
      fire(message);
    }
  }

  private void fire(OwnedEvent event) {
    try {
      if (event instanceof FabricPacket packet) {
        arrive(packet);
      } else if (event instanceof RackEvent own) {
        own.fire();
      } else {
        take(((Notice.Delivery) event).notice);
      }
      calling = NOBODY;
    } catch (RuntimeException | Error e) {
      // A restart would lose its packets, so any failure ends the run.
      Callee callee = callee();
      calling = NOBODY;
      failure.accept(callee, e);
    }
  }

  /** See {@link Partition.Owners#preload}. */
  public int preload(OwnedEvent event) {
    if (!(event instanceof FabricPacket packet)) {
      return event instanceof Port port ? port.preload() : 0;
    }
    if (packet.has(FabricPacket.ON_LAST_LINK)) {
      FlowEnd end = flows.find(packet.slot, packet.flow);
      return end == null ? 0 : end.preload();
    }
    return packet.destinationRack == number
        ? hosts[packet.host].down.preload()
        : forwarding.preload(packet.destinationRack);
  }

  private void arrive(FabricPacket packet) {
    if (packet.has(FabricPacket.ON_LAST_LINK)) {
      outbox.packetsAlive--;
      FlowEnd end = flows.find(packet.slot, packet.flow);
      if (end != null) {
        end.receive(packet);
      }
    } else if (packet.has(FabricPacket.BULK)) {
      held.arrived(packet);
    } else if (down || (protocol != null && packet.hops > 0 && !protocol.hears(packet))) {
      drop(packet, 0);
    } else {
      forwarding.forward(packet);
    }
  }

  private void take(Notice notice) {
    if (notice instanceof Notice.Start start) {
      new Outbound(hosts[start.flow().source() % hosts.length], start).begin();
    } else if (notice instanceof Notice.Close close) {
      FlowEnd end = flows.find(close.slot(), close.flow());
      if (end != null) {
        end.close();
      }
    } else if (notice instanceof Notice.Rewired rewired) {
      forwarding.forgetRoutes();
      rewired.ports().forEach(this::setPort);
      reroute();
    } else if (notice instanceof Notice.Relays relays) {
      held.relay(relays.relays());
    } else if (notice instanceof Notice.Power power) {
      down = !power.on();
      loseQueues();
      if (protocol != null) {
        protocol.powerChanged();
      }
    } else if (notice instanceof Notice.Begin) {
      protocol = new ProtocolHost<>(this, requireNonNull(setup.protocol()));
      protocol.start();
    } else {
      reroute();
      if (protocol != null) {
        protocol.resumeTimers();
      }
    }
  }

  /** Gives a port its first circuit, before the run. */
  public void wire(int port, PortId far, boolean works) {
    ports[port].wire(far, works);
  }

  private void setPort(PortChange change) {
    if (protocol != null) {
      protocol.lightChanged(change);
    } else {
      ports[change.port().port()].lead(change.far(), change.reserved());
    }
  }

  void reroute() {
    forwarding.reroute();
    held.routesChanged();
  }

  private void loseQueues() {
    Stream.concat(Stream.<Port>of(ports), Stream.of(hosts).map(host -> host.down))
        .forEach(port -> port.empty(packet -> drop(packet, port.link())));
    forwarding.empty(packet -> drop(packet, 0));
    held.loseStored();
  }

  /** A message for the switch itself has arrived. */
  void receive(RackMessage message) {
    outbox.packetsAlive--;
    if (protocol != null) {
      protocol.receive(message);
    } else {
      held.hear(message);
    }
  }

  long nowPicos() {
    return clock.nowPicos();
  }

  void at(long picos, OwnedEvent event) {
    clock.schedule(event, number, picos, order++);
  }

  void sendTo(int peer, long picos, FabricPacket packet) {
    partition.send(packet, peer, picos, order++);
  }

  int randomBelow(int bound) {
    return bound == 1 ? 0 : random.nextInt(bound);
  }

  /** The link is 0 if the packet was not waiting for any. */
  void drop(FabricPacket packet, long link) {
    outbox.packetsAlive--;
    if (packet.isData()) {
      outbox.mishap(nowPicos(), packet.flow, Outbox.Mishap.DROPPED, link);
    } else if (protocol != null && packet instanceof RackMessage message) {
      protocol.lost(message);
    }
  }

  /** Data has joined the switch's queues, or with a negative size has left them. */
  void store(long bytes) {
    storedBytes += bytes;
    mostStoredBytes = Math.max(mostStoredBytes, storedBytes);
  }

  // The run calls the rest, between two windows.

  public Callee callee() {
    return Callee.values()[calling];
  }

  /** Keeps a place for a flow's sender, which a {@link Notice.Start} will name. */
  public int reserveSlot() {
    return flows.reserve();
  }

  /** Makes the receiving end of a flow. */
  public Inbound expect(FlowSpec flow, int senderSlot) {
    return new Inbound(hosts[flow.destination() % hosts.length], flow, senderSlot);
  }

  /**
   * The map has changed. Says whether the rack has anything that waits for that, and so needs a
   * {@link Notice.News}.
   */
  public boolean forgetRoutes() {
    forwarding.forgetRoutes();
    return held.forgetRoutes()
        || forwarding.holdsPackets()
        || (protocol != null && protocol.hasPausedTimers());
  }

  public long busyUntilPicos(int port) {
    return ports[port].busyUntilPicos;
  }

  public long queuedBytes(int next) {
    return forwarding.queuedBytes(next);
  }

  public long mostStoredBytes() {
    return mostStoredBytes;
  }

  /**
   * What its links have done. Circuits lack their lit time, and one far end may have several
   * entries.
   */
  public Stream<LinkUse> linkUses(long spanPicos, long endPicos) {
    Stream.of(ports).forEach(port -> port.closeAccount(endPicos));
    return Stream.of(
            ledger.uses(number),
            forwarding.linkUses(),
            Stream.of(hosts)
                .flatMap(
                    host ->
                        Stream.of(
                            host.up.takeUse(spanPicos, endPicos),
                            host.down.takeUse(spanPicos, endPicos))))
        .flatMap(uses -> uses);
  }
}
