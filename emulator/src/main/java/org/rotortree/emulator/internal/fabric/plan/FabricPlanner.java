package org.rotortree.emulator.internal.fabric.plan;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.fabric.network.FabricJob;
import org.rotortree.emulator.internal.fabric.network.ShortestPaths;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.plan.ParameterChecks;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.LinkProfiles;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Values;
import org.rotortree.emulator.internal.sim.EngineTraits;
import org.rotortree.emulator.internal.sim.HeapLimit;
import org.rotortree.emulator.internal.sim.LinkProfile;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.fabric.FabricFacts;
import org.rotortree.metrics.internal.format.TextTable;
import org.rotortree.topology.Algorithm;
import org.rotortree.topology.Algorithms;
import org.rotortree.topology.Parameter;
import org.rotortree.topology.fabric.Routing;
import org.rotortree.topology.fabric.Topologies;
import org.rotortree.topology.fabric.Topology;
import org.rotortree.topology.fabric.Wiring;
import org.rotortree.topology.internal.fabric.FabricSite;
import org.rotortree.topology.internal.fabric.WiringChecks;
import org.rotortree.traffic.internal.graphs.Graph;
import org.rotortree.traffic.internal.supply.FlowSupply;

/** Reads a fabric's settings. Nothing after this reads one. */
public final class FabricPlanner {

  private static final long BASE_HEAP_BYTES = 32L << 20;
  private static final long BYTES_A_HOST = 800;
  private static final long BYTES_A_PORT = 400;
  private static final long BYTES_A_ROUTE = 14;
  private static final long LONG_RUN_PACKETS = 3_000_000;

  private final Settings settings;
  private final Catalog catalog;
  private final FabricWorkload workload;
  private final FabricSizes sizes;
  private final LinkProfile link;
  private final Set<String> remarks = new LinkedHashSet<>();
  private final Set<Setting<?>> unused =
      new LinkedHashSet<>(
          List.of(
              FabricKeys.GRAPH,
              FabricKeys.PODS,
              Keys.ALGORITHM,
              Keys.RECONFIGURATION,
              FabricKeys.CONTROL_DELAY));
  private final Map<String, Parameter<?>> declared = new LinkedHashMap<>();
  private final Set<String> speltParameters = new LinkedHashSet<>();

  private FabricPlanner(Settings settings, Catalog catalog, FabricWorkload workload) {
    this.settings = settings;
    this.catalog = catalog;
    this.workload = workload;
    sizes = workload.sizes();
    link = LinkProfiles.of(settings);
  }

  public static FabricPlan plan(Settings settings, Inputs inputs) {
    if (!Keys.engine(settings).virtualTime()) {
      throw settings.refuse(
          Keys.ENGINE,
          "a fabric runs on virtual or direct; only trees have " + Keys.engine(settings).name());
    }
    Catalog catalog = inputs.catalog(settings);
    List<String> named = Values.items(settings.all(FabricKeys.TOPOLOGY));
    Topology usual = settings.has(FabricKeys.GRAPH) ? Topologies.GRAPH : Topologies.EXPANDER;
    List<Topology> topologies =
        (named.isEmpty() ? Stream.of(usual.id()) : named.stream())
            .map(name -> settings.blaming(FabricKeys.TOPOLOGY, () -> catalog.topology(name)))
            .distinct()
            .toList();
    Optional<GraphFile> graph = GraphFile.open(settings);
    Settings linked = graph.map(GraphFile::settings).orElse(settings);
    return new FabricPlanner(linked, catalog, FabricWorkload.open(linked, graph, inputs))
        .plan(topologies);
  }

