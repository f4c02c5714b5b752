package org.rotortree.emulator.internal.fabric.circuits;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.emulator.internal.sim.LinkProfile;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.internal.fabric.Orders;

/**
 * The optical switch: it joins ports into circuits, keeps them dark as they change, and reports
 * each port's changes.
 */
public final class CircuitSwitch implements CircuitAccounts {
  /** The racks, as the switch reaches them. */
  public interface Ends {
    /** When the packet that the port is sending ends. */
    long busyUntilPicos(PortId port);

    /** These ports have changed at this instant. */
    void changed(List<PortChange> changes);
  }

  /** Takes each end of the first circuits. */
  public interface FirstPorts {
    void wire(PortId port, PortId far, boolean works);
  }

  /** A circuit that was asked for, on its two ports. */
  private static final class Line {
    final Circuit circuit;
    final PortId atA;
    final PortId atB;
    // When it was asked for or lit; 0 for one that was lit from the start.
    long sincePicos;
    boolean lit;
    boolean failed;
    boolean gone;

    Line(PortId one, PortId other) {
      circuit = new Circuit(one.rack(), other.rack());
      atA = one.rack() == circuit.a() ? one : other;
      atB = one.rack() == circuit.a() ? other : one;
    }

    boolean works() {
      return lit && !failed;
    }
  }

  private final int racks;
  private final LinkProfile link;
  private final Clock clock;
  private final Ends ends;
  private final Map<Circuit, List<Line>> lines = new LinkedHashMap<>();
  private final @Nullable Line[][] lineAt;
  // By switch and port, when the last packet of its earlier circuit has arrived.
  private final long[][] clearPicos;
  private final Long2DoubleOpenHashMap litPicos = new Long2DoubleOpenHashMap();
  // Under a rack protocol, the far port that each port names.
  private final Map<PortId, PortId> named = new HashMap<>();
  private List<PortChange> changes = new ArrayList<>();
  private Set<Orders.Direction> reserved = Set.of();
  private FailureState failures;
  private long startPicos = Long.MAX_VALUE;
  private long setUp;
  private double darkPortPicos;

  public CircuitSwitch(
      int racks, int[] ports, LinkProfile link, FailureState failures, Clock clock, Ends ends) {
    this.racks = racks;
    this.link = link;
    this.failures = failures;
    this.clock = clock;
    this.ends = ends;
    lineAt = IntStream.of(ports).mapToObj(Line[]::new).toArray(Line[][]::new);
    clearPicos = IntStream.of(ports).mapToObj(long[]::new).toArray(long[][]::new);
  }

  /** Lights the first circuits, which take each switch's ports in order, dead or not. */
  public List<PortChange> begin(List<Circuit> first, FirstPorts ports) {
    int[] taken = new int[lineAt.length];
    for (Circuit one : first) {
      Line line =
          join(new PortId(one.a(), taken[one.a()]++), new PortId(one.b(), taken[one.b()]++));
      light(line);
      named.put(line.atA, line.atB);
      named.put(line.atB, line.atA);
      ports.wire(line.atA, line.atB, line.works());
      ports.wire(line.atB, line.atA, line.works());
    }
    return takeChanges();
  }

  /**
   * A rack has tuned a port at this time, which has passed. The circuit is lit if the far port
   * names it too.
   */
  public void tune(PortId port, @Nullable PortId far, long picos) {
    Line before = lineAt[port.rack()][port.port()];
    if (before != null) {
      cut(before);
    }
    named.compute(port, (same, earlier) -> far);
    if (far != null && port.equals(named.get(far))) {
      Line line = join(port, far);
      line.sincePicos = picos;
      lightAt(
          Math.max(clock.nowPicos(), Clock.plus(picos, link.reconfigurationPicos())),
          List.of(line));
    }
    publish();
  }

  /** The accounts cover only the time from the first flow on. */
  public void startAccounts(long picos) {
    startPicos = picos;
  }

  private Line join(PortId one, PortId other) {
    Line line = new Line(one, other);
    lineAt[one.rack()][one.port()] = line;
    lineAt[other.rack()][other.port()] = line;
    line.sincePicos = clock.nowPicos();
    line.failed = isCut(line);
    lines.computeIfAbsent(line.circuit, first -> new ArrayList<>(1)).add(line);
    return line;
  }

  private boolean isCut(Line line) {
    return failures.cuts(line.atA.rack(), line.atA.port(), line.atB.rack(), line.atB.port());
  }

  /** The first port without a circuit, and one that works if there is any. */
  private @Nullable PortId freePort(int rack, boolean mustWork) {
    for (int port = 0; port < lineAt[rack].length; port++) {
      if (lineAt[rack][port] == null && !(mustWork && failures.hasFailed(rack, port))) {
        return new PortId(rack, port);
      }
    }
    return null;
  }

  private PortId bestFreePort(int rack) {
    PortId working = freePort(rack, true);
    return working != null ? working : requireNonNull(freePort(rack, false));
  }

  private void light(Line line) {
    line.lit = true;
    report(line);
  }

  private void report(Line line) {
    report(line.atA, line.works() ? line.atB : null);
    report(line.atB, line.works() ? line.atA : null);
  }

  private void report(PortId port, @Nullable PortId far) {
    changes.add(
        new PortChange(
            port,
            far,
            far != null && reserved.contains(new Orders.Direction(port.rack(), far.rack()))));
  }

  private List<PortChange> takeChanges() {
    List<PortChange> taken = changes;
    changes = new ArrayList<>();
    return taken;
  }

