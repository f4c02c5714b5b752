package org.rotortree.emulator.internal.fabric.network;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.metrics.internal.fabric.LinkUse;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.internal.fabric.Orders;

/**
 * The optical switch: it joins ports into circuits, keeps them dark as they change, and tells the
 * racks.
 */
final class CircuitSwitch {
  private static final SwitchMessage.Rewired NO_RELAYS = new SwitchMessage.Rewired(List.of());

  private final FabricRuntime runtime;
  private final Map<Circuit, List<Line>> lines = new LinkedHashMap<>();
  private final Long2ObjectOpenHashMap<LinkUse> uses = new Long2ObjectOpenHashMap<>();
  private List<Orders.Relay> relays = List.of();
  private Set<Orders.Direction> reserved = Set.of();
  private double darkPortPicos;

  /** A circuit on its two ports. */
  private static final class Line {
    final Circuit circuit;
    final CircuitPort atA;
    final CircuitPort atB;
    // When it went dark or was lit; negative for one that was lit from the start.
    long sincePicos = -1;
    boolean lit;
    boolean gone;

    Line(Circuit circuit, CircuitPort atA, CircuitPort atB) {
      this.circuit = circuit;
      this.atA = atA;
      this.atB = atB;
    }
  }

  CircuitSwitch(FabricRuntime runtime) {
    this.runtime = runtime;
    runtime.job.wiring().circuits().forEach(circuit -> light(join(circuit)));
  }

  private Line join(Circuit circuit) {
    Line line = new Line(circuit, takePort(circuit.a()), takePort(circuit.b()));
    lines.computeIfAbsent(circuit, first -> new ArrayList<>(1)).add(line);
    return line;
  }

  private CircuitPort takePort(int number) {
    for (CircuitPort port : runtime.switches[number].ports) {
      if (!port.taken) {
        port.taken = true;
        return port;
      }
    }
    throw new IllegalStateException("switch " + number + " has no free port");
  }

  private void light(Line line) {
    line.lit = true;
    runtime.meter.lit(line.circuit, 1);
    route(line);
  }

  private void route(Line line) {
    lead(line.atA, line.lit ? line.atB.owner : null);
    lead(line.atB, line.lit ? line.atA.owner : null);
  }

  private void lead(CircuitPort port, @Nullable SwitchActor peer) {
    boolean kept =
        peer != null && reserved.contains(new Orders.Direction(port.owner.number, peer.number));
    port.peer = peer;
    runtime.paths.set(
        port.owner.number, port.index, (peer == null ? port.owner : peer).number, kept);
  }

  void apply(Orders orders) {
    long now = runtime.clock.nowPicos();
    runtime.meter.advance(now);
    boolean changed = !orders.removed().isEmpty() || !relays.equals(orders.relays());
    relays = orders.relays();
    orders.removed().forEach(this::cut);
    changed |= reserve(orders.reserved());
    if (changed) {
      announce();
    }
    if (!orders.added().isEmpty()) {
      List<Line> added = orders.added().stream().map(this::join).toList();
      long clear = now;
      for (Line line : added) {
        line.sincePicos = now;
        clear = Math.max(clear, Math.max(line.atA.clearPicos, line.atB.clearPicos));
      }
      runtime.meter.circuitChanges += added.size();
      // They are lit together, so that the routes change once.
      runtime.at(
          Clock.plus(clear, runtime.job.link().reconfigurationPicos()), () -> lightAll(added));
    }
  }

  private boolean reserve(Set<Orders.Direction> now) {
    Set<Orders.Direction> before = reserved;
    reserved = now;
    if (before.equals(now)) {
      return false;
    }
    Stream.concat(before.stream(), now.stream())
        .filter(way -> before.contains(way) != now.contains(way))
        .flatMap(way -> lines.getOrDefault(new Circuit(way.from(), way.to()), List.of()).stream())
        .forEach(this::route);
    return true;
  }

  private void lightAll(List<Line> added) {
    runtime.meter.advance(runtime.clock.nowPicos());
    for (Line line : added) {
      if (!line.gone) {
        account(line);
        light(line);
      }
    }
    announce();
  }

  /** Of parallel circuits the newest goes, which may still be dark. */
  private void cut(Circuit circuit) {
    List<Line> parallel = requireNonNull(lines.get(circuit));
    Line line = parallel.remove(parallel.size() - 1);
    if (parallel.isEmpty()) {
      lines.remove(circuit);
    }
    account(line);
    if (line.lit) {
      runtime.meter.lit(circuit, -1);
      line.atA.clearPicos =
          Math.max(line.atA.busyUntilPicos, line.atB.busyUntilPicos)
              + runtime.job.link().latencyPicos();
      line.atB.clearPicos = line.atA.clearPicos;
    }
    line.lit = false;
    line.gone = true;
    line.atA.taken = false;
    line.atB.taken = false;
    route(line);
  }

  /** Books the time for which it has been lit or dark. */
  private void account(Line line) {
    long now = runtime.clock.nowPicos();
    long picos = line.sincePicos < 0 ? runtime.meter.spanUntil(now) : now - line.sincePicos;
    line.sincePicos = now;
    if (line.lit) {
      book(line.atA, line.circuit.b(), picos);
      book(line.atB, line.circuit.a(), picos);
    } else {
      darkPortPicos +=
          (double) picos
              * ((line.atA.owner.hosts.length > 0 ? 1 : 0)
                  + (line.atB.owner.hosts.length > 0 ? 1 : 0));
    }
  }

  private void book(CircuitPort port, int to, long litPicos) {
    int from = port.owner.number;
    uses.merge(
        PairLedger.key(from, to),
        port.takeUse(LinkUse.Kind.CIRCUIT, from, to, litPicos),
        LinkUse::plus);
  }

  private void announce() {
    Map<Integer, List<Orders.Relay>> byRack =
        relays.stream().collect(Collectors.groupingBy(Orders.Relay::from));
    for (SwitchActor one : runtime.switches) {
      List<Orders.Relay> own = byRack.isEmpty() ? null : byRack.get(one.number);
      one.tell(own == null ? NO_RELAYS : new SwitchMessage.Rewired(own));
    }
  }

  /** Ends the run's accounts, after which {@link #darkPortPicos} is whole. */
  List<LinkUse> close() {
    lines.values().forEach(parallel -> parallel.forEach(this::account));
    return uses.values().stream()
        .sorted(Comparator.comparingInt(LinkUse::from).thenComparingInt(LinkUse::to))
        .toList();
  }

  double darkPortPicos() {
    return darkPortPicos;
  }
}
