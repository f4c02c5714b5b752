package org.rotortree.emulator.internal.fabric.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.fabric.plan.PlannedRun;
import org.rotortree.emulator.internal.fabric.rack.RackScribe;
import org.rotortree.emulator.internal.fabric.run.StepSink;
import org.rotortree.emulator.internal.output.OutputFile;
import org.rotortree.emulator.internal.output.Outputs;
import org.rotortree.emulator.internal.settings.OutputKeys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.internal.Failures;
import org.rotortree.metrics.internal.fabric.FabricFacts;
import org.rotortree.metrics.internal.fabric.RackRecording;
import org.rotortree.metrics.internal.fabric.RackStep;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Json;
import org.rotortree.metrics.internal.format.Page;

/** The message log of a fabric's rack protocols, and the replay of the first of them. */
final class RackLogs {
  private final Settings settings;
  private final Optional<OutputFile> file;
  private @Nullable Writer writer;
  private @Nullable RackRecording replay;
  private String replayed = "";
  private int firstTurn = -1;
  private boolean finished;

  /** Claims the log's file. */
  RackLogs(Outputs outputs, Settings settings) {
    this.settings = settings;
    file = settings.find(OutputKeys.MESSAGE_LOG).map(path -> OutputFile.claim(outputs, path));
  }

  private static boolean hasSteps(PlannedRun run) {
    return run.capacity() == null && run.job().wiring().protocol().isPresent();
  }

  /** Refuses a log that would stay empty. */
  void prepare(List<PlannedRun> runs) {
    firstTurn =
        IntStream.range(0, runs.size())
            .filter(turn -> hasSteps(runs.get(turn)))
            .findFirst()
            .orElse(-1);
    if (file.isPresent() && firstTurn < 0) {
      throw settings.refuse(
          OutputKeys.MESSAGE_LOG,
          "only a rack protocol, such as negotiated or swap-trees, has messages to log, and not under --capacity");
    }
    writer = file.map(log -> log.draft().writer()).orElse(null);
  }

  /** Logged runs go one by one, so that the log is repeatable. */
  boolean isLogging() {
    return file.isPresent();
  }

  /** Where a run's steps go; null if nothing wants them. */
  synchronized @Nullable StepSink begin(PlannedRun run, int turn) {
    boolean replays = turn == firstTurn && settings.has(OutputKeys.OUT);
    if (!hasSteps(run) || !(replays || isLogging())) {
      return null;
    }
    FabricFacts facts = run.job().facts();
    RackRecording recording =
        RackScribe.recording(run.job().wiring().circuits(), facts.racks(), facts.ports());
    if (replays) {
      replay = recording;
      replayed = facts.topology() + ", with " + facts.transport();
    }
    log(recording.header().with("topology", facts.topology()).with("transport", facts.transport()));
    return step -> take(step, replays ? recording : null);
  }

  /** A run that was given up may still be going as its results are written. */
  private synchronized boolean take(RackStep step, @Nullable RackRecording recording) {
    boolean recorded = !finished && recording != null && recording.offer(step);
    if (isLogging()) {
      log(step.toFields());
    }
    return recorded || isLogging();
  }

  private void log(Fields line) {
    try {
      if (writer != null && !finished) {
        writer.write(Json.line(line) + "\n");
      }
    } catch (IOException e) {
      throw Failures.cannot("write", file.orElseThrow().path(), e);
    }
  }

  /** Ends the log. That of an unfinished run does not replace an earlier one. */
  synchronized void finish(boolean partial, Monitor monitor) {
    finished = true;
    if (writer == null) {
      return;
    }
    OutputFile log = file.orElseThrow();
    try {
      writer.close();
    } catch (IOException e) {
      throw Failures.cannot("write", log.path(), e);
    }
    if (partial && log.spareOld()) {
      monitor.note("the earlier log stays, and the unfinished one goes to " + log.path());
    }
  }

  synchronized Page withReplay(Page report) {
    return replay == null ? report : replay.addTo(report, replayed);
  }
}
