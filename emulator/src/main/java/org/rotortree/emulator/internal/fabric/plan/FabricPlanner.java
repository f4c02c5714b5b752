package org.rotortree.emulator.internal.fabric.plan;

import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.fabric.circuits.FailurePlan;
import org.rotortree.emulator.internal.fabric.circuits.LinkTiming;
import org.rotortree.emulator.internal.fabric.rack.RackSetup;
import org.rotortree.emulator.internal.fabric.rack.TransportSetup;
import org.rotortree.emulator.internal.fabric.run.FabricJob;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.plan.ParameterChecks;
import org.rotortree.emulator.internal.settings.ComparisonKeys;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.FailureKeys;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.LinkProfiles;
import org.rotortree.emulator.internal.settings.OutputKeys;
import org.rotortree.emulator.internal.settings.ScenarioReader;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Values;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.fabric.FabricFacts;
import org.rotortree.metrics.internal.fabric.FabricNames;
import org.rotortree.metrics.internal.format.TextTable;
import org.rotortree.topology.fabric.Topologies;
import org.rotortree.topology.fabric.Topology;
import org.rotortree.topology.fabric.Wiring;
import org.rotortree.traffic.internal.Directory;
import org.rotortree.traffic.internal.supply.FlowSupply;
import org.rotortree.traffic.internal.supply.Offer;
import org.rotortree.traffic.internal.supply.PatternSupply;
import org.rotortree.transport.Transport;
import org.rotortree.transport.Transports;

/** Reads a fabric's settings. Nothing after this reads one. */
public final class FabricPlanner {
  private static final String EARLIER_MODEL =
      ": its stored times came from an earlier model of the fabric. The flows are the same, and their times may differ";
  private static final long PROTOCOL_ROUTE_DELAY_PICOS = 20_000_000;
  private static final long LEAST_PROBE_FLOWS = 1000;
  private static final long PROBE_FLOWS_PER_HOST = 30;
  private static final long LONG_RUN_PACKETS = 3_000_000;
  // A smaller run ends before a second thread has warmed up, and a smaller partition has too little
  // to do in a window.
  private static final long LEAST_SPLIT_PACKETS = 200_000;
  private static final int LEAST_RACKS_PER_PARTITION = 32;

  private final Settings settings;
  private final Catalog catalog;
  private final FabricWorkload workload;
  private final FabricSizes sizes;
  private final LinkTiming timing;
  private final TopologyPlanner topologies;
  private final Set<String> remarks = new LinkedHashSet<>();
  private final List<String> inVain = new ArrayList<>();

  private FabricPlanner(Settings settings, Catalog catalog, FabricWorkload workload) {
    this.settings = settings;
    this.catalog = catalog;
    this.workload = workload;
    sizes = workload.sizes();
    timing = LinkPlanner.timing(settings);
    topologies = new TopologyPlanner(settings, catalog, workload, timing);
  }

  public static FabricPlan plan(Settings settings, Inputs inputs) {
    return plan(settings, inputs, 1);
  }

  /** For one of this many plans that share the heap and the cores, as in a sweep. */
  public static FabricPlan plan(Settings settings, Inputs inputs, int sideBySide) {
    if (!Keys.engine(settings).virtualTime()) {
      throw settings.refuse(
          Keys.ENGINE,
          "a fabric runs on virtual or direct; only trees have " + Keys.engine(settings).name());
    }
    Catalog catalog = inputs.catalog(settings);
    Topology usual =
        settings.has(FabricKeys.SCHEDULE)
            ? Topologies.SCHEDULE
            : settings.has(FabricKeys.GRAPH) ? Topologies.GRAPH : Topologies.EXPANDER;
    List<Topology> named = named(settings, FabricKeys.TOPOLOGY, usual.id(), catalog::topology);
    List<Transport> transports =
        named(settings, FabricKeys.TRANSPORT, Transports.NDP.id(), catalog::transport);
    Optional<GraphFile> graph = GraphFile.open(settings);
    Settings linked = graph.map(GraphFile::settings).orElse(settings);
    return new FabricPlanner(linked, catalog, FabricWorkload.open(linked, graph, inputs))
        .plan(named, transports, sideBySide);
  }