  private void publish() {
    if (!changes.isEmpty()) {
      ends.changed(takeChanges());
    }
  }

  /** Carries out a controller's orders. */
  public void apply(Orders orders) {
    orders.removed().forEach(circuit -> cut(leastUseful(circuit)));
    reserve(orders.reserved());
    List<Line> added = failures.isEmpty() ? new ArrayList<>() : moveOffFailedPorts();
    orders.added().forEach(one -> added.add(join(bestFreePort(one.a()), bestFreePort(one.b()))));
    publish();
    if (!added.isEmpty()) {
      long clear = clock.nowPicos();
      for (Line line : added) {
        clear = Math.max(clear, Math.max(clearPicos(line.atA), clearPicos(line.atB)));
      }
      // They are lit together, so that the routes change once.
      lightAt(Clock.plus(clear, link.reconfigurationPicos()), added);
    }
  }

  private long clearPicos(PortId port) {
    return clearPicos[port.rack()][port.port()];
  }

  private void lightAt(long picos, List<Line> added) {
    setUp += added.size();
    clock.schedule(
        picos,
        () -> {
          for (Line line : added) {
            if (!line.gone) {
              account(line, picos);
              light(line);
            }
          }
          publish();
        });
  }

  /**
   * Of parallel circuits a failed one goes first, and otherwise the newest, which may still be
   * dark.
   */
  private Line leastUseful(Circuit circuit) {
    List<Line> parallel = requireNonNull(lines.get(circuit));
    return parallel.stream()
        .filter(line -> line.failed)
        .findFirst()
        .orElse(parallel.get(parallel.size() - 1));
  }

  private List<Line> moveOffFailedPorts() {
    List<Line> moved = new ArrayList<>();
    for (Line line :
        all()
            .filter(one -> one.failed && !failures.separates(one.circuit.a(), one.circuit.b()))
            .toList()) {
      PortId atA = workingPortFor(line.atA);
      PortId atB = workingPortFor(line.atB);
      if (atA != null && atB != null) {
        cut(line);
        moved.add(join(atA, atB));
      }
    }
    return moved;
  }

  private @Nullable PortId workingPortFor(PortId port) {
    return failures.hasFailed(port.rack(), port.port()) ? freePort(port.rack(), true) : port;
  }

  private Stream<Line> all() {
    return lines.values().stream().flatMap(List::stream);
  }

  private void reserve(Set<Orders.Direction> now) {
    Set<Orders.Direction> before = reserved;
    reserved = now;
    if (!before.equals(now)) {
      Stream.concat(before.stream(), now.stream())
          .filter(way -> before.contains(way) != now.contains(way))
          .flatMap(way -> lines.getOrDefault(new Circuit(way.from(), way.to()), List.of()).stream())
          .forEach(this::report);
    }
  }

  private void cut(Line line) {
    List<Line> parallel = requireNonNull(lines.get(line.circuit));
    parallel.remove(line);
    if (parallel.isEmpty()) {
      lines.remove(line.circuit);
    }
    account(line, clock.nowPicos());
    long clear =
        Clock.plus(
            Math.max(ends.busyUntilPicos(line.atA), ends.busyUntilPicos(line.atB)),
            link.latencyPicos());
    for (PortId port : List.of(line.atA, line.atB)) {
      lineAt[port.rack()][port.port()] = null;
      clearPicos[port.rack()][port.port()] = line.lit ? clear : clearPicos(port);
    }
    line.lit = false;
    line.gone = true;
    report(line);
  }

  /** The ends of each circuit have noticed these failures, and no others. */
  public void notice(FailureState now) {
    failures = now;
    for (Line line : all().filter(one -> one.failed != isCut(one)).toList()) {
      line.failed = !line.failed;
      report(line);
    }
    publish();
  }

  public int litCount(Circuit circuit) {
    return (int) lines.getOrDefault(circuit, List.of()).stream().filter(Line::works).count();
  }

  public int failedPorts(int rack) {
    return failures.isEmpty()
        ? 0
        : (int)
            IntStream.range(0, lineAt[rack].length)
                .filter(port -> failures.hasFailed(rack, port))
                .count();
  }

  /** Books the time for which it has been lit or dark. */
  private void account(Line line, long nowPicos) {
    double picos = (double) Math.max(0, nowPicos - Math.max(startPicos, line.sincePicos));
    line.sincePicos = Math.max(nowPicos, line.sincePicos);
    if (line.lit) {
      litPicos.addTo(FailureState.key(line.circuit.a(), line.circuit.b()), picos);
      litPicos.addTo(FailureState.key(line.circuit.b(), line.circuit.a()), picos);
    } else {
      darkPortPicos +=
          picos * ((line.circuit.a() < racks ? 1 : 0) + (line.circuit.b() < racks ? 1 : 0));
    }
  }

  @Override
  public void forEachLit(long nowPicos, Direction action) {
    for (Circuit circuit : lit(nowPicos)) {
      action.accept(circuit.a(), circuit.b());
      action.accept(circuit.b(), circuit.a());
    }
  }

  @Override
  public long changes(long start, long nowPicos) {
    return setUp;
  }

  @Override
  public double darkPortPicos(long start, long endPicos) {
    all().forEach(line -> account(line, endPicos));
    return darkPortPicos;
  }

  @Override
  public Long2DoubleMap litPicos(long start, long endPicos) {
    all().forEach(line -> account(line, endPicos));
    return litPicos;
  }

  @Override
  public List<Circuit> lit(long nowPicos) {
    return all().filter(Line::works).map(line -> line.circuit).toList();
  }
}
