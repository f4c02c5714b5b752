package org.rotortree.emulator.internal.fabric.plan;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.fabric.circuits.CycleTimetable;
import org.rotortree.emulator.internal.fabric.circuits.LinkTiming;
import org.rotortree.emulator.internal.fabric.circuits.ShortestPaths;
import org.rotortree.emulator.internal.plan.ParameterChecks;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.topology.Algorithm;
import org.rotortree.topology.Algorithms;
import org.rotortree.topology.Parameter;
import org.rotortree.topology.fabric.Routing;
import org.rotortree.topology.fabric.RoutingScheme;
import org.rotortree.topology.fabric.RoutingSchemes;
import org.rotortree.topology.fabric.Schedule;
import org.rotortree.topology.fabric.Topologies;
import org.rotortree.topology.fabric.Topology;
import org.rotortree.topology.fabric.Wiring;
import org.rotortree.topology.internal.ParameterValues;
import org.rotortree.topology.internal.fabric.FabricSite;
import org.rotortree.topology.internal.fabric.WiringChecks;
import org.rotortree.traffic.internal.graphs.Graph;
import org.rotortree.traffic.internal.read.ScheduleFiles;
import org.rotortree.transport.Transport;

/** Wires topologies, and notes which settings and parameters they use. */
final class TopologyPlanner {
  private static final int RACKS_SAMPLED = 16;

  final Set<Setting<?>> unused =
      new LinkedHashSet<>(
          List.of(
              FabricKeys.GRAPH,
              FabricKeys.SCHEDULE,
              FabricKeys.PODS,
              Keys.ALGORITHM,
              Keys.RECONFIGURATION,
              FabricKeys.CONTROL_DELAY,
              FabricKeys.GUARD));
  final Map<String, Parameter<?>> declared = new LinkedHashMap<>();

  private final Settings settings;
  private final Catalog catalog;
  private final FabricWorkload workload;
  private final LinkTiming timing;

  TopologyPlanner(Settings settings, Catalog catalog, FabricWorkload workload, LinkTiming timing) {
    this.settings = settings;
    this.catalog = catalog;
    this.workload = workload;
    this.timing = timing;
  }

  /** The texts of these parameters. Any other may be another run's. */
  Map<String, String> texts(List<Parameter<?>> parameters) {
    Map<String, String> texts =
        ParameterChecks.texts(settings.withSpareParameters(), parameters, "");
    parameters.forEach(one -> declared.putIfAbsent(one.toString(), one));
    return texts;
  }

  private Algorithm algorithm(Topology topology) {
    Algorithm algorithm =
        settings.blaming(Keys.ALGORITHM, () -> catalog.algorithm(settings.get(Keys.ALGORITHM)));
    if (topology.usesAlgorithm() && algorithm == Algorithms.STATIC_OPT) {
      throw settings.refuse(
          Keys.ALGORITHM, "static-opt knows all requests in advance, and no controller does");
    }
    return algorithm;
  }

  WiredRun wire(Topology topology, Transport transport, FabricSizes sizes) {
    Algorithm algorithm = algorithm(topology);
    List<Parameter<?>> parameters =
        new ArrayList<>(
            ParameterChecks.declared(
                topology.id() + ", its algorithm and its traffic",
                List.of(
                    UserCalls.make(
                        "the topology " + topology.id(),
                        settings,
                        () -> List.copyOf(topology.parameters())),
                    topology.usesAlgorithm() ? algorithm.parameters() : List.of(),
                    workload.parameters())));
    Optional<RoutingScheme> named =
        settings
            .find(FabricKeys.ROUTING)
            .map(name -> settings.blaming(FabricKeys.ROUTING, () -> catalog.routing(name)));
    Routing told =
        Stream.of(Routing.values())
            .filter(one -> named.equals(Optional.of(RoutingSchemes.of(one))))
            .findFirst()
            .orElse(Routing.SHORTEST);
    Wiring wiring = wiring(topology, sizes, told, algorithm, texts(parameters));
    RoutingScheme routing =
        named
            .or(wiring::defaultRouting)
            .orElseGet(
                () ->
                    UserCalls.make(
                        "the transport " + transport.id(),
                        settings,
                        () -> catalog.routing(transport.defaultRouting())));
    ParameterValues ofTransport =
        further(
            UserCalls.make(
                "the transport " + transport.id(),
                settings,
                () -> List.copyOf(transport.parameters())),
            parameters);
    ParameterValues ofRouting =
        further(
            UserCalls.make(
                "the routing " + routing.id(), settings, () -> List.copyOf(routing.parameters())),
            parameters);
    Map<String, String> texts = texts(parameters);
    List<String> assignments =
        parameters.stream().map(one -> ParameterChecks.assignment(one, texts)).toList();
    LongestPath path = longestPath(wiring, routing, sizes);
    return new WiredRun(
        topology,
        transport,
        routing,
        told,
        wiring,
        sizes,
        topology.usesAlgorithm() ? algorithm.id() : null,
        new ParameterValues(texts),
        ofTransport,
        ofRouting,
        assignments,
        path.hops(),
        path.waitPicos());
  }