  private static <T> List<T> named(
      Settings settings, Setting<String> key, String usual, Function<String, T> finder) {
    List<String> names = Values.items(settings.all(key));
    return (names.isEmpty() ? Stream.of(usual) : names.stream())
        .map(name -> settings.blaming(key, () -> finder.apply(name)))
        .distinct()
        .toList();
  }

  private FabricPlan plan(List<Topology> named, List<Transport> transports, int sideBySide) {
    FabricHeap heap = new FabricHeap(sizes);
    heap.require(heap.fixedBytes(0, 0));
    settings
        .find(ScenarioReader.EARLIER_MODEL)
        .map(Names::printable)
        .ifPresent(file -> remarks.add(file + EARLIER_MODEL));
    FlowSupply supply =
        workload.supply(
            settings, topologies.texts(workload.parameters()), remarks::add, inVain::add);
    List<WiredRun> runs =
        transports.stream()
            .flatMap(
                transport ->
                    named.stream().map(topology -> wire(topology, transport, named.get(0))))
            .toList();
    long fixedBytes =
        runs.stream()
            .mapToLong(run -> new FabricHeap(run.sizes()).fixedBytes(run))
            .max()
            .orElseThrow();
    heap.require(fixedBytes);
    int fitting = (int) Math.max(1, Math.min(4096, FabricHeap.spareBytes() / (4 * fixedBytes)));
    int threads = Math.min(Math.min(Keys.threads(settings), runs.size()), fitting);
    FabricJob.Means means =
        means(
            supply,
            threads * sideBySide,
            (FabricHeap.spareBytes() / threads - fixedBytes) * 2 / 3 / sideBySide,
            sideBySide > 1);
    TransportSizes transportSizes =
        new TransportSizes(
            settings, timing, runs.stream().mapToInt(WiredRun::longestPath).max().orElseThrow());
    List<FabricJob> jobs =
        runs.stream()
            .map(
                run ->
                    job(
                        run,
                        supply,
                        transportSizes,
                        means,
                        supply.paced()
                            ? settings.find(FlowKeys.LOAD).orElse(Offer.DEFAULT_LOAD)
                            : null,
                        workload.offer().lastStartPicos()))
            .toList();
    FailurePlanner.requireCircuits(settings, jobs);
    List<PlannedRun> planned =
        IntStream.range(0, runs.size())
            .mapToObj(turn -> planned(jobs.get(turn), runs.get(turn), transportSizes))
            .toList();
    List<String> ids = named.stream().map(Topology::id).toList();
    ParameterChecks.requireDeclared(
        settings,
        topologies.declared.values(),
        Names.printable(
                Stream.concat(ids.stream(), transports.stream().map(Transport::id))
                    .collect(Collectors.joining(", ")))
            + " and "
            + supply.name());
    remarkOnUnused(ids);
    if (Keys.engine(settings).hasDirectTwin()
        && jobs.get(0).volume().packets() * (double) jobs.size() > LONG_RUN_PACKETS) {
      remarks.add(
          "this run is long; --engine direct gives the same results without the actors, often sooner");
    }
    return new FabricPlan(
        planned,
        workload,
        threads,
        fitting,
        withDefaults(ids, transports, runs),
        Set.copyOf(topologies.unused),
        List.copyOf(topologies.declared.values()),
        remarks,
        inVain);
  }

  private WiredRun wire(Topology topology, Transport transport, Topology first) {
    IntFunction<WiredRun> withPorts =
        ports ->
            topologies.wire(
                topology, transport, new FabricSizes(sizes.racks(), sizes.hosts(), ports));
    if (!settings.get(ComparisonKeys.EQUAL_COST)) {
      return withPorts.apply(sizes.ports());
    }
    Topology measure =
        settings
            .find(ComparisonKeys.COST_OF)
            .map(name -> settings.blaming(ComparisonKeys.COST_OF, () -> catalog.topology(name)))
            .orElse(first);
    return CostPlanner.within(
        CostPlanner.of(topologies.wire(measure, transport, sizes), settings).cost(),
        sizes,
        withPorts,
        settings);
  }

