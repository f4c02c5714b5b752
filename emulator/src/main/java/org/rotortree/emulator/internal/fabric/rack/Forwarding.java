package org.rotortree.emulator.internal.fabric.rack;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.fabric.circuits.CycleTimetable;
import org.rotortree.metrics.internal.fabric.LinkUse;
import org.rotortree.topology.Parameter;
import org.rotortree.topology.fabric.Router;
import org.rotortree.topology.fabric.Routing;
import org.rotortree.topology.fabric.RoutingSchemes;
import org.rotortree.topology.fabric.RoutingView;
import org.rotortree.topology.fabric.Timetable;

/** Passes each packet of a switch to its router, and on to the port or queue that this chooses. */
final class Forwarding implements RoutingView {
  private final Rack rack;
  private final int number;
  private final CircuitPort[] ports;
  private final RouteTable table;
  private final int mostHops;
  private final @Nullable Router[] routers = new Router[1 + Routing.values().length];
  private @Nullable NextRackQueue[] byNextRack = {};
  private final List<NextRackQueue> nextRackQueues = new ArrayList<>(0);
  private List<FabricPacket> withoutRoute = new ArrayList<>(0);
  private final RackEvent retry = RackEvent.of(this::retryWithoutRoute);
  private @Nullable FabricPacket routed;
  // The port behind the router's latest shortest hop, or -1.
  private int chosen;

  Forwarding(Rack rack) {
    this.rack = rack;
    number = rack.number;
    ports = rack.ports;
    table = new RouteTable(rack);
    mostHops = 2 * rack.setup.switches();
  }

  void forward(FabricPacket packet) {
    if (packet.waypoint == number) {
      packet.waypoint = Router.NONE;
    }
    if (packet.destinationRack == number && packet.waypoint == Router.NONE) {
      deliver(packet);
    } else if (packet.hops > mostHops) {
      rack.outbox.looped++;
      rack.drop(packet, 0);
    } else {
      routed = packet;
      chosen = -1;
      rack.calling = Rack.ROUTER;
      int next = router(packet.routing).nextRack(packet);
      routed = null;
      if (chosen >= 0 && ports[chosen].peer == next) {
        ports[chosen].offer(packet);
      } else {
        send(packet, next);
      }
    }
  }

  int preload(int target) {
    int port = table.firstKnownPort(target);
    return (port < ports.length ? ports[port].preload() : 0);
  }

  @SuppressWarnings("EnumOrdinal") // A packet holds only numbers.
  private Router router(int routing) {
    Router router = routers[routing];
    if (router == null) {
      router =
          requireNonNull(
              (routing == 0
                      ? rack.setup.routing()
                      : RoutingSchemes.of(Routing.values()[routing - 1]))
                  .newRouter(this),
              "newRouter returned null");
      routers[routing] = router;
    }
    return router;
  }

  private void deliver(FabricPacket packet) {
    if (packet instanceof RackMessage message) {
      rack.receive(message);
    } else {
      rack.hosts[packet.host].down.offer(packet);
    }
  }

  private void send(FabricPacket packet, int next) {
    CycleTimetable times = rack.circuits.timetable();
    if (next == Router.NONE) {
      withoutRoute.add(packet);
      rack.store(packet.isData() ? packet.wireBytes : 0);
      if (times != null && !retry.isScheduled()) {
        rack.at(times.phaseEndPicos(nowPicos()), retry);
      }
    } else if (next == number && packet.destinationRack == number) {
      deliver(packet);
    } else if (next < 0 || next >= rack.setup.switches() || next == number) {
      throw new IllegalArgumentException(
          "it sent a packet for rack "
              + packet.destinationRack
              + " from switch "
              + number
              + " to "
              + next);
    } else {
      CircuitPort lit = times == null ? randomPortTo(next) : null;
      if (lit != null) {
        lit.offer(packet);
      } else {
        queueFor(next).add(packet);
      }
    }
  }

  private @Nullable CircuitPort randomPortTo(int next) {
    CircuitPort found = null;
    int count = 0;
    for (CircuitPort port : ports) {
      if (port.routedPeer() == next && rack.randomBelow(++count) == 0) {
        found = port;
      }
    }
    return found;
  }

  @Nullable NextRackQueue waitingFor(int next) {
    return next < byNextRack.length ? byNextRack[next] : null;
  }

