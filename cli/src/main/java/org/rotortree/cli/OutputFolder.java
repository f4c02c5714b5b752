package org.rotortree.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.internal.Failures;
import org.rotortree.metrics.internal.Csv;
import org.rotortree.metrics.internal.Fields;
import org.rotortree.metrics.internal.Page;
import org.rotortree.traffic.internal.read.TraceReader;

/** The folder of {@code --out}. Each file appears whole or not at all. */
final class OutputFolder {
  static final String SCENARIO = "scenario.conf";
  static final String PLACEMENT = "placement.txt";
  static final String SUMMARY = "summary.json";
  static final String RUNS = "runs.csv";
  static final String MEANS = "means.csv";
  static final String CLAIMS = "claims.json";
  static final String REPORT = "report.html";
  static final String PIPED_TRACE = "trace.input";
  static final String COUNTEREXAMPLE = "counterexample.json";
  private static final List<String> RESULTS =
      List.of(
          SUMMARY,
          SCENARIO,
          PLACEMENT,
          COUNTEREXAMPLE,
          REPORT,
          RUNS,
          MEANS,
          CLAIMS,
          "timeseries.csv",
          "trees.csv",
          "compare.csv");

  /** Writes a file's text. */
  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private final Path folder;
  private final boolean overwrite;
  private final Set<String> written = new HashSet<>();

  private OutputFolder(Path folder, boolean overwrite) {
    this.folder = folder;
    this.overwrite = overwrite;
  }

  /** Makes sure, before the work starts, that its results can be kept. */
  static Optional<OutputFolder> claim(Settings settings) {
    return settings
        .find(OutputKeys.OUT)
        .map(folder -> claim(folder, settings.get(OutputKeys.OVERWRITE)));
  }

  /** For work that carries on where it left its mark, and then rewrites its own results. */
  static OutputFolder claimResumable(Path folder, String mark, boolean overwrite) {
    return claim(folder, overwrite || Files.exists(folder.resolve(mark)));
  }

  static OutputFolder claim(Path folder, boolean overwrite) {
    for (String name : RESULTS) {
      if (!overwrite && Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw new BadInputException(
            folder + " already holds " + name + "; choose another folder, or add --overwrite");
      }
    }
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.delete(Files.createTempFile(folder, ".probe", ""));
    } catch (IOException e) {
      throw Failures.cannot("write", folder, e);
    }
    return new OutputFolder(folder, overwrite);
  }

  /** Refuses a single output file that would replace an input, or anything else unasked. */
  static void claimFile(Path file, Settings settings) {
    if (!Files.isRegularFile(file)) {
      return;
    }
    try {
      Path trace = settings.find(Keys.TRACE).orElse(null);
      if (trace != null && Files.exists(trace) && Files.isSameFile(file, trace)) {
        throw new BadInputException(file + " is the trace that is being read; choose another name");
      }
    } catch (IOException e) {
      throw Failures.cannot("write", file, e);
    }
    if (!settings.get(OutputKeys.OVERWRITE)) {
      throw new BadInputException(file + " exists; choose another name, or add --overwrite");
    }
  }

  Path path() {
    return folder;
  }

  /** A trace that comes through a pipe is kept in the folder, or the run could not be repeated. */
  static Settings keepingPipedTrace(Settings settings) {
    Path trace = settings.find(Keys.TRACE).orElse(null);
    boolean standardInput = trace != null && trace.toString().equals(TraceReader.STANDARD_INPUT);
    if (trace == null
        || !settings.has(OutputKeys.OUT)
        || !(standardInput
            || (Files.exists(trace) && !Files.isRegularFile(trace) && !Files.isDirectory(trace)))) {
      return settings;
    }
    Path kept = claim(settings).orElseThrow().path().resolve(PIPED_TRACE);
    claimFile(kept, settings);
    try (InputStream in = standardInput ? System.in : new FileInputStream(trace.toFile())) {
      Files.copy(in, kept, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException e) {
      throw Failures.cannot("write", kept, e);
    }
    return settings.with(Keys.TRACE, kept);
  }

  void text(String name, String text) {
    write(name, out -> out.write(text));
  }

  void report(Page page) {
    text(REPORT, page.html());
  }

  void csv(String name, Stream<Fields> rows) {
    write(name, out -> Csv.write(out, rows));
  }

  void write(String name, Content content) {
    save(folder.resolve(name), overwrite, content);
    written.add(name);
  }

  /** Writes beside the file, then renames. */
  static void save(Path file, boolean overwrite, Content content) {
    Path draft =
        file.resolveSibling(
            "." + file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
    try {
      try {
        try (Writer out =
            new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(draft), UTF_8))) {
          content.writeTo(out);
        }
        Files.move(
            draft,
            file,
            overwrite ? new CopyOption[] {StandardCopyOption.ATOMIC_MOVE} : new CopyOption[0]);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw Failures.cannot("write", file, e);
    }
  }

  /** Removes the replaced run's results that this run has no new version of. */
  void finish() {
    for (String name : RESULTS) {
      try {
        // A placement file may be the user's own input.
        if (overwrite && !written.contains(name) && !name.equals(PLACEMENT)) {
          Files.deleteIfExists(folder.resolve(name));
        }
      } catch (IOException e) {
        throw Failures.cannot("remove", folder.resolve(name), e);
      }
    }
  }
}