  private PlannedRun planned(FabricJob job, WiredRun run, TransportSizes transportSizes) {
    if (!settings.get(ComparisonKeys.CAPACITY)) {
      return new PlannedRun(job, null, 0);
    }
    if (workload.pattern().isEmpty() || !probeSupply(0.5, 1).paced()) {
      throw settings.refuse(
          ComparisonKeys.CAPACITY,
          job.supply().name()
              + " has no load to raise; use a pattern such as uniform, permutation or hot-racks");
    }
    Stream.of(FlowKeys.LOAD, FabricKeys.DURATION)
        .filter(settings::has)
        .map(key -> "--" + key.name() + " has no effect with --capacity")
        .filter(remark -> !inVain.contains(remark))
        .forEach(inVain::add);
    FabricJob.Means means = job.means();
    return new PlannedRun(
        job,
        (load, flows, probe) -> {
          // The runs of a comparison search side by side, and share this planner.
          synchronized (this) {
            FlowSupply supply = probeSupply(load, flows);
            FabricJob.Means own =
                new FabricJob.Means(
                    means.engine(),
                    means.partitions(),
                    means.asked(),
                    means.stallMillis(),
                    means.heapBytes(),
                    probe,
                    means.watchesLinks() && !probe);
            return job(
                topologies.wire(run.topology(), run.transport(), run.sizes()),
                supply,
                transportSizes,
                own,
                load,
                Long.MAX_VALUE);
          }
        },
        settings
            .find(FlowKeys.FLOWS)
            .orElse(
                Math.max(LEAST_PROBE_FLOWS, PROBE_FLOWS_PER_HOST * sizes.racks() * sizes.hosts())));
  }

  private FlowSupply probeSupply(double load, long flows) {
    Offer given = workload.offer();
    return new PatternSupply(
        workload.pattern().orElseThrow(),
        sizes.racks(),
        sizes.hosts(),
        new Offer(
            given.sizes(),
            given.payloadBytes(),
            load,
            flows,
            null,
            given.bitsPerSecond(),
            given.seed()),
        topologies.texts(workload.parameters()),
        host -> workload.room().label(host, sizes.hosts()));
  }

  private void remarkOnUnused(List<String> ids) {
    for (Setting<?> key : topologies.unused) {
      if (settings.has(key) && key.shape() == Setting.Shape.PATH) {
        inVain.add(
            "--%s gives only the sizes here; --topology %s runs its circuits"
                .formatted(key.name(), key.name()));
      } else if (settings.has(key) && !settings.isStored(key)) {
        inVain.add("--" + key.name() + " has no effect on " + TextTable.listed(ids));
      }
    }
  }

  /** Runs that go side by side share the cores, so that they do not fight over them. */
  private FabricJob.Means means(FlowSupply supply, int runsAtOnce, long heapBytes, boolean swept) {
    int cores =
        swept
            ? Runtime.getRuntime().availableProcessors()
            : Math.min(Keys.threads(settings), Runtime.getRuntime().availableProcessors());
    int paying =
        supply.expectedBytes() / timing.mtuBytes() < LEAST_SPLIT_PACKETS
            ? 1
            : Math.max(1, Math.min(cores / runsAtOnce, sizes.racks() / LEAST_RACKS_PER_PARTITION));
    return new FabricJob.Means(
        Keys.engine(settings),
        settings.find(FabricKeys.PARTITIONS).orElse(paying),
        settings.has(FabricKeys.PARTITIONS),
        Keys.stallMillis(settings),
        heapBytes,
        false,
        settings.has(OutputKeys.OUT));
  }

  private FabricFacts.Conditions conditions(
      Wiring wiring, @Nullable Double load, FailurePlan failures) {
    return new FabricFacts.Conditions(
        timing.circuit().latencyPicos(),
        timing.host().bitsPerSecond(),
        timing.host().latencyPicos(),
        timing.headerBytes(),
        settings
            .find(FailureKeys.ROUTE_DELAY)
            .orElse(wiring.protocol().isPresent() ? PROTOCOL_ROUTE_DELAY_PICOS : 0),
        load,
        failures.loss(),
        failures.deadPorts().size(),
        failures.outages());
  }

