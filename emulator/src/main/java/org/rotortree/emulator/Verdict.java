package org.rotortree.emulator;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.check.Findings;
import org.rotortree.emulator.internal.tree.output.ReplayFile;
import org.rotortree.metrics.internal.format.Json;

/** What a {@link Check} found. */
public final class Verdict {
  private final Findings report;
  private final Optional<String> replayFile;
  private final @Nullable Path saved;

  Verdict(Findings report, Optional<String> replayFile, @Nullable Path saved) {
    this.report = report;
    this.replayFile = replayFile;
    this.saved = saved;
  }

  /** Whether every request sequence and every delivery order was tried, and none broke a rule. */
  public boolean complete() {
    return report.complete();
  }

  /** The states that were visited. */
  public long states() {
    return report.states();
  }

  /** The name of the rule that was broken, such as {@code no-deadlock}. */
  public Optional<String> violatedRule() {
    return report.violatedRule();
  }

  /** The counterexample, as the text of a file for {@code rotortree check --replay}. */
  public Optional<String> replayFile() {
    return replayFile;
  }

  /** The file that holds the counterexample, if one does. */
  public Optional<Path> savedIn() {
    return Optional.ofNullable(saved);
  }

  /**
   * Makes sure that a file holds the counterexample, if there is one. In this folder it takes a
   * name that is free or holds the same already.
   *
   * @return the verdict, with {@link #savedIn}
   */
  public Verdict saveIn(Path folder) {
    return saved != null
        ? this
        : new Verdict(
            report,
            replayFile,
            replayFile().map(text -> ReplayFile.saveUnderFreeName(text, folder)).orElse(null));
  }

  /** As {@code rotortree check --json} prints it. */
  public String toJson() {
    return Json.text(report.toFields().with("replayFile", savedIn().map(Path::toString)));
  }

  /** Whether nothing is proved, as the search met a limit or state that it cannot see. */
  public boolean cutShort() {
    return report.limit() != null;
  }

  /** What was searched, and the counterexample if there is one. */
  @Override
  public String toString() {
    return report.toText();
  }
}
