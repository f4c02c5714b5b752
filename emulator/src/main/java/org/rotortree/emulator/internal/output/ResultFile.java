package org.rotortree.emulator.internal.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files of an output folder. */
public enum ResultFile {
  SUMMARY("summary.json", "\"formatVersion\""),
  SCENARIO("scenario.conf", ScenarioText.HEADING),
  REPORT("report.html"),
  TIME_SERIES("timeseries.csv", "access_cost_hops", "mean_hops"),
  TREES("trees.csv", "access_cost_hops"),
  COMPARISON("compare.csv", "access_cost_hops", "mean_hops"),
  FLOWS("flows.csv", "direct_link_time_s"),
  PORTS("ports.csv", "ports_at_most"),
  LINKS("links.csv", "longest_queue_bytes"),
  CIRCUITS("circuits.csv", "one_end,other_end"),
  JOBS("jobs.csv", "iteration,start_s,duration_s"),
  RUNS("runs.csv", "access_cost_hops", "mean_hops"),
  MEANS("means.csv", "access_cost_hops", "mean_hops"),
  RATIOS("ratios.csv", "figure,ratio,ci95_low"),
  JOURNAL("journal.jsonl", "\"sweep\":"),
  NEXT_JOURNAL("journal.next.jsonl", "\"sweep\":"),
  CLAIMS("claims.json", "\"formatVersion\""),
  COUNTEREXAMPLE("counterexample.json", "\"formatVersion\""),
  // These may be the only copies of a run's inputs, so nothing marks them for removal.
  PLACEMENT("placement.txt"),
  FLOW_SIZES("flow-sizes.input"),
  GRAPH("graph.input"),
  SCHEDULE("schedule.input"),
  PIPED_TRACE("trace.input");

  private static final int HEAD_BYTES = 4096;

  private final String fileName;

  @SuppressWarnings("ImmutableEnumChecker") // It is an unmodifiable copy.
  private final List<String> marks;

  ResultFile(String fileName, String... marks) {
    this.fileName = fileName;
    this.marks = List.of(marks);
  }

  public Path in(Path folder) {
    return folder.resolve(fileName);
  }

  /** Whether rotortree wrote it. A user's own file of the same name is never removed. */
  public boolean isResultIn(Path folder) {
    return !marks.isEmpty() && marks.stream().anyMatch(headIn(folder)::contains);
  }

  /** Its first bytes; empty if it cannot be read. */
  public String headIn(Path folder) {
    return head(in(folder));
  }

  static String head(Path file) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
    } catch (IOException unreadable) {
      return "";
    }
  }
}
