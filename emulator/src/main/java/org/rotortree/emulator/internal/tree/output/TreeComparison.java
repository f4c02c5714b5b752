package org.rotortree.emulator.internal.tree.output;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.rotortree.emulator.internal.flows.Volume;
import org.rotortree.emulator.internal.output.OutputFolder;
import org.rotortree.emulator.internal.output.ResultFile;
import org.rotortree.emulator.internal.pipeline.RunFiles;
import org.rotortree.emulator.internal.pipeline.Work;
import org.rotortree.emulator.internal.pipeline.WorkContext;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.tree.engine.TreeExecutor;
import org.rotortree.emulator.internal.tree.engine.TreeObservers;
import org.rotortree.emulator.internal.tree.plan.ComparisonPlanner;
import org.rotortree.emulator.internal.tree.run.LowerBounds;
import org.rotortree.emulator.internal.tree.run.TreeExecutors;
import org.rotortree.emulator.internal.tree.run.TreePlan;
import org.rotortree.metrics.internal.collect.Bounds;
import org.rotortree.metrics.internal.export.ComparisonTable;
import org.rotortree.metrics.internal.export.RunResult;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.metrics.internal.report.RunReports;

/** Algorithms on the same traffic, one after another, with any folder. */
public final class TreeComparison implements Work<ComparisonTable> {
  private final WorkContext context;
  private final List<TreePlan> plans;
  private final RunFiles files;
  private final Optional<TreeFlowTables> flows;
  private final List<RunResult> results = new CopyOnWriteArrayList<>();

  /** Plans them. The list is the setting that names the algorithms. */
  public TreeComparison(WorkContext context, Setting<String> list) {
    this.context = context;
    Settings settings = context.settings();
    files = new RunFiles(context, TreeFlowTables.files(settings, ResultFile.COMPARISON));
    plans = ComparisonPlanner.plans(settings, list, context.inputs(), context.monitor());
    Optional<OutputFolder> folder =
        files.create(() -> TreeScenario.ofComparison(settings, plans, list, context.known()));
    flows = TreeFlowTables.of(folder, plans, true);
  }

  @Override
  public List<String> remarks() {
    return plans.get(0).remarks();
  }

  @Override
  public Runs start() {
    TreeExecutor executor =
        TreeExecutors.choose(context.engines(), plans.get(0).workers(), context.monitor());
    TreeObservers observers = flows.map(TreeFlowTables::observers).orElse(TreeObservers.NONE);
    return new Runs(
        plans.size(),
        plans.stream().map(TreePlan::volume).reduce(Volume::plus).orElseThrow(),
        () -> 1,
        (control, turn) -> results.add(plans.get(turn).run(executor, control, observers)));
  }

  @Override
  public ComparisonTable write() {
    boolean partial =
        results.size() < plans.size() || results.stream().anyMatch(RunResult::partial);
    Optional<Bounds> bounds =
        partial
            ? Optional.empty()
            : LowerBounds.bounds(plans.get(0), context.monitor()::stopRequested);
    ComparisonTable table = new ComparisonTable(List.copyOf(results), partial, bounds.orElse(null));
    Supplier<Page> report = () -> RunReports.of(table, plans.get(0).options().faults().downtimes());
    Runnable writing =
        () -> files.draft(partial, table::toJson, report, folder -> tables(table, folder));
    context.outputs().save(writing, table::toText, context.monitor());
    return table;
  }

  private void tables(ComparisonTable table, OutputFolder folder) {
    folder.csv(ResultFile.COMPARISON, table.totals());
    folder.csv(ResultFile.TIME_SERIES, table.timeSeries());
    flows.ifPresent(tables -> tables.draft(folder, table.runs()));
  }
}
