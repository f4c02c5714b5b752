package org.rotortree.emulator.internal.tree.output;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.check.Findings;
import org.rotortree.emulator.internal.output.InputFiles;
import org.rotortree.emulator.internal.output.OutputFolder;
import org.rotortree.emulator.internal.output.Outputs;
import org.rotortree.emulator.internal.output.ResultFile;

/** Where a check's results go, if anywhere. */
public final class CheckFolder {
  private final Outputs outputs;
  private final Optional<OutputFolder> folder;
  private final Optional<Path> replayed;
  // A counterexample that is replayed in its own folder stays as it is.
  private final boolean inPlace;

  /** Claims and creates it. */
  public CheckFolder(Outputs outputs, Optional<Path> out, Optional<Path> replayed) {
    replayed.ifPresent(file -> outputs.inputs().add(file, "the replay file"));
    this.outputs = outputs;
    this.replayed = replayed;
    inPlace =
        replayed.isPresent()
            && out.isPresent()
            && InputFiles.same(replayed.get(), ResultFile.COUNTEREXAMPLE.in(out.get()));
    Set<ResultFile> written = EnumSet.of(ResultFile.SUMMARY, ResultFile.REPORT);
    written.addAll(inPlace ? Set.of() : Set.of(ResultFile.COUNTEREXAMPLE));
    folder = out.map(path -> OutputFolder.claim(outputs, path, written));
    outputs.requireConsent();
    folder.ifPresent(OutputFolder::create);
  }

  /** The file that will hold a counterexample, or held it already. */
  public @Nullable Path counterexample() {
    return folder
        .map(into -> ResultFile.COUNTEREXAMPLE.in(into.path()))
        .or(() -> replayed)
        .orElse(null);
  }

  public void save(String json, Findings report, Optional<String> replayFile, Monitor monitor) {
    if (folder.isEmpty()) {
      return;
    }
    OutputFolder into = folder.get();
    if (replayFile.isEmpty() && monitor.stopRequested()) {
      into.spareOld(monitor);
    }
    outputs.save(
        () -> {
          replayFile
              .filter(text -> !inPlace)
              .ifPresent(text -> into.text(ResultFile.COUNTEREXAMPLE, text));
          into.text(ResultFile.SUMMARY, json + "\n");
          into.report(report.toPage());
          into.removeOutdated();
        },
        report::toText,
        monitor);
  }
}
