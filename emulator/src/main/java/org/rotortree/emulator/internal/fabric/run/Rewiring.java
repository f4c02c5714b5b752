package org.rotortree.emulator.internal.fabric.run;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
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
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.metrics.internal.fabric.FabricFacts;
import org.rotortree.topology.fabric.RoutingView;
import org.rotortree.topology.internal.fabric.Orders;

/**
 * Carries the changes and failures of circuits to the racks: to each circuit's ends when they can
 * notice, and to all others after the route delay.
 */
final class Rewiring implements CircuitSwitch.Ends {
  final CircuitSwitch circuits;
  final CircuitAccounts accounts;
  long failureChanges;

  private final FabricRuntime runtime;
  private final Clock clock;
  private final Racks racks;
  private final long routeDelayPicos;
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
      List<PortChange> first = circuits.begin(job.wiring().circuits());
      first.forEach(change -> racks.all[change.port().rack()].setPort(change));
      racks.circuits.announce(first);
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
    later(
        routeDelayPicos,
        () -> {
          racks.circuits.announce(changes);
          racks.announce(clock.nowPicos());
        });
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
