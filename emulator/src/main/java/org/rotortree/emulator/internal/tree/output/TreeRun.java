package org.rotortree.emulator.internal.tree.output;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.RunFailedException;
import org.rotortree.emulator.internal.engines.Engines;
import org.rotortree.emulator.internal.output.OutputFolder;
import org.rotortree.emulator.internal.output.ResultFile;
import org.rotortree.emulator.internal.pipeline.Pipeline;
import org.rotortree.emulator.internal.pipeline.RunFiles;
import org.rotortree.emulator.internal.pipeline.Work;
import org.rotortree.emulator.internal.pipeline.WorkContext;
import org.rotortree.emulator.internal.settings.Description;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.sim.EngineTraits;
import org.rotortree.emulator.internal.tree.engine.Layout;
import org.rotortree.emulator.internal.tree.engine.TreeExecutor;
import org.rotortree.emulator.internal.tree.engine.TreeObservers;
import org.rotortree.emulator.internal.tree.plan.TreePlanner;
import org.rotortree.emulator.internal.tree.run.TreeExecutors;
import org.rotortree.emulator.internal.tree.run.TreePlan;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.collect.Journal;
import org.rotortree.metrics.internal.collect.TimeSeriesRow;
import org.rotortree.metrics.internal.export.RunResult;
import org.rotortree.metrics.internal.export.Tables;
import org.rotortree.metrics.internal.report.Downtime;
import org.rotortree.metrics.internal.report.ReplayRecording;
import org.rotortree.metrics.internal.report.RunReports;

/** One run of trees, with any folder, message logs and replay. */
public final class TreeRun implements Work<RunResult> {
  private final WorkContext context;
  private final Function<TimeSeriesRow, CompletionStage<?>> rows;
  private final MessageLogs logs;
  private final TreePlan plan;
  private final RunFiles files;
  private final Optional<TreeFlowTables> flows;
  private volatile @Nullable ReplayRecording recording;
  private @Nullable RunResult result;

  private TreeRun(WorkContext context, Function<TimeSeriesRow, CompletionStage<?>> rows) {
    this.context = context;
    this.rows = rows;
    Settings settings = MessageLogs.checked(context.settings());
    logs = new MessageLogs(context.outputs(), settings);
    files =
        new RunFiles(
            context,
            settings.has(Keys.TRACE) || context.inputs().hasProgramTraffic()
                ? TreeFlowTables.files(settings, ResultFile.TREES)
                : TreeFlowTables.files(settings));
    plan = TreePlanner.plan(settings, context.inputs());
    Optional<OutputFolder> folder =
        files.create(() -> TreeScenario.ofRun(settings, plan, context.known()));
    flows = TreeFlowTables.of(folder, List.of(plan), false);
  }

  /**
   * Takes it through the pipeline.
   *
   * @param known the settings that a stored scenario may hold
   * @param rows takes the time series as it is measured
   * @throws RunFailedException if it fails, after writing what finished
   */
  public static RunResult run(
      Description description,
      List<Setting<?>> known,
      Engines engines,
      Monitor monitor,
      Function<TimeSeriesRow, CompletionStage<?>> rows) {
    RunResult result =
        Pipeline.run(description, known, engines, monitor, context -> new TreeRun(context, rows));
    if (result.failure().isPresent()) {
      throw new RunFailedException(result.failure().get(), result);
    }
    return result;
  }

  @Override
  public List<String> remarks() {
    return plan.remarks();
  }

  @Override
  public Runs start() {
    TreeExecutor executor =
        TreeExecutors.choose(context.engines(), plan.workers(), context.monitor());
    TreeObservers observers =
        flows
            .map(TreeFlowTables::observers)
            .orElse(TreeObservers.NONE)
            .withRows(rows)
            .withJournals(this::journal);
    logs.open();
    return new Runs(
        1,
        plan.volume(),
        () -> 1,
        (control, turn) -> result = plan.run(executor, control, observers));
  }

  /** Only a run of one tree, with messages in one JVM, has a replay. */
  private Optional<Journal> journal(String source, Layout layout) {
    EngineTraits engine = plan.options().engine();
    if (files.wanted() && plan.jobs().size() == 1 && plan.workers() == null && engine.messages()) {
      recording =
          new ReplayRecording(
              layout.depth(),
              node -> layout.label(layout.placement()[node - 1]),
              engine.virtualTime() ? "virtual" : "wall",
              logs.requests().first(),
              logs.requests().last(),
              plan.options().faults().downtimes());
    }
    return Stream.<Journal>concat(logs.journal(source).stream(), Stream.ofNullable(recording))
        .reduce(Journal::and);
  }

  @Override
  public RunResult write() {
    RunResult run = requireNonNull(result);
    List<Downtime> faults = plan.options().faults().downtimes();
    Runnable writing =
        () -> {
          logs.finish(run.partial(), context.monitor()::note);
          files.draft(
              run.partial(),
              run::toJson,
              () -> RunReports.of(run, recording, faults, this::replayOptions),
              folder -> tables(run, folder));
        };
    context.outputs().save(writing, run::toString, context.monitor());
    return run;
  }

  /** With --source, a limit counts only that source's rows, so it must be lowered to match. */
  private String replayOptions(String source) {
    Settings settings = context.settings();
    String options = "--source=" + Names.shellWord(source);
    if (FlowKeys.rows(settings).isPresent()) {
      options += settings.has(FlowKeys.FLOWS) ? " --flows " : " --requests ";
      options += requireNonNull(plan.workload().trees().get(source)).requests();
    }
    return plan.options().engine().seesEveryMessage() ? options : options + " --engine direct";
  }

  private void tables(RunResult run, OutputFolder folder) {
    folder.csv(ResultFile.TIME_SERIES, Tables.timeSeries(run));
    if (run.trees() > 1) {
      folder.csv(ResultFile.TREES, Tables.trees(run));
    }
    flows.ifPresent(tables -> tables.draft(folder, List.of(run)));
  }

  @Override
  public void close() {
    logs.abandon();
  }
}
