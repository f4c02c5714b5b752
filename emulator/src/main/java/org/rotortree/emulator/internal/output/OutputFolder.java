package org.rotortree.emulator.internal.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.rotortree.emulator.Monitor;
import org.rotortree.internal.Failures;
import org.rotortree.metrics.ChartFiles;
import org.rotortree.metrics.internal.format.Csv;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.traffic.internal.read.TraceFile;

/** The folder of {@code --out}. It holds one command's results, and never a mix. */
public final class OutputFolder {
  private final Outputs outputs;
  private final Set<ResultFile> outdated = EnumSet.noneOf(ResultFile.class);
  private final Map<ResultFile, Draft> drafts = new EnumMap<>(ResultFile.class);
  private Path folder;
  private ChartFolder charts;

  private OutputFolder(Outputs outputs, Path folder) {
    this.outputs = outputs;
    this.folder = folder;
    charts = new ChartFolder(outputs, folder);
  }

  /** Claims the files that may be written, and other results that would be left over. */
  public static OutputFolder claim(Outputs outputs, Path folder, Set<ResultFile> written) {
    OutputFolder claimed = new OutputFolder(outputs, folder);
    for (ResultFile file : ResultFile.values()) {
      Path path = file.in(folder);
      boolean read = outputs.inputs().roleOf(path).isPresent();
      boolean result = file.isResultIn(folder);
      if (written.contains(file) && file == ResultFile.SCENARIO && ScenarioText.wrote(path)) {
        // A run folder is being repeated in place, and its scenario is a result too.
        outputs.claimEvenIfRead(path);
      } else if (written.contains(file) || (result && !read)) {
        outputs.claim(path);
      }
      if (result && !read) {
        claimed.outdated.add(file);
      }
    }
    return claimed;
  }

  /** Makes sure, before the work starts, that its results can be kept. */
  public OutputFolder create() {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.delete(Files.createFile(Draft.spareName(ResultFile.SUMMARY.in(folder), ".part")));
      outputs.lock(folder);
    } catch (IOException e) {
      throw Failures.cannot("write", folder, e);
    }
    Draft.clearAbandoned(folder);
    return this;
  }

  public Path path() {
    return folder;
  }

  /** A name for a file that is deleted with the drafts. */
  Path scratchFile() {
    return outputs.addScratch(Draft.spareName(ResultFile.SUMMARY.in(folder), ".part"));
  }

  boolean has(ResultFile file) {
    return drafts.containsKey(file);
  }

  /**
   * Drafts a copy of a pipe, so that the folder can repeat its run, and returns that to be read.
   */
  public TraceFile keep(TraceFile pipe) {
    Draft draft = draft(ResultFile.PIPED_TRACE);
    try (InputStream in = pipe.open();
        OutputStream out = draft.stream()) {
      in.transferTo(out);
    } catch (IOException e) {
      draft.requireWhole();
      throw Failures.cannot("read", pipe.name(), e);
    }
    return new TraceFile(draft.file(), pipe.name());
  }

  /**
   * For unfinished work: moves to a new subfolder unless that would only spare other unfinished
   * work.
   */
  public void spareOld(Monitor monitor) {
    boolean taken =
        (charts.holdsEarlier()
                || Stream.of(ResultFile.values())
                    .anyMatch(file -> outputs.occupied().contains(file.in(folder))))
            && !ResultFile.SUMMARY.headIn(folder).contains("\"partial\": true");
    if (taken) {
      folder = OutputFile.freeName(folder.resolve("partial"));
      create();
      drafts.forEach((file, draft) -> draft.retarget(file.in(folder)));
      outdated.clear();
      charts = new ChartFolder(outputs, folder);
      monitor.note("the earlier results stay, and the unfinished ones go to " + folder);
    }
  }

  public Draft draft(ResultFile file) {
    Draft draft = outputs.add(Draft.beside(file.in(folder)));
    drafts.put(file, draft);
    return draft;
  }

  public void text(ResultFile file, String text) {
    draft(file).write(out -> out.write(text));
  }

  public void report(Page page) {
    report(page.html(), page.charts());
  }

  /** Drafts the page and its charts, which take the place of all earlier charts. */
  public void report(String html, List<ChartFiles> drawn) {
    text(ResultFile.REPORT, html);
    charts.replaceWith(drawn);
  }

  public void csv(ResultFile file, Stream<Fields> rows) {
    draft(file).write(out -> Csv.write(out, rows));
  }

  /** Has the commit remove the earlier results that got no new version, but for these. */
  public void removeOutdated(ResultFile... kept) {
    outdated.stream()
        .filter(file -> !drafts.containsKey(file) && !List.of(kept).contains(file))
        .forEach(file -> outputs.removeOnCommit(file.in(folder)));
  }
}
