package org.rotortree.emulator.internal.fabric.output;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rotortree.emulator.internal.fabric.plan.FabricPlan;
import org.rotortree.emulator.internal.fabric.plan.FabricPlanner;
import org.rotortree.emulator.internal.fabric.plan.FabricWorkload;
import org.rotortree.emulator.internal.fabric.plan.PlannedRun;
import org.rotortree.emulator.internal.fabric.run.FabricJob;
import org.rotortree.emulator.internal.flows.Volume;
import org.rotortree.emulator.internal.output.FlowTable;
import org.rotortree.emulator.internal.output.OutputFolder;
import org.rotortree.emulator.internal.output.ResultFile;
import org.rotortree.emulator.internal.output.StoredScenario;
import org.rotortree.emulator.internal.output.TextContent;
import org.rotortree.emulator.internal.pipeline.RunFiles;
import org.rotortree.emulator.internal.pipeline.Work;
import org.rotortree.emulator.internal.pipeline.WorkContext;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.sim.RunControl;
import org.rotortree.metrics.internal.fabric.FabricFacts;
import org.rotortree.metrics.internal.fabric.FabricOutcome;
import org.rotortree.metrics.internal.fabric.FabricReport;
import org.rotortree.metrics.internal.fabric.FabricRun;
import org.rotortree.metrics.internal.fabric.FabricTables;
import org.rotortree.metrics.internal.flows.FlowRecord;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.traffic.internal.graphs.GraphFormats;
import org.rotortree.traffic.internal.read.ScheduleFiles;
import org.rotortree.traffic.internal.supply.FlowSupply;

/** One topology's run or several side by side, with any folder. */
public final class FabricWork implements Work<FabricOutcome> {
  private static final Set<ResultFile> TABLES =
      Set.of(
          ResultFile.FLOWS,
          ResultFile.LINKS,
          ResultFile.CIRCUITS,
          ResultFile.JOBS,
          ResultFile.COMPARISON);

  private final WorkContext context;
  private final FabricPlan plan;
  private final List<FabricFacts> planned;
  private final RackLogs logs;
  private final RunFiles files;
  private final Optional<FlowTable> flows;
  private final Map<Integer, FabricRun> results = new ConcurrentSkipListMap<>();

  public FabricWork(WorkContext context) {
    this.context = context;
    logs = new RackLogs(context.outputs(), context.settings());
    files = new RunFiles(context, TABLES);
    plan = FabricPlanner.plan(context.settings(), context.inputs());
    logs.prepare(plan.runs());
    planned = plan.jobs().stream().map(FabricJob::facts).toList();
    flows =
        files
            .create(this::scenario)
            .map(
                folder ->
                    new FlowTable(
                        folder, FabricOutcome.keyOf(planned.get(0), planned).keySet(), true));
  }

  private StoredScenario scenario() {
    FabricWorkload workload = plan.workload();
    Map<Setting<?>, TextContent> graph = new HashMap<>();
    workload
        .graphFile()
        .ifPresent(
            file -> graph.put(FabricKeys.GRAPH, out -> GraphFormats.write(file.asRead(), out)));
    workload
        .schedule()
        .ifPresent(read -> graph.put(FabricKeys.SCHEDULE, out -> ScheduleFiles.write(read, out)));
    return new StoredScenario(
        "fabric",
        plan.explicitSettings(),
        context.known(),
        workload.trace(),
        workload.offer().sizes(),
        graph);
  }

  @Override
  public List<String> remarks() {
    return Stream.concat(plan.remarks().stream(), plan.inVain().stream()).toList();
  }

  @Override
  public Runs start() {
    return new Runs(
        plan.jobs().size(),
        plan.runs().stream().map(PlannedRun::volume).reduce(Volume::plus).orElseThrow(),
        () -> logs.isLogging() ? 1 : plan.threads(),
        this::run);
  }

  private void run(RunControl control, int turn) {
    FabricJob job = plan.jobs().get(turn);
    FlowSupply supply = job.supply();
    Function<FlowRecord, String> source = flow -> supply.label(flow.source());
    Function<FlowRecord, String> destination = flow -> supply.label(flow.destination());
    Consumer<List<FlowRecord>> table =
        flows.isEmpty()
            ? unwanted -> {}
            : flows
                .get()
                .restart(
                    turn,
                    List.of(job.facts().topology(), job.facts().transport()),
                    source,
                    destination);
    PlannedRun run = plan.runs().get(turn);
    results.put(turn, run.run(context.engines().system(), control, table, logs.begin(run, turn)));
  }

  @Override
  public FabricOutcome write() {
    FabricOutcome outcome = new FabricOutcome(List.copyOf(results.values()), planned);
    Supplier<Page> report = () -> logs.withReplay(FabricReport.of(outcome));
    Runnable writing =
        () -> {
          logs.finish(outcome.partial(), context.monitor());
          files.draft(
              outcome.partial(), outcome::toJson, report, folder -> tables(outcome, folder));
        };
    context.outputs().save(writing, outcome::toText, context.monitor());
    return outcome;
  }

  private void tables(FabricOutcome outcome, OutputFolder folder) {
    flows.ifPresent(FlowTable::save);
    folder.csv(ResultFile.TIME_SERIES, outcome.rows(FabricTables::timeSeries));
    folder.csv(ResultFile.LINKS, outcome.rows(FabricTables::links));
    folder.csv(ResultFile.CIRCUITS, outcome.rows(FabricTables::circuits));
    if (outcome.runs().stream().anyMatch(run -> !run.jobRecords().isEmpty())) {
      folder.csv(ResultFile.JOBS, outcome.rows(FabricTables::jobs));
    }
    if (outcome.compares()) {
      Function<FabricRun, Fields> row =
          run -> new Fields().with("partial", run.partial()).withAll(FabricTables.totals(run));
      folder.csv(ResultFile.COMPARISON, outcome.rows(row.andThen(Stream::of)));
    }
  }
}
