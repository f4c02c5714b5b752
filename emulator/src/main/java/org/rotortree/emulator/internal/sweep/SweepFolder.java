package org.rotortree.emulator.internal.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rotortree.emulator.internal.output.Draft;
import org.rotortree.emulator.internal.output.OutputFolder;
import org.rotortree.emulator.internal.output.Outputs;
import org.rotortree.emulator.internal.output.ResultFile;
import org.rotortree.metrics.internal.sweep.SweepReport;
import org.rotortree.metrics.internal.sweep.SweepTables;

/**
 * A sweep's folder while the sweep runs. One that replaces earlier results keeps its journal under
 * another name, and touches nothing of theirs until it has ended.
 */
final class SweepFolder implements AutoCloseable {
  private static final Set<ResultFile> FILES =
      Set.of(
          ResultFile.RUNS,
          ResultFile.MEANS,
          ResultFile.RATIOS,
          ResultFile.SUMMARY,
          ResultFile.REPORT,
          ResultFile.JOURNAL,
          ResultFile.NEXT_JOURNAL);

  private final Path path;
  private final Outputs outputs;
  private final OutputFolder folder;
  // The journal in use comes last, after an earlier sweep's that is only locked.
  private final List<SweepJournal> journals = new ArrayList<>();
  private boolean replacing;
  private boolean fresh;

  private SweepFolder(Path path, Outputs outputs) {
    this.path = path;
    this.outputs = outputs;
    folder = OutputFolder.claim(outputs, path, FILES);
  }

  static SweepFolder open(
      Path path, Outputs outputs, String fingerprint, int runs, boolean afresh) {
    SweepFolder opened = new SweepFolder(path, outputs);
    try {
      opened.start(fingerprint, runs, afresh);
      return opened;
    } catch (RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  private void start(String fingerprint, int runs, boolean afresh) {
    replacing =
        afresh ? !outputs.occupied().isEmpty() : holds(ResultFile.NEXT_JOURNAL, fingerprint);
    if (replacing || (!afresh && holds(ResultFile.JOURNAL, fingerprint))) {
      outputs.allowOverwrite();
    }
    if (ResultFile.JOURNAL.isResultIn(path)) {
      outputs.requireConsent(
          path + " holds another sweep, or this one before its settings or inputs changed");
    }
    outputs.requireConsent();
    folder.create();
    if (!replacing || Files.isRegularFile(ResultFile.JOURNAL.in(path))) {
      journals.add(SweepJournal.lock(ResultFile.JOURNAL.in(path), replacing ? 0 : runs));
    }
    if (replacing) {
      journals.add(SweepJournal.lock(ResultFile.NEXT_JOURNAL.in(path), runs));
    }
    fresh = afresh;
    journal().load(fingerprint, afresh);
  }

  /** Whether a journal in the folder names this sweep. */
  static boolean carriesOn(Path path, String fingerprint) {
    return Stream.of(ResultFile.JOURNAL, ResultFile.NEXT_JOURNAL)
        .anyMatch(
            journal ->
                Files.isRegularFile(journal.in(path))
                    && journal.headIn(path).contains(fingerprint));
  }

  private boolean holds(ResultFile journal, String fingerprint) {
    // A journal that names no sweep is no reason to replace anything else.
    return Files.isRegularFile(journal.in(path))
        && SweepJournal.belongsTo(fingerprint, journal.headIn(path), journal.in(path))
        && (journal.isResultIn(path) || outputs.occupied().size() == 1);
  }

  SweepJournal journal() {
    return journals.get(journals.size() - 1);
  }

  /** Writes the tables, unless unfinished work would replace other results. Says whether it did. */
  boolean save(SweepGrid grid, SweepTables results, boolean interrupted) {
    if (replacing && results.partial() && (interrupted || results.finished() == 0)) {
      return false;
    }
    folder.csv(ResultFile.RUNS, results.runs());
    folder.csv(ResultFile.MEANS, results.means());
    results.ratios().ifPresent(ratios -> folder.csv(ResultFile.RATIOS, ratios.rows()));
    folder.draft(ResultFile.SUMMARY).write(results::writeJson);
    folder.report(SweepReport.of(grid.name(), grid.describeFixed(), results));
    if (replacing) {
      outputs.renameOnCommit(ResultFile.NEXT_JOURNAL.in(path), ResultFile.JOURNAL.in(path));
      folder.removeOutdated(ResultFile.JOURNAL, ResultFile.NEXT_JOURNAL);
    } else {
      // The baseline may have been taken away.
      folder.removeOutdated(
          Stream.of(ResultFile.values())
              .filter(file -> file != ResultFile.RATIOS)
              .toArray(ResultFile[]::new));
    }
    outputs.commit();
    journal().renamedTo(ResultFile.JOURNAL.in(path));
    replacing = false;
    return true;
  }

  @Override
  public void close() {
    boolean useless = replacing && fresh && journal().finished() == 0;
    journals.forEach(SweepJournal::close);
    if (useless) {
      Draft.deleteQuietly(ResultFile.NEXT_JOURNAL.in(path));
    }
  }
}