  private NextRackQueue queueFor(int next) {
    NextRackQueue queue = waitingFor(next);
    if (queue == null) {
      byNextRack = byNextRack.length == 0 ? new NextRackQueue[rack.setup.switches()] : byNextRack;
      queue = new NextRackQueue(rack, next);
      byNextRack[next] = queue;
      nextRackQueues.add(queue);
    }
    return queue;
  }

  void forgetRoutes() {
    table.forget();
  }

  boolean holdsPackets() {
    return !withoutRoute.isEmpty() || nextRackQueues.stream().anyMatch(one -> !one.queue.isEmpty());
  }

  /**
   * Routes again what waits for a port that has left the routes, for a rack, or for any route at
   * all.
   */
  void reroute() {
    table.forget();
    List<FabricPacket> again = new ArrayList<>();
    takeWithoutRoute(again::add);
    for (CircuitPort port : ports) {
      if (port.hasQueued() && port.routedPeer() == Router.NONE) {
        port.empty(again::add);
      }
    }
    for (NextRackQueue waiting : nextRackQueues) {
      if (!waiting.stillLeadsOn()) {
        waiting.queue.empty(again::add);
      }
    }
    again.forEach(this::forward);
  }

  private void retryWithoutRoute() {
    takeWithoutRoute(this::forward);
  }

  private void takeWithoutRoute(Consumer<FabricPacket> taker) {
    List<FabricPacket> taken = withoutRoute;
    withoutRoute = new ArrayList<>(0);
    for (FabricPacket packet : taken) {
      rack.store(packet.isData() ? -packet.wireBytes : 0);
      taker.accept(packet);
    }
  }

  /** Gives up all packets that wait outside the ports' own queues. */
  void empty(Consumer<FabricPacket> taker) {
    takeWithoutRoute(taker);
    nextRackQueues.forEach(waiting -> waiting.queue.empty(taker));
  }

  void showTo(LinkReader reader) {
    nextRackQueues.forEach(waiting -> reader.read(waiting.link, 0, waiting.queue.takePeakBytes()));
  }

  Stream<LinkUse> linkUses() {
    return nextRackQueues.stream().map(waiting -> waiting.queue.use());
  }

  @Override
  public int rack() {
    return number;
  }

  @Override
  public int racks() {
    return rack.setup.racks();
  }

  @Override
  public long nowPicos() {
    return rack.nowPicos();
  }

  @Override
  public int randomBelow(int bound) {
    return rack.randomBelow(bound);
  }

  @Override
  public <T> T get(Parameter<T> parameter) {
    return rack.setup.routingParameters().get(parameter);
  }

  @Override
  public int ports() {
    return ports.length;
  }

  @Override
  public int peer(int port) {
    return ports[port].routedPeer();
  }

  @Override
  public long queuedBytes(int next) {
    NextRackQueue waiting = waitingFor(next);
    long bytes = waiting == null ? 0 : waiting.queue.dataBytes;
    for (CircuitPort port : ports) {
      bytes += port.peer == next && port.queue != null ? port.queue.dataBytes : 0;
    }
    return bytes;
  }

  @Override
  public int distance(int from, int target) {
    return table.map().distance(from, target);
  }

  @Override
  public int shortestHop(int target) {
    int entry = table.find(target);
    int count = table.count(entry);
    return count == 0 ? Router.NONE : choose(entry, rack.randomBelow(count));
  }

  @Override
  public int shortestHop(int target, long hash) {
    int entry = table.find(target);
    int count = table.count(entry);
    return count == 0 ? Router.NONE : choose(entry, Math.floorMod(hash, count));
  }

  private int choose(int entry, int nth) {
    chosen = table.port(entry, nth);
    return ports[chosen].peer;
  }

  @Override
  public Optional<Timetable> timetable() {
    return Optional.ofNullable(rack.circuits.timetable());
  }

  @Override
  public long bytesBefore() {
    FabricPacket packet = requireNonNull(routed);
    return packet.number == 0
        ? 0
        : packet.firstBytes + (packet.number - 1) * rack.setup.timing().mtuBytes();
  }

  @Override
  public void setWaypoint(int via) {
    if (via < Router.NONE || via >= racks()) {
      throw new IllegalArgumentException("there is no rack " + via + " to be a waypoint");
    }
    requireNonNull(routed).waypoint = via == number ? Router.NONE : via;
  }
}
