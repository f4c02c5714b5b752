package org.rotortree.emulator.internal.fabric.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.emulator.internal.fabric.circuits.CircuitAccounts;
import org.rotortree.emulator.internal.fabric.circuits.CircuitSwitch;
import org.rotortree.emulator.internal.fabric.circuits.CycleTimetable;
import org.rotortree.emulator.internal.fabric.circuits.FailureState;
import org.rotortree.emulator.internal.fabric.circuits.PortChange;
import org.rotortree.emulator.internal.fabric.circuits.PortId;
import org.rotortree.emulator.internal.fabric.circuits.ScheduleAccounts;
import org.rotortree.emulator.internal.fabric.circuits.ShortestPaths;
import org.rotortree.emulator.internal.fabric.rack.Notice;
import org.rotortree.emulator.internal.fabric.rack.Outbox;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.emulator.internal.sim.LinkProfile;
import org.rotortree.metrics.internal.fabric.FabricFacts;
import org.rotortree.topology.fabric.RoutingView;
import org.rotortree.topology.internal.fabric.Orders;

/**
 * Carries the changes and failures of circuits to the racks: to each circuit's ends when they can
 * notice, and to all others after the route delay.
 */
final class Rewiring implements CircuitSwitch.Ends {
  private static final long IDLE_PICOS = 10_000_000_000L;

  final CircuitSwitch circuits;
  final CircuitAccounts accounts;
  long failureChanges;

  private final FabricRuntime runtime;
  private final Clock clock;
  private final Racks racks;
  private final long routeDelayPicos;
  // Under a rack protocol: each port's latest change, the drained ports, and those whose tuning the
  // switch has yet to see.
  private final Map<PortId, PortChange> latest = new HashMap<>();
  private final Set<PortId> drained = new HashSet<>();
  private final List<PortId> retuning = new ArrayList<>();
  private Map<Integer, List<Orders.Relay>> relays = Map.of();

  Rewiring(FabricRuntime runtime, Racks racks) {
    this.runtime = runtime;
    this.racks = racks;
    clock = runtime.clock;
    FabricJob job = runtime.job;
    FabricFacts facts = job.facts();
    routeDelayPicos = facts.conditions().routeDelayPicos();
    failureChanges = job.failures().deadPorts().isEmpty() ? 0 : 1;
    circuits =
        new CircuitSwitch(
            facts.racks(),
            racks.ports,
            job.timing().circuit(),
            racks.circuits.actual(),
            clock,
            this);
    CycleTimetable times = racks.circuits.timetable();
    accounts =
        times == null
            ? circuits
            : new ScheduleAccounts(
                times, facts.racks(), facts.ports(), facts.reconfigurationPicos());
    if (times == null) {
      List<PortChange> first =
          circuits.begin(
              job.wiring().circuits(),
              (port, far, works) -> racks.all[port.rack()].wire(port.port(), far, works));
      racks.circuits.announce(first);
      if (job.wiring().protocol().isPresent()) {
        first.forEach(change -> latest.put(change.port(), change));
        IntStream.range(0, facts.racks()).forEach(rack -> racks.tell(rack, 0, new Notice.Begin()));
      }
    }
    for (long picos : job.failures().changePicos()) {
      clock.schedule(picos, () -> fail(job.failures().at(picos, facts.racks())));
    }
  }

  private void later(long delayPicos, Runnable action) {
    if (delayPicos == 0) {
      action.run();
    } else {
      clock.schedule(clock.in(delayPicos), action);
    }
  }

  private void fail(FailureState now) {
    FailureState before = racks.circuits.actual();
    racks.circuits.fail(now);
    for (int rack = 0; rack < racks.all.length; rack++) {
      if (before.hasCrashed(rack) != now.hasCrashed(rack)) {
        racks.tell(rack, clock.nowPicos(), new Notice.Power(!now.hasCrashed(rack)));
      }
    }
    later(
        runtime.job.failures().detectionPicos(),
        () -> {
          failureChanges++;
          racks.circuits.notice(now);
          circuits.notice(now);
          racks.announce(clock.nowPicos());
          later(
              routeDelayPicos,
              () -> {
                racks.circuits.announce(now);
                racks.announce(clock.nowPicos());
              });
        });
  }

