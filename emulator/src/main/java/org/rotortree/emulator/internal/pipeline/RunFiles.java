package org.rotortree.emulator.internal.pipeline;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.output.OutputFolder;
import org.rotortree.emulator.internal.output.ResultFile;
import org.rotortree.emulator.internal.output.StoredScenario;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.OutputKeys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.traffic.internal.read.TraceFile;

/**
 * The folder of a run or a comparison, whatever the network: it has the results, and repeats them.
 * If the settings name none, nothing is written.
 */
public final class RunFiles {
  private final Monitor monitor;
  private final Optional<OutputFolder> folder;
  private @Nullable StoredScenario scenario;

  /**
   * Claims the folder. Do this before any traffic is read, and after claiming other outputs.
   *
   * @param tables those that only this work writes
   */
  public RunFiles(WorkContext context, Set<ResultFile> tables) {
    monitor = context.monitor();
    Settings settings = context.settings();
    Optional<TraceFile> pipe =
        settings.find(Keys.TRACE).map(TraceFile::of).filter(TraceFile::isPipe);
    Set<ResultFile> written =
        EnumSet.of(
            ResultFile.SUMMARY, ResultFile.SCENARIO, ResultFile.REPORT, ResultFile.TIME_SERIES);
    written.addAll(tables);
    if (pipe.isPresent() || context.inputs().hasProgramTraffic()) {
      written.add(ResultFile.PIPED_TRACE);
    }
    Optional<Path> out = settings.find(OutputKeys.OUT);
    out.ifPresent(path -> written.addAll(StoredScenario.copiesInto(path, settings)));
    folder = out.map(path -> OutputFolder.claim(context.outputs(), path, written));
    context.outputs().requireConsent();
    if (folder.isPresent() && pipe.isPresent()) {
      context.inputs().readInstead(folder.get().create().keep(pipe.get()));
    }
  }

  /** Makes sure, once the work is planned and before it starts, that its results can be kept. */
  public Optional<OutputFolder> create(Supplier<StoredScenario> repeating) {
    scenario = folder.isPresent() ? repeating.get() : null;
    return folder.map(OutputFolder::create);
  }

  public boolean wanted() {
    return folder.isPresent();
  }

  /** Drafts every file. The tables come from the caller. */
  public void draft(
      boolean partial,
      Supplier<String> json,
      Supplier<Page> report,
      Consumer<OutputFolder> tables) {
    if (scenario == null) {
      return;
    }
    OutputFolder into = folder.orElseThrow();
    Page page = report.get();
    if (partial) {
      into.spareOld(monitor);
    }
    into.text(ResultFile.SUMMARY, json.get() + "\n");
    scenario.draftInto(into);
    tables.accept(into);
    scenario.traffic().ifPresent(page::lead);
    into.report(page);
    into.removeOutdated();
  }
}
