package org.rotortree.experiment;

import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rotortree.internal.Names;
import org.rotortree.metrics.Estimate;
import org.rotortree.metrics.Measure;
import org.rotortree.metrics.Ratio;
import org.rotortree.metrics.internal.sweep.SweepPoint;
import org.rotortree.metrics.internal.sweep.SweepTables;

/** A sweep's finished runs. They stay in its folder, and each stream reads them from there. */
public final class SweepResult {
  private static final int MOST_LINES = 200;

  private final SweepTables tables;
  private final Path folder;
  private final Optional<String> failure;

  SweepResult(SweepTables tables, Path folder, Optional<String> failure) {
    this.tables = tables;
    this.folder = folder;
    this.failure = failure;
  }

  /** The folder with the tables and {@code report.html}. */
  public Path folder() {
    return folder;
  }

  /** Whether some runs are missing, because they failed or the sweep was stopped. */
  public boolean partial() {
    return tables.partial();
  }

  /** How many runs failed, and why the first did. */
  public Optional<String> failure() {
    return failure;
  }

  /** A row for each run, in the grid's order. */
  public Stream<SweepRow> rows() {
    return tables.all().flatMap(runs -> runs.rows().map(row -> new SweepRow(runs.place(), row)));
  }

  /**
   * Each point's place, with a measure's mean over its repetitions where the engine measures it.
   */
  public Stream<Map.Entry<Map<String, String>, Estimate>> means(Measure measure) {
    return means(measure.id());
  }

  /**
   * The same for any figure of {@code means.csv}, by its name before {@code _mean}, such as {@code
   * slowdown_p99_small}.
   */
  public Stream<Map.Entry<Map<String, String>, Estimate>> means(String figure) {
    return tables
        .points()
        .flatMap(point -> point.find(figure).map(mean -> Map.entry(point.place(), mean)).stream());
  }

  /**
   * Each point's place, with a figure's ratio to that of the {@link Sweep#baseline}; none without
   * one.
   */
  public Stream<Map.Entry<Map<String, String>, Ratio>> ratios(String figure) {
    return tables.ratios().stream().flatMap(ratios -> ratios.of(figure));
  }

  /** Writes what {@code rotortree sweep --json} prints, and leaves the writer open. */
  public void writeJson(Writer out) {
    tables.writeJson(out);
  }

  /** The table of means, unless it is very long, and where the rest is. */
  @Override
  public String toString() {
    List<SweepPoint> points = tables.points().limit(MOST_LINES + 1).toList();
    return (points.size() > MOST_LINES
            ? ""
            : tables.table(points)
                + "\n"
                + SweepTables.cautions(points).stream()
                    .map(caution -> caution + "\n")
                    .collect(Collectors.joining())
                + tables.ratios().map(ratios -> ratios.conclusion() + "\n").orElse(""))
        + tables.finished()
        + " of "
        + tables.planned()
        + " runs are in "
        + Names.printable(folder.toString())
        + (tables.points().anyMatch(point -> point.repetitions() > 1)
            ? "; intervals are at 95%.\n"
            : "; one repetition gives no intervals.\n");
  }
}