  void apply(Orders orders) {
    circuits.apply(orders);
    Map<Integer, List<Orders.Relay>> before = relays;
    relays = orders.relays().stream().collect(Collectors.groupingBy(Orders.Relay::from));
    Stream.concat(before.keySet().stream(), relays.keySet().stream())
        .distinct()
        .sorted()
        .filter(rack -> !Objects.equals(before.get(rack), relays.get(rack)))
        .forEach(
            rack ->
                racks.tell(
                    rack,
                    clock.nowPicos(),
                    new Notice.Relays(relays.getOrDefault(rack, List.of()))));
  }

  @Override
  public long busyUntilPicos(PortId port) {
    return racks.all[port.rack()].busyUntilPicos(port.port());
  }

  @Override
  public void changed(List<PortChange> changes) {
    changes.stream()
        .collect(
            Collectors.groupingBy(
                change -> change.port().rack(), TreeMap::new, Collectors.toList()))
        .forEach((rack, own) -> racks.tell(rack, clock.nowPicos(), new Notice.Rewired(own)));
    if (!latest.isEmpty()) {
      changes.forEach(change -> latest.put(change.port(), change));
    }
    spread(changes);
  }

  /**
   * A rack has set one of its ports. Nothing outside the rack can know that sooner than a latency
   * later.
   */
  void portSet(Outbox.PortSet set) {
    LinkProfile link = runtime.job.timing().circuit();
    long soonest = Math.max(1, link.latencyPicos());
    clock.schedule(
        Clock.plus(set.picos(), soonest),
        () -> {
          if (set.drained()) {
            drained.add(set.port());
          } else {
            drained.remove(set.port());
          }
          if (set.tuned()) {
            retuning.add(set.port());
            later(
                Math.max(
                    0,
                    Math.min(runtime.job.failures().detectionPicos(), link.reconfigurationPicos())
                        - soonest),
                () -> {
                  retuning.remove(set.port());
                  circuits.tune(set.port(), set.far(), set.picos());
                });
          }
          spread(List.of(latest.getOrDefault(set.port(), new PortChange(set.port(), null, false))));
        });
  }

  /** A port that its rack has taken out of its routes is dark in the others' maps. */
  private void spread(List<PortChange> actual) {
    List<PortChange> changes =
        actual.stream()
            .map(
                change ->
                    drained.contains(change.port()) || retuning.contains(change.port())
                        ? new PortChange(change.port(), null, false)
                        : change)
            .toList();
    later(
        routeDelayPicos,
        () -> {
          racks.circuits.announce(changes);
          racks.announce(clock.nowPicos());
        });
  }

  /**
   * The last open flow has ended. Unless the condition fails meanwhile, protocols' timers pause, as
   * a trace may have hours between flows.
   */
  void pauseIf(long picos, BooleanSupplier stillIdle) {
    if (runtime.job.wiring().protocol().isPresent()) {
      clock.schedule(
          Clock.plus(picos, IDLE_PICOS),
          () -> racks.circuits.setIdle(racks.circuits.isIdle() || stillIdle.getAsBoolean()));
    }
  }

  void resume(long picos) {
    if (racks.circuits.isIdle()) {
      racks.circuits.setIdle(false);
      racks.announce(picos);
    }
  }

  /** Whether a packet from one rack could reach another, by the map. */
  boolean connects(int from, int to) {
    CycleTimetable times = racks.circuits.timetable();
    ShortestPaths map = racks.circuits.map(clock.nowPicos());
    return !racks.circuits.actual().hasCrashed(from)
        && (times != null
            ? times.hops(from, to) != RoutingView.UNREACHABLE
            : map.joins(from, to) || map.distance(from, to) != RoutingView.UNREACHABLE);
  }
}