  private FabricJob job(
      WiredRun run,
      FlowSupply supply,
      TransportSizes transportSizes,
      FabricJob.Means means,
      @Nullable Double load,
      long durationPicos) {
    Wiring wiring = run.wiring();
    FabricSizes own = run.sizes();
    TransportSetup transport =
        transportSizes.setup(
            run.transport(),
            run.ofTransport(),
            run.longestPath(),
            run.waitPicos(),
            remark -> remarks.add(Names.printable(run.topology().id()) + ": " + remark));
    Directory names = workload.switchNames(wiring);
    FailurePlan failures = FailurePlanner.plan(settings, own, wiring, names);
    long seed = settings.get(Keys.SEED);

    FabricFacts facts =
        new FabricFacts(
            run.topology().id(),
            run.transport().id(),
            means.engine().name(),
            LinkPlanner.name(settings),
            seed,
            own.racks(),
            own.hosts(),
            own.ports(),
            wiring.switches(),
            wiring.circuits().size(),
            run.routing().id(),
            timing.mtuBytes(),
            transport.queueBytes(),
            transport.firstWindow(),
            timing.circuit().bitsPerSecond(),
            timing.circuit().reconfigurationPicos(),
            settings.get(FabricKeys.CONTROL_DELAY),
            run.changesCircuits(),
            run.algorithm(),
            Settings.NONE.withAll(Keys.PARAM, run.assignments()).parameters(),
            workload.trace().isPresent() ? lastName(supply.name()) : supply.name(),
            conditions(wiring, load, failures),
            CostPlanner.of(run, settings),
            new FabricNames(names::name, supply::label));
    RackSetup racks =
        new RackSetup(
            own.racks(),
            own.racks() + wiring.switches(),
            own.hosts(),
            seed,
            timing,
            transport,
            run.routing(),
            run.ofRouting(),
            wiring.bulkRelay().orElse(null),
            wiring.protocol().orElse(null),
            run.ofTopology(),
            failures.loss());
    return new FabricJob(
        facts,
        wiring,
        run.told(),
        racks,
        failures,
        supply,
        settings.get(FlowKeys.WARM_UP),
        durationPicos,
        load != null && load >= 1,
        settings.find(FailureKeys.GIVE_UP).orElse(0L),
        settings.get(ComparisonKeys.SIZE_CLASSES),
        means);
  }

  /** A folder's copy of a result should not depend on where its trace lay. */
  private static String lastName(String path) {
    return path.substring(path.lastIndexOf(File.separatorChar) + 1);
  }

  private Settings withDefaults(List<String> ids, List<Transport> transports, List<WiredRun> runs) {
    Settings all =
        LinkProfiles.filled(settings)
            .only(FabricKeys.ALL)
            .without(List.of(Keys.THREADS, FabricKeys.PARTITIONS))
            .withAll(FabricKeys.TOPOLOGY, ids)
            .withAll(FabricKeys.TRANSPORT, transports.stream().map(Transport::id).toList())
            .with(FabricKeys.RACKS, sizes.racks())
            .with(FabricKeys.HOSTS, sizes.hosts())
            .with(FabricKeys.PORTS, sizes.ports())
            .withDefaults(
                Keys.LINK, Keys.SEED, Keys.ENGINE, FabricKeys.MTU, FabricKeys.CONTROL_DELAY);
    if (workload.trace().isPresent()) {
      all =
          all.with(
              FabricKeys.ENDPOINTS,
              workload.trace().get().endsAreRacks()
                  ? FabricKeys.Endpoints.RACKS
                  : FabricKeys.Endpoints.HOSTS);
    }
    // Two topologies may give one name different defaults, which then stay unsaid.
    List<String> assignments =
        runs.stream().flatMap(run -> run.assignments().stream()).distinct().toList();
    Function<String, String> name = one -> one.substring(0, one.indexOf('='));
    List<String> names = assignments.stream().map(name).toList();
    return all.withAll(
        Keys.PARAM,
        assignments.stream()
            .filter(one -> Collections.frequency(names, name.apply(one)) == 1)
            .toList());
  }
}
