package org.rotortree.emulator.internal.fabric.rack;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rotortree.emulator.internal.fabric.circuits.CycleTimetable;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.topology.fabric.BulkRelay;
import org.rotortree.topology.fabric.Router;
import org.rotortree.topology.fabric.RoutingView;

/**
 * The held flows of a rack on a schedule. They wait at their hosts until a lit circuit has room,
 * and are never trimmed. {@link BulkRelay} gives a circuit's order of service.
 */
final class BulkQueues implements HeldFlows, BulkRelay.Backlog {
  /** Enough to keep a circuit busy while its hosts serve other circuits. */
  private static final int MOST_STAGED = 8;

  private record Offer(int port, long untilPicos, Map<Integer, Long> bytes) {}

  private record Acceptance(int port, long untilPicos, Map<Integer, Long> bytes) {}

  /** One port's bulk while it is lit to one rack. */
  private static final class Stage {
    final ArrayDeque<FabricPacket> packets = new ArrayDeque<>(2);
    final Int2LongLinkedOpenHashMap accepted = new Int2LongLinkedOpenHashMap(0);
    int peer = Router.NONE;
    long untilPicos;
    // The packets that hosts have sent for it, and that have not reached the switch.
    int coming;
    boolean offered;
  }

  private final Rack rack;
  private final Int2ObjectLinkedOpenHashMap<BulkBacklog> backlogs =
      new Int2ObjectLinkedOpenHashMap<>(0);
  private final RackEvent nextSlot = RackEvent.of(this::routesChanged);
  private final RackEvent soon = RackEvent.of(this::routesChanged);
  // The flows to whose rack no path is known at all.
  private final List<Outbound> cutOff = new ArrayList<>(0);
  private Stage[] stages = {};
  // Waiting flows and packets in the switch. While there are any, each slot is an event.
  private long work;
  private int turn;

  BulkQueues(Rack rack) {
    this.rack = rack;
  }

  private BulkBacklog backlog(int destination) {
    return backlogs.computeIfAbsent(destination, first -> new BulkBacklog());
  }

  private void addWork() {
    if (stages.length == 0) {
      stages = Stream.generate(Stage::new).limit(rack.ports.length).toArray(Stage[]::new);
    }
    work++;
    awaitSlot();
  }

  private void awaitSlot() {
    if (work > 0 && !nextSlot.isScheduled()) {
      long slotPicos = timetable().schedule().slotPicos();
      long sinceLit =
          Math.floorMod(
              nowPicos() - rack.setup.timing().circuit().reconfigurationPicos(), slotPicos);
      rack.at(Clock.plus(nowPicos(), slotPicos - sinceLit), nextSlot);
    }
  }

  /** A flow that bulk's hops cannot bring to its rack goes as other traffic does. */
  private boolean reaches(int destination) {
    return timetable().hops(rack.number, destination) <= (rack.setup.bulkRelay() == null ? 1 : 2);
  }

  @Override
  public boolean keeps(Outbound flow) {
    if (!reaches(flow.farRack)) {
      return false;
    }
    BulkBacklog backlog = backlog(flow.farRack);
    backlog.flowsOf(flow.host.up.host).add(flow);
    backlog.waitingFlows++;
    flow.host.up.bulkFlows++;
    addWork();
    if (!flow.asBulk) {
      // It was not asked to send, so it is new, or has packets to send again.
      Stream.of(stages).forEach(stage -> stage.offered = false);
      if (!soon.isScheduled()) {
        rack.at(nowPicos(), soon);
      }
    }
    return true;
  }

  @Override
  public boolean admits(Outbound flow) {
    if (keeps(flow)) {
      return false;
    }
    if (timetable().hops(rack.number, flow.farRack) == RoutingView.UNREACHABLE) {
      cutOff.add(flow);
      return false;
    }
    flow.firstHop = flow.farRack;
    return true;
  }

  @Override
  public void opened(Outbound flow) {
    backlog(flow.farRack).unsentBytes += flow.unsentBytes();
  }

  @Override
  public void closing(Outbound flow) {
    backlog(flow.farRack).unsentBytes -= flow.unsentBytes();
  }

  @Override
  public boolean hasBulk() {
    return work > 0;
  }

  @Override
  public boolean forgetRoutes() {
    return work > 0 || !cutOff.isEmpty();
  }

  @Override
  public void routesChanged() {
    if (!rack.circuits.noticed().isEmpty() || !cutOff.isEmpty()) {
      reconsiderFlows();
    }
    for (int port = 0; port < stages.length && work > 0; port++) {
      offer(rack.ports[port], stage(rack.ports[port]));
      rack.ports[port].serveShared();
    }
    wakeHosts();
    awaitSlot();
  }

