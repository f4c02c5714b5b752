package org.rotortree.emulator.internal.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.cluster.ClusterOptions;
import org.rotortree.emulator.internal.cluster.Coordinator;
import org.rotortree.emulator.internal.cluster.RunOrder;
import org.rotortree.emulator.internal.engines.Engines;
import org.rotortree.emulator.internal.fabric.plan.FabricPlan;
import org.rotortree.emulator.internal.fabric.plan.FabricPlanner;
import org.rotortree.emulator.internal.output.TextContent;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.settings.ComparisonKeys;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Values;
import org.rotortree.emulator.internal.sim.RunControl;
import org.rotortree.emulator.internal.worker.FabricOrders;
import org.rotortree.internal.Digests;
import org.rotortree.traffic.internal.graphs.GraphFormats;
import org.rotortree.traffic.internal.read.GraphFiles;
import org.rotortree.traffic.internal.store.ProgramTraffic;
import org.rotortree.traffic.internal.supply.FlowTrace;

/** The runs of a sweep of fabrics. */
final class SweptFabrics implements SweptNetwork {
  // How a sweep runs does not make it another sweep. Files count by their content.
  private static final List<Setting<?>> INCIDENTAL =
      List.of(
          Keys.ENGINE,
          Keys.THREADS,
          Keys.STALL_TIMEOUT,
          FabricKeys.PARTITIONS,
          FabricKeys.SCHEDULE,
          Keys.PLUGIN,
          Keys.TRACE,
          FabricKeys.GRAPH,
          FlowKeys.SIZES);

  private final Inputs inputs;
  private @Nullable BiFunction<Settings, RunControl, RunOrder.Row> runner;

  SweptFabrics(Inputs inputs) {
    this.inputs = inputs;
  }

  @Override
  public List<Setting<?>> keys() {
    return FabricKeys.ALL;
  }

  @Override
  public String parts() {
    return "topologies, transports and patterns";
  }

  @Override
  public Checked check(Settings settings) {
    FabricPlan plan = FabricPlanner.plan(settings.withSpareParameters(), inputs);
    if (plan.jobs().size() > 1) {
      boolean topologies = Values.items(settings.all(FabricKeys.TOPOLOGY)).size() > 1;
      throw topologies
          ? settings.refuse(
              FabricKeys.TOPOLOGY,
              "each point of a sweep has one topology; write several as a list, as in [expander, rotor]")
          : settings.refuse(
              FabricKeys.TRANSPORT,
              "each point of a sweep has one transport; write several as a list, as in [ndp, dctcp]");
    }
    List<Object> described =
        List.of(
            settings.only(FabricKeys.ALL).without(INCIDENTAL).texts(),
            plan.workload().trace().map(FlowTrace::sha256).orElse(""),
            // Journals keep a digest of this, so a newer kind of file counts only where it is
            // given.
            Stream.concat(
                    Stream.of(Keys.PLUGIN, FabricKeys.GRAPH, FlowKeys.SIZES),
                    Stream.of(FabricKeys.SCHEDULE).filter(settings::has))
                .map(key -> settings.all(key).stream().map(Digests::ofFile).toList())
                .toList());
    plan.workload().trace().ifPresent(inputs::giveBack);
    return new Checked(
        described,
        Set.of(),
        plan.unused(),
        plan.declared(),
        plan.runs().get(0).volume(),
        Math.min(Keys.threads(settings), plan.fitting()),
        // Without those on options in vain, as another point may use what this one does not.
        plan.remarks());
  }

  @Override
  public IntSupplier start(
      Engines engines, @Nullable ClusterOptions workers, int threads, int runs, Monitor monitor) {
    if (workers == null) {
      runner =
          (settings, control) ->
              FabricOrders.run(
                  settings.with(Keys.THREADS, Math.max(1, Math.min(threads, runs))),
                  inputs,
                  engines.system(),
                  control);
      return () -> threads;
    }
    Coordinator cluster = engines.cluster(workers, monitor);
    runner = (settings, control) -> onWorker(settings, cluster, control);
    return cluster::width;
  }

  private static InputStream bytesOf(TextContent content) throws IOException {
    StringWriter text = new StringWriter();
    content.writeTo(text);
    return new ByteArrayInputStream(text.toString().getBytes(UTF_8));
  }

  private RunOrder.Row onWorker(Settings settings, Coordinator cluster, RunControl control) {
    Map<Setting<Path>, RunOrder.Content> files = new LinkedHashMap<>();
    FabricOrders.FILES.forEach(
        key ->
            settings.find(key).ifPresent(file -> files.put(key, () -> Files.newInputStream(file))));
    // A worker's copy loses the file's name, which may be all that tells its form.
    settings
        .find(FabricKeys.GRAPH)
        .ifPresent(
            file ->
                files.put(
                    FabricKeys.GRAPH,
                    () ->
                        bytesOf(
                            out ->
                                GraphFormats.write(
                                    GraphFiles.read(file, FabricKeys.MOST_RACKS), out))));
    if (inputs.recorded(settings).orElse(null) instanceof ProgramTraffic own) {
      files.put(Keys.TRACE, () -> bytesOf(own::export));
    }
    Catalog catalog = inputs.catalog(settings);
    List<Object> parts =
        new ArrayList<>(
            List.of(
                catalog.pattern(settings.get(FabricKeys.PATTERN)),
                catalog.algorithm(settings.get(Keys.ALGORITHM))));
    Values.items(settings.all(FabricKeys.TOPOLOGY))
        .forEach(name -> parts.add(catalog.topology(name)));
    settings.all(ComparisonKeys.COST_OF).forEach(name -> parts.add(catalog.topology(name)));
    Values.items(settings.all(FabricKeys.TRANSPORT))
        .forEach(name -> parts.add(catalog.transport(name)));
    settings.all(FabricKeys.ROUTING).forEach(name -> parts.add(catalog.routing(name)));
    return cluster.run(
        FabricOrders.order(settings.without(List.of(Keys.THREADS)), List.copyOf(files.keySet())),
        List.copyOf(files.values()),
        parts,
        control);
  }

  @Override
  public Ran run(Settings settings, boolean earlierDefaults, RunControl control) {
    RunOrder.Row row = requireNonNull(runner).apply(settings.withSpareParameters(), control);
    String json = row.json();
    return new Ran(
        json == null ? null : SweepJournal.parseRow(json), Optional.ofNullable(row.failure()));
  }
}
