package org.rotortree.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.emulator.Emulation;
import org.rotortree.internal.Names;
import org.rotortree.metrics.FabricResult;
import org.rotortree.metrics.Latency;
import org.rotortree.metrics.Result;
import org.rotortree.metrics.Sample;
import org.rotortree.metrics.internal.read.SummaryReader;
import org.rotortree.metrics.internal.read.TimeSeriesReader;

/**
 * The folder that {@code run}, {@code compare} or {@code fabric} wrote with {@code --out}, in this
 * or an earlier release. Reading changes nothing in it.
 *
 * <pre>{@code
 * RunFolder folder = RunFolder.open(Path.of("results"));
 * System.out.println(folder.result().totalCost());
 * try (Stream<Sample> rows = folder.timeSeries()) {
 *   rows.forEach(row -> System.out.println(row.requestsSoFar() + " " + row.totalCost()));
 * }
 * }</pre>
 *
 * <p>A folder keeps less than the run knew:
 *
 * <ul>
 *   <li>A {@link Latency} has the percentiles 50, 99, 99.9 and 100, and throws {@link
 *       IllegalArgumentException} for any other. In a {@link Sample}, its mean is NaN.
 *   <li>A result in {@link Result#perTree} has the whole run's wall time and failure, and its JSON
 *       lacks the figures by level and of the link layer. Its flows have no size classes.
 *   <li>The final placement and rotors are kept only for a run of one tree.
 * </ul>
 */
public final class RunFolder {
  private final Path folder;
  private final SummaryReader.Contents summary;

  private RunFolder(Path folder, SummaryReader.Contents summary) {
    this.folder = folder;
    this.summary = summary;
  }

  /**
   * Reads the folder's {@code summary.json}. Its other files are read when they are asked for.
   *
   * @throws BadInputException if it is no run folder, is damaged, or has a newer format
   */
  public static RunFolder open(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          folder
              + (Files.exists(folder)
                  ? ": expected a run folder, not a file"
                  : ": no such folder"));
    }
    return new RunFolder(folder, SummaryReader.read(file(folder, "summary.json")));
  }

  /** The run's result, or one for each algorithm of a comparison, in the order that they ran. */
  public List<Result> results() {
    if (isFabric()) {
      throw new BadInputException(
          folder + " is a fabric's folder, not one of trees; use fabricResults()");
    }
    return summary.results();
  }

  /** Whether {@code fabric} wrote it. */
  public boolean isFabric() {
    return !summary.fabrics().isEmpty();
  }

  /**
   * One for each topology and transport, in the order that they ran; none in a folder of trees.
   * Their circuits are those that were lit at the end.
   */
  public List<FabricResult> fabricResults() {
    return summary.fabrics();
  }

  /**
   * The settings that repeat a fabric's runs.
   *
   * @throws BadInputException if {@code scenario.conf} is missing, is damaged, or is not a fabric's
   */
  public Fabric fabric() {
    return Fabric.load(file(folder, "scenario.conf"));
  }

  /**
   * The only result.
   *
   * @throws IllegalStateException if the folder compares several algorithms
   */
  public Result result() {
    if (results().size() > 1) {
      throw new IllegalStateException(
          folder + " compares " + results().size() + " algorithms; use results(), or name one");
    }
    return results().get(0);
  }

  /**
   * One algorithm's result.
   *
   * @throws BadInputException if the folder has none of that name
   */
  public Result result(String algorithm) {
    return Names.find("algorithm", algorithm, results(), Result::algorithm);
  }

  /** Whether a run ended early, or a comparison ended before its last algorithm. */
  public boolean partial() {
    return summary.partial();
  }

  /**
   * The time series of {@link #result()}, tree after tree, read as it is used. Close the stream. It
   * throws {@link BadInputException} on reaching a damaged row, or the end of a file cut short.
   */
  public Stream<Sample> timeSeries() {
    return timeSeriesOf(result());
  }

  /** As {@link #timeSeries()}, for one algorithm of a comparison. */
  public Stream<Sample> timeSeries(String algorithm) {
    return timeSeriesOf(result(algorithm));
  }

  /**
   * The HTML report, to open in a browser.
   *
   * @throws BadInputException if it is missing
   */
  public Path report() {
    return file(folder, "report.html");
  }

  /**
   * The settings that repeat the run. For a comparison they are those that its runs share, so set
   * the algorithm.
   *
   * @throws BadInputException if {@code scenario.conf} is missing, is damaged, or has a newer
   *     format
   */
  public Emulation scenario() {
    return Scenario.load(file(folder, "scenario.conf"));
  }

  private Stream<Sample> timeSeriesOf(Result run) {
    return TimeSeriesReader.read(file(folder, "timeseries.csv"), run);
  }

  /** Only a regular file, as reading a pipe could wait for ever. */
  private static Path file(Path folder, String name) {
    Path file = folder.resolve(name);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          file
              + ": "
              + (Files.exists(file) ? "not a regular file" : "no such file")
              + "; 'run --out' and 'compare --out' write it");
    }
    return file;
  }
}