  private void reconsiderFlows() {
    List<Outbound> flows = new ArrayList<>(cutOff);
    cutOff.clear();
    backlogs.forEach(
        (destination, backlog) -> {
          for (int host = 0; backlog.waitingFlows > 0 && !reaches(destination); host++) {
            while (!backlog.flowsOf(host).isEmpty()) {
              flows.add(takeFlow(backlog, rack.hosts[host].up));
            }
          }
        });
    flows.forEach(flow -> flow.host.up.join(flow));
  }

  private Outbound takeFlow(BulkBacklog backlog, HostUplink link) {
    backlog.waitingFlows--;
    link.bulkFlows--;
    work--;
    return backlog.flowsOf(link.host).remove();
  }

  private void wakeHosts() {
    turn++;
    for (int i = 0; i < rack.hosts.length; i++) {
      HostUplink link = rack.hosts[Math.floorMod(turn + i, rack.hosts.length)].up;
      if (link.bulkFlows > 0) {
        link.wakeWhenFree();
      }
    }
  }

  /** The port's stage for its present circuit. What the last circuit left behind is stored. */
  private Stage stage(CircuitPort port) {
    Stage stage = stages[port.index];
    port.refresh();
    if (stage.peer != port.peer || stage.untilPicos != port.litUntilPicos || !port.fits(0)) {
      stage.peer = port.peer;
      stage.untilPicos = port.litUntilPicos;
      stage.offered = false;
      stage.accepted.clear();
      while (!stage.packets.isEmpty()) {
        backlog(stage.packets.element().destinationRack).stored.add(stage.packets.remove());
      }
    }
    return stage;
  }

  private void offer(CircuitPort port, Stage stage) {
    BulkRelay relay = rack.setup.bulkRelay();
    // A circuit that never changes needs a new offer with each slot.
    if (relay != null
        && (!stage.offered || port.litUntilPicos == Long.MAX_VALUE)
        && port.routedPeer() != Router.NONE) {
      stage.offered = true;
      rack.calling = Rack.TOPOLOGY;
      Map<Integer, Long> bytes = new LinkedHashMap<>(relay.offer(this, port.peer));
      stage.accepted.keySet().forEach(bytes::remove);
      if (!bytes.isEmpty()) {
        port.offer(
            new RackMessage(rack, port.peer, new Offer(port.index, port.litUntilPicos, bytes)));
      }
    }
  }

  @Override
  public void hear(RackMessage message) {
    if (message.body instanceof Offer offer) {
      rack.calling = Rack.TOPOLOGY;
      Map<Integer, Long> bytes =
          new LinkedHashMap<>(requireNonNull(rack.setup.bulkRelay()).accept(this, offer.bytes()));
      long until = Math.min(offer.untilPicos(), Clock.plus(nowPicos(), timetable().cyclePicos()));
      bytes.forEach((destination, taken) -> backlog(destination).promise(taken, until));
      if (!bytes.isEmpty()) {
        rack.forwarding.forward(
            new RackMessage(
                rack, message.from, new Acceptance(offer.port(), offer.untilPicos(), bytes)));
      }
    } else if (message.body instanceof Acceptance acceptance) {
      Stage stage = stage(rack.ports[acceptance.port()]);
      if (stage.peer == message.from && stage.untilPicos == acceptance.untilPicos()) {
        stage.accepted.putAll(acceptance.bytes());
        wakeHosts();
      }
    }
  }

  @Override
  public void pullBulk(HostUplink link) {
    turn++;
    for (int i = 0; i < 2 * stages.length && link.busyUntilPicos <= nowPicos() && !rack.down; i++) {
      CircuitPort port = rack.ports[Math.floorMod(turn + i, stages.length)];
      Stage stage = stage(port);
      if (hasRoom(port, stage, link)) {
        if (i < stages.length) {
          pull(link, port, port.peer);
        } else {
          pullAccepted(link, port, stage);
        }
      }
    }
  }

  /** Whether one more packet would leave before the circuit changes, behind all that goes first. */
  private boolean hasRoom(CircuitPort port, Stage stage, HostUplink link) {
    if (!port.fits(0)) {
      return false;
    }
    BulkBacklog direct = backlogs.get(port.peer);
    int ahead = stage.coming + stage.packets.size() + (direct == null ? 0 : direct.stored.size());
    int full = rack.setup.timing().fullBytes();
    long needed =
        link.sendingPicos(full) + link.latencyPicos + (ahead + 1) * port.sendingPicos(full);
    // In a slot too short for the host's link as well, the packet is stored for the next.
    return ahead < MOST_STAGED
        && (needed <= port.litUntilPicos - nowPicos()
            || (ahead == 0 && nowPicos() == port.litFromPicos));
  }

