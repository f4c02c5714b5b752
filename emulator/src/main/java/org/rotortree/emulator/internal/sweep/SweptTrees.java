package org.rotortree.emulator.internal.sweep;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.cluster.ClusterOptions;
import org.rotortree.emulator.internal.engines.Engines;
import org.rotortree.emulator.internal.flows.FlowOptions;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.plan.LoadOptionsParser;
import org.rotortree.emulator.internal.plan.ParameterChecks;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.sim.RunControl;
import org.rotortree.emulator.internal.tree.engine.Placement;
import org.rotortree.emulator.internal.tree.engine.TreeExecutor;
import org.rotortree.emulator.internal.tree.engine.TreeObservers;
import org.rotortree.emulator.internal.tree.engine.TreeOptions;
import org.rotortree.emulator.internal.tree.plan.TreePlanner;
import org.rotortree.emulator.internal.tree.run.TreeExecutors;
import org.rotortree.emulator.internal.tree.run.TreePlan;
import org.rotortree.internal.Digests;
import org.rotortree.metrics.internal.collect.TreeResult;
import org.rotortree.metrics.internal.export.RunResult;
import org.rotortree.metrics.internal.export.Tables;
import org.rotortree.metrics.internal.flows.FlowColumns;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.sweep.Figure;
import org.rotortree.traffic.internal.generate.FlowSizes;
import org.rotortree.traffic.internal.store.Trace;

/** The runs of a sweep of trees. */
final class SweptTrees implements SweptNetwork {
  // How a sweep runs does not make it another sweep. Files count by their content.
  private static final List<Setting<?>> INCIDENTAL =
      List.of(
          Keys.THREADS,
          Keys.STALL_TIMEOUT,
          Keys.PLUGIN,
          Keys.TRACE,
          Keys.PLACEMENT,
          FlowKeys.SIZES);

  private final Inputs inputs;
  // Then every row has the flows' columns.
  private boolean anyFlows;
  private boolean oneThread;
  private @Nullable TreeExecutor executor;

  SweptTrees(Inputs inputs) {
    this.inputs = inputs;
  }

  @Override
  public List<Setting<?>> keys() {
    return Keys.ALL;
  }

  @Override
  public String parts() {
    return "algorithms and protocols";
  }

  @Override
  public Checked check(Settings settings) {
    return withPlan(
        settings,
        plan -> {
          TreeOptions options = plan.options();
          anyFlows |= options.load().flows() != null;
          List<Object> described =
              List.of(
                  LoadOptionsParser.withDefaults(settings, options.load())
                      .only(Keys.ALL)
                      .without(INCIDENTAL)
                      .texts(),
                  plan.workload().trace().map(Trace::sha256).orElse(""),
                  options.layout().placement() instanceof Placement.Listed listed
                      ? listed.labels()
                      : settings.get(Keys.PLACEMENT),
                  Stream.concat(
                          settings.all(Keys.PLUGIN).stream(), settings.all(FlowKeys.SIZES).stream())
                      .map(Digests::ofFile)
                      .toList());
          return new Checked(
              described,
              earlierDefaults(settings, plan).texts().keySet(),
              Set.of(),
              ParameterChecks.declaredBy(options.algorithm(), options.protocol().protocol()),
              plan.volume(),
              plan.threads(),
              plan.remarks());
        });
  }

  /** Those that differ from what the plan has. */
  private static Settings earlierDefaults(Settings given, TreePlan plan) {
    Settings earlier = Settings.NONE;
    int window = plan.options().protocol().protocol().defaultWindow();
    if (!given.has(Keys.WINDOW) && plan.options().protocol().window() != window) {
      earlier = earlier.with(Keys.WINDOW, window);
    }
    if (!given.has(Keys.ROW_ORDER)
        && plan.workload().trace().filter(Trace::reordered).isPresent()) {
      earlier = earlier.with(Keys.ROW_ORDER, Trace.RowOrder.FILE);
    }
    FlowOptions flows = plan.options().load().flows();
    FlowSizes sizes = flows == null ? null : flows.sizes();
    return !given.has(FlowKeys.SIZES_BETWEEN)
            && sizes != null
            && sizes.between() != FlowSizes.Between.UNIFORM
        ? earlier.with(FlowKeys.SIZES_BETWEEN, FlowSizes.Between.UNIFORM)
        : earlier;
  }

  @Override
  public IntSupplier start(
      Engines engines, @Nullable ClusterOptions workers, int threads, int runs, Monitor monitor) {
    TreeExecutor chosen = TreeExecutors.choose(engines, workers, monitor);
    executor = chosen;
    oneThread = runs >= threads;
    return () -> chosen.width(threads);
  }

  @Override
  public Ran run(Settings given, boolean earlierDefaults, RunControl control) {
    Settings own = oneThread ? given.with(Keys.THREADS, 1) : given;
    Settings settings =
        earlierDefaults ? withPlan(own, plan -> own.overriddenBy(earlierDefaults(own, plan))) : own;
    RunResult result =
        withPlan(settings, plan -> plan.run(requireNonNull(executor), control, TreeObservers.NONE));
    return new Ran(result.partial() ? null : figures(result), result.failure());
  }

  private Fields figures(RunResult result) {
    Fields row =
        new Fields()
            .with("trees", result.trees())
            .with("elements", result.treeResults().stream().mapToLong(TreeResult::elements).sum())
            .withAll(Tables.totals(result, anyFlows));
    result.flowStatistics().map(FlowColumns::bySize).ifPresent(row::withAll);
    result.counters().forEach((name, count) -> row.with(Figure.COUNTER + name, count));
    return row;
  }

  private <T> T withPlan(Settings settings, Function<TreePlan, T> use) {
    TreePlan plan = TreePlanner.plan(settings.withSpareParameters(), inputs);
    try {
      return use.apply(plan);
    } finally {
      plan.workload().trace().ifPresent(inputs::giveBack);
    }
  }
}