  private FabricPlan plan(List<Topology> topologies) {
    requireRoom(0);
    List<String> inVain = new ArrayList<>();
    FlowSupply supply =
        workload.supply(settings, texts(workload.parameters()), remarks::add, inVain::add);
    int fitting = (int) Math.max(1, Math.min(4096, spareHeap() / (4 * fixedBytes(0))));
    int threads = Math.min(Math.min(Keys.threads(settings), topologies.size()), fitting);
    List<FabricJob> jobs =
        topologies.stream().map(topology -> job(topology, supply, threads)).toList();
    List<String> ids = topologies.stream().map(Topology::id).toList();
    ParameterChecks.requireDeclared(
        settings,
        declared.values(),
        Names.printable(String.join(", ", ids)) + " and " + supply.name());
    unused.stream()
        .filter(
            key -> !key.equals(FabricKeys.GRAPH) && settings.has(key) && !settings.isStored(key))
        .forEach(
            key -> inVain.add("--" + key.name() + " has no effect on " + TextTable.listed(ids)));
    if (unused.contains(FabricKeys.GRAPH) && settings.has(FabricKeys.GRAPH)) {
      inVain.add("--graph gives only the sizes here; --topology graph runs its circuits");
    }
    if (Keys.engine(settings).hasDirectTwin()
        && jobs.get(0).volume().packets() * (double) jobs.size() > LONG_RUN_PACKETS) {
      remarks.add(
          "this run is long; --engine direct gives the same results sooner, without the actors");
    }
    return new FabricPlan(
        jobs,
        workload,
        threads,
        fitting,
        spelt(jobs),
        Set.copyOf(unused),
        List.copyOf(declared.values()),
        remarks,
        inVain);
  }