  private void pullAccepted(HostUplink link, CircuitPort port, Stage stage) {
    for (int left = stage.accepted.size(); left > 0; left--) {
      int destination = stage.accepted.firstIntKey();
      long bytes = stage.accepted.getAndMoveToLast(destination);
      if (pull(link, port, destination)) {
        if (bytes > rack.setup.timing().mtuBytes()) {
          stage.accepted.put(destination, bytes - rack.setup.timing().mtuBytes());
        } else {
          stage.accepted.remove(destination);
        }
        return;
      }
    }
  }

  private boolean pull(HostUplink link, CircuitPort port, int destination) {
    BulkBacklog backlog = backlogs.get(destination);
    while (backlog != null && !backlog.flowsOf(link.host).isEmpty()) {
      Outbound flow = takeFlow(backlog, link);
      long unsent = flow.unsentBytes();
      // Until the packet reaches the switch, its waypoint is the port that it is for.
      flow.firstHop = port.index;
      flow.asBulk = true;
      flow.sendNow();
      flow.asBulk = false;
      backlog.unsentBytes -= unsent - flow.unsentBytes();
      if (link.busyUntilPicos > nowPicos()) {
        stages[port.index].coming++;
        return true;
      }
    }
    return false;
  }

  @Override
  public void arrived(FabricPacket packet) {
    if (packet.hops == 0) {
      stages[packet.waypoint].coming--;
    }
    if (rack.down) {
      rack.drop(packet, 0);
    } else if (packet.destinationRack == rack.number) {
      rack.hosts[packet.host].down.offerBulk(packet);
    } else {
      addWork();
      rack.store(packet.wireBytes);
      packet.queuedPicos = nowPicos();
      keep(packet);
    }
  }

  private void keep(FabricPacket packet) {
    int destination = packet.destinationRack;
    if (packet.hops == 0) {
      CircuitPort port = rack.ports[packet.waypoint];
      Stage stage = stage(port);
      if (port.fits(packet.wireBytes)
          && nowPicos() - port.litFromPicos
              >= rack.setup.timing().host().sendingPicos(packet.wireBytes)) {
        stage.packets.add(packet);
        port.serveShared();
        return;
      }
    } else {
      backlog(destination).redeem(packet.wireBytes - (long) rack.setup.timing().headerBytes());
    }
    backlog(destination).stored.add(packet);
    for (CircuitPort port : rack.ports) {
      if (port.fits(packet.wireBytes) && port.peer == destination) {
        port.serveShared();
      }
    }
  }

  @Override
  public boolean sendBulk(CircuitPort port) {
    if (work == 0 || !port.fits(0)) {
      return false;
    }
    Stage stage = stage(port);
    BulkBacklog direct = backlogs.get(port.peer);
    ArrayDeque<FabricPacket> from =
        direct == null || direct.stored.isEmpty() ? stage.packets : direct.stored;
    if (from.isEmpty() || !port.fits(from.element().wireBytes)) {
      return false;
    }
    FabricPacket packet = from.remove();
    work--;
    rack.store(-packet.wireBytes);
    if (nowPicos() - packet.queuedPicos > packet.worstWaitPicos) {
      packet.worstWaitPicos = nowPicos() - packet.queuedPicos;
      packet.worstLink = port.link();
    }
    port.transmit(packet);
    wakeHosts();
    return true;
  }

  @Override
  public void loseStored() {
    Stream.concat(
            Stream.of(stages).map(stage -> stage.packets),
            backlogs.values().stream().map(backlog -> backlog.stored))
        .forEach(
            packets -> {
              while (!packets.isEmpty()) {
                work--;
                rack.store(-packets.element().wireBytes);
                rack.drop(packets.remove(), 0);
              }
            });
  }

  @Override
  public int rack() {
    return rack.number;
  }

  @Override
  public long nowPicos() {
    return rack.nowPicos();
  }

  @Override
  public CycleTimetable timetable() {
    return requireNonNull(rack.circuits.timetable());
  }

  @Override
  public List<Integer> destinations() {
    return backlogs.int2ObjectEntrySet().stream()
        .filter(one -> one.getValue().waitingFlows > 0)
        .map(Int2ObjectMap.Entry::getIntKey)
        .toList();
  }

  @Override
  public long ownBytes(int destination) {
    BulkBacklog backlog = backlogs.get(destination);
    // A flow that waits has at least a packet to send, if only a lost one.
    return backlog == null || backlog.waitingFlows == 0
        ? 0
        : Math.max(
            backlog.unsentBytes, (long) backlog.waitingFlows * rack.setup.timing().mtuBytes());
  }

  @Override
  public long relayedBytes(int destination) {
    BulkBacklog backlog = backlogs.get(destination);
    return backlog == null
        ? 0
        : (long) backlog.stored.size() * rack.setup.timing().mtuBytes()
            + backlog.promisedBytes(nowPicos());
  }
}