  private record LongestPath(int hops, long waitPicos) {}

  private LongestPath longestPath(Wiring wiring, RoutingScheme routing, FabricSizes sizes) {
    Schedule schedule = wiring.schedule().orElse(null);
    if (schedule == null
        || (schedule.alwaysConnected()
            && !wiring.circuits().isEmpty()
            && !List.of(RoutingSchemes.WAITING, RoutingSchemes.EARLIEST).contains(routing))) {
      return new LongestPath(ShortestPaths.longest(wiring, sizes.racks()) * routing.legs(), 0);
    }
    CycleTimetable times = new CycleTimetable(schedule, sizes.racks(), sizes.ports(), timing);
    int sampled = Math.min(RACKS_SAMPLED, sizes.racks());
    int[] sample = IntStream.range(0, sampled).map(i -> i * sizes.racks() / sampled).toArray();
    int hops =
        IntStream.of(sample)
                .flatMap(from -> IntStream.range(0, sizes.racks()).map(to -> times.hops(from, to)))
                .max()
                .orElseThrow()
            * routing.legs();
    long oneWait = IntStream.of(sample).mapToLong(times::longestWaitPicos).max().orElseThrow();
    return new LongestPath(
        hops, (long) Math.min(Long.MAX_VALUE / 2048.0, 2.0 * hops * (double) oneWait));
  }

  /**
   * Adds a transport's or a routing's parameters. A name that a topology or a pattern has taken
   * stays theirs, as plug-ins had it first.
   */
  private ParameterValues further(List<Parameter<?>> own, List<Parameter<?>> earlier) {
    List<Parameter<?>> free =
        own.stream()
            .filter(one -> earlier.stream().noneMatch(other -> other.name().equals(one.name())))
            .toList();
    earlier.addAll(free);
    return new ParameterValues(texts(free));
  }

  private Wiring wiring(
      Topology topology,
      FabricSizes sizes,
      Routing told,
      Algorithm algorithm,
      Map<String, String> texts) {
    FabricSite site =
        new FabricSite(
            new FabricSite.Values(
                sizes.racks(),
                sizes.hosts(),
                sizes.ports(),
                settings.get(FabricKeys.PODS),
                workload.graph().map(Graph::circuits).orElse(List.of()),
                workload.graph().map(Graph::switches).orElse(0),
                workload
                    .schedule()
                    .map(
                        slots ->
                            usual -> new ListedSchedule(slots, slots.slotPicos().orElse(usual))),
                told,
                settings.get(Keys.SEED),
                timing.circuit().bitsPerSecond(),
                timing.circuit().reconfigurationPicos(),
                algorithm,
                texts));
    Optional<Path> file =
        topology.equals(Topologies.GRAPH)
            ? settings.find(FabricKeys.GRAPH)
            : topology.equals(Topologies.SCHEDULE)
                ? settings.find(FabricKeys.SCHEDULE)
                : Optional.empty();
    Wiring wiring =
        UserCalls.make(
            file.map(Path::toString).orElse("the topology " + topology.id()),
            settings,
            () -> {
              Wiring made = requireNonNull(topology.wire(site), "wire returned null");
              WiringChecks.require(made, site, workload.room().rackNames()::name);
              return made;
            });
    wiring
        .schedule()
        .ifPresent(schedule -> LinkPlanner.requireFit(topology.id(), schedule, timing));
    // A controller or a choice of routes may ask the site later.
    boolean later =
        wiring.protocol().isPresent()
            || wiring.controller().isPresent()
            || wiring.routing().isPresent()
            || wiring.schedule().isPresent();
    usedIf(site.wasAsked(FabricSite.Extra.GRAPH), FabricKeys.GRAPH);
    usedIf(site.wasAsked(FabricSite.Extra.SCHEDULE), FabricKeys.SCHEDULE);
    usedIf(site.wasAsked(FabricSite.Extra.PODS), FabricKeys.PODS);
    usedIf(topology.usesAlgorithm(), Keys.ALGORITHM);
    usedIf(later || site.wasAsked(FabricSite.Extra.RECONFIGURATION), Keys.RECONFIGURATION);
    usedIf(
        wiring.controller().isPresent() && wiring.schedule().isEmpty(), FabricKeys.CONTROL_DELAY);
    usedIf(wiring.schedule().isPresent(), FabricKeys.GUARD);
    return wiring;
  }

  private void usedIf(boolean used, Setting<?> key) {
    if (used) {
      unused.remove(key);
    }
  }

  /** A file's slots. */
  private record ListedSchedule(ScheduleFiles.Slots file, long slotPicos) implements Schedule {
    @Override
    public int slots() {
      return file.peers().length;
    }

    @Override
    public int peer(int slot, int rack, int port) {
      return port < file.peers()[slot][rack].length ? file.peers()[slot][rack][port] : NONE;
    }
  }
}
