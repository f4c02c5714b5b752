package org.rotortree.cli;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.cluster.ClusterKeys;
import org.rotortree.emulator.internal.engine.Engine;
import org.rotortree.emulator.internal.engine.Layout;
import org.rotortree.emulator.internal.engine.Setup;
import org.rotortree.emulator.internal.run.Catalog;
import org.rotortree.emulator.internal.run.RunPlan;
import org.rotortree.emulator.internal.run.Runner;
import org.rotortree.emulator.internal.run.Setups;
import org.rotortree.emulator.internal.run.Workload;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.metrics.internal.Journal;
import org.rotortree.metrics.internal.Recording;
import org.rotortree.metrics.internal.RunPages;
import org.rotortree.metrics.internal.RunResult;
import org.rotortree.metrics.internal.Tables;

/** {@code rotortree run}. */
final class RunCommand implements Subcommand {
  @Override
  public String name() {
    return "run";
  }

  @Override
  public String description() {
    return "Run one emulation. Flags override the scenario, which may be a run folder.";
  }

  @Override
  public String argument() {
    return "SCENARIO";
  }

  @Override
  public List<Keys.Topic> topics() {
    return Subcommand.topics(
        Subcommand.running(MessageLogs.TOPIC),
        "Output",
        OutputKeys.JSON,
        OutputKeys.OUT,
        OutputKeys.OVERWRITE);
  }

  @Override
  public int run(Settings flags, String argument, Session session) {
    Settings given = ScenarioReader.under(flags, argument, settings());
    Setup setup = Setups.of(given, Catalog.BUILT_IN.withPlugins(given));
    Settings settings = OutputFolder.keepingPipedTrace(MessageLogs.checked(given));
    try (Workload workload = Workload.open(settings)) {
      RunPlan plan = RunPlan.of(settings, setup, workload);
      Optional<OutputFolder> folder = OutputFolder.claim(settings);
      plan.remarks().forEach(session::note);
      Runner runner = session.runner(settings);
      RunResult result;
      AtomicReference<@Nullable Recording> recording = new AtomicReference<>();
      try (MessageLogs logs = MessageLogs.open(settings)) {
        result =
            session.watching(
                workload.requests(),
                control -> {
                  control.keepJournal(
                      (source, layout) -> {
                        if (folder.isPresent()) {
                          recording.set(recording(plan, layout));
                        }
                        return Stream.<Journal>concat(
                                logs.journal(source).stream(), Stream.ofNullable(recording.get()))
                            .reduce(Journal::and);
                      });
                  return runner.run(plan, control);
                });
      }
      session.print(settings.get(OutputKeys.JSON) ? result.toJson() + "\n" : result.toString());
      folder.ifPresent(into -> save(into, plan, result, recording.get()));
      return session.verdict(List.of(result), result.partial());
    }
  }

  /** Null unless the run is small enough to be drawn, and has messages in one JVM. */
  private static @Nullable Recording recording(RunPlan plan, Layout layout) {
    Engine engine = plan.setup().engine();
    return plan.jobs().size() > 1
            || ClusterKeys.wanted(plan.settings())
            || layout.depth() > Recording.DEEPEST
            || (engine != Engine.VIRTUAL && engine != Engine.LIVE)
        ? null
        : new Recording(
            layout.depth(),
            node -> layout.label(layout.placement()[node - 1]),
            engine == Engine.VIRTUAL ? "virtual" : "wall");
  }

  private void save(
      OutputFolder folder, RunPlan plan, RunResult result, @Nullable Recording recording) {
    folder.text(OutputFolder.SUMMARY, result.toJson() + "\n");
    ScenarioWriter.write(folder, name(), plan, Settings.NONE, settings());
    folder.csv("timeseries.csv", Tables.timeSeries(result));
    if (result.trees() > 1) {
      folder.csv("trees.csv", Tables.trees(result));
    }
    folder.report(RunPages.of(result, recording));
    folder.finish();
  }
}