  /** The texts of these parameters. Any other may be another topology's. */
  private Map<String, String> texts(List<Parameter<?>> parameters) {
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

  private Wiring wire(Topology topology, Algorithm algorithm, Map<String, String> texts) {
    FabricSite site =
        new FabricSite(
            new FabricSite.Values(
                sizes.racks(),
                sizes.hosts(),
                sizes.ports(),
                settings.get(FabricKeys.PODS),
                workload.graph().map(Graph::circuits).orElse(List.of()),
                settings.get(FabricKeys.ROUTING),
                settings.get(Keys.SEED),
                link.bitsPerSecond(),
                link.reconfigurationPicos(),
                algorithm,
                texts));
    boolean ofFile = topology.equals(Topologies.GRAPH) && settings.has(FabricKeys.GRAPH);
    Wiring wiring =
        UserCalls.make(
            ofFile ? settings.get(FabricKeys.GRAPH).toString() : "the topology " + topology.id(),
            settings,
            () -> {
              Wiring made = requireNonNull(topology.wire(site), "wire returned null");
              WiringChecks.require(made, site);
              return made;
            });
    // A controller or a choice of routes may ask the site later.
    boolean later = wiring.controller().isPresent() || wiring.routing().isPresent();
    usedIf(site.wasAsked(FabricSite.Extra.GRAPH), FabricKeys.GRAPH);
    usedIf(site.wasAsked(FabricSite.Extra.PODS), FabricKeys.PODS);
    usedIf(topology.usesAlgorithm(), Keys.ALGORITHM);
    usedIf(later || site.wasAsked(FabricSite.Extra.RECONFIGURATION), Keys.RECONFIGURATION);
    usedIf(wiring.controller().isPresent(), FabricKeys.CONTROL_DELAY);
    return wiring;
  }

  private void usedIf(boolean used, Setting<?> key) {
    if (used) {
      unused.remove(key);
    }
  }

  private FabricJob job(Topology topology, FlowSupply supply, int threads) {
    Algorithm algorithm = algorithm(topology);
    List<Parameter<?>> parameters =
        ParameterChecks.declared(
            topology.id() + ", its algorithm and its traffic",
            List.of(
                UserCalls.make(
                    "the topology " + topology.id(),
                    settings,
                    () -> List.copyOf(topology.parameters())),
                topology.usesAlgorithm() ? algorithm.parameters() : List.of(),
                workload.parameters()));
    Map<String, String> texts = texts(parameters);
    List<String> assignments =
        parameters.stream().map(one -> ParameterChecks.spelt(one, texts)).toList();
    speltParameters.addAll(assignments);
    Routing routing = settings.get(FabricKeys.ROUTING);
    Wiring wiring = wire(topology, algorithm, texts);
    requireRoom(wiring.switches());
    int longest =
        ShortestPaths.longest(wiring, sizes.racks()) * (routing == Routing.SHORTEST ? 1 : 2);
    TransportSizes transport =
        TransportSizes.of(
            settings,
            link,
            longest,
            remark -> remarks.add(Names.printable(topology.id()) + ": " + remark));
    EngineTraits engine = Keys.engine(settings);
    FabricFacts facts =
        new FabricFacts(
            topology.id(),
            engine.name(),
            linkName(),
            settings.get(Keys.SEED),
            sizes.racks(),
            sizes.hosts(),
            sizes.ports(),
            wiring.switches(),
            wiring.circuits().size(),
            Names.of(routing),
            settings.get(FabricKeys.MTU),
            transport.queueBytes(),
            transport.firstWindow(),
            link.bitsPerSecond(),
            link.reconfigurationPicos(),
            settings.get(FabricKeys.CONTROL_DELAY),
            wiring.controller().isPresent(),
            topology.usesAlgorithm() ? algorithm.id() : null,
            Settings.NONE.withAll(Keys.PARAM, assignments).parameters(),
            workload.trace().isPresent() ? lastName(supply.name()) : supply.name());
    return new FabricJob(
        facts,
        wiring,
        routing,
        link,
        engine,
        supply,
        settings.get(FlowKeys.WARM_UP),
        workload.offer().lastStartPicos(),
        supply.paced() && settings.find(FlowKeys.LOAD).orElse(0.0) >= 1,
        Keys.stallMillis(settings),
        (spareHeap() / threads - fixedBytes(wiring.switches())) * 2 / 3);
  }

  /** A folder's copy of a result should not depend on where its trace lay. */
  private static String lastName(String path) {
    return path.substring(path.lastIndexOf(File.separatorChar) + 1);
  }

  private String linkName() {
    return link.equals(LinkProfiles.of(settings.without(LinkProfiles.parts())))
        ? settings.get(Keys.LINK)
        : "custom";
  }

  private static long spareHeap() {
    return Runtime.getRuntime().maxMemory() - BASE_HEAP_BYTES;
  }

  private long fixedBytes(int switches) {
    return sizes.racks()
        * (sizes.hosts() * BYTES_A_HOST
            + sizes.ports() * BYTES_A_PORT * (switches > 0 ? 4 : 1)
            + (sizes.racks() + switches) * BYTES_A_ROUTE);
  }

  private void requireRoom(int switches) {
    String what =
        String.format(
            Locale.ROOT, "a fabric of %,d racks of %,d hosts", sizes.racks(), sizes.hosts());
    HeapLimit.require(what, BASE_HEAP_BYTES + fixedBytes(switches) * 5 / 4, "Use fewer racks");
  }

  private Settings spelt(List<FabricJob> jobs) {
    Settings all =
        LinkProfiles.filled(settings)
            .only(FabricKeys.ALL)
            .without(List.of(Keys.THREADS))
            .withAll(FabricKeys.TOPOLOGY, jobs.stream().map(job -> job.facts().topology()).toList())
            .with(FabricKeys.RACKS, sizes.racks())
            .with(FabricKeys.HOSTS, sizes.hosts())
            .with(FabricKeys.PORTS, sizes.ports())
            .withDefaults(
                Keys.LINK,
                Keys.SEED,
                Keys.ENGINE,
                FabricKeys.ROUTING,
                FabricKeys.MTU,
                FabricKeys.CONTROL_DELAY);
    // Two topologies may give one name different defaults, which then stay unsaid.
    Function<String, String> name = one -> one.substring(0, one.indexOf('='));
    List<String> names = speltParameters.stream().map(name).toList();
    all = workload.trace().isEmpty() ? all : all.with(FabricKeys.ENDPOINTS, workload.trace().get().endsAreRacks() ? FabricKeys.Endpoints.RACKS : FabricKeys.Endpoints.HOSTS);
    return all.withAll(
        Keys.PARAM,
        speltParameters.stream()
            .filter(one -> Collections.frequency(names, name.apply(one)) == 1)
            .toList());
  }
}
