package org.rotortree.experiment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.rotortree.BadInputException;
import org.rotortree.emulator.Emulation;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.Option;
import org.rotortree.emulator.internal.fabric.plan.FlowReplay;
import org.rotortree.emulator.internal.output.InputFiles;
import org.rotortree.emulator.internal.output.OutputFile;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.settings.Description;
import org.rotortree.emulator.internal.settings.Topic;
import org.rotortree.emulator.internal.tree.plan.RequestReplay;
import org.rotortree.traffic.Transfer;
import org.rotortree.traffic.internal.RequestSink;
import org.rotortree.traffic.internal.context.TraceFacts;
import org.rotortree.traffic.internal.text.ExportWriter;

/** An emulation's traffic, generated or read, as {@code rotortree export} writes it. */
public final class Export {
  private Export() {}

  /** The settings of an emulation that shape its traffic. */
  public static List<Option> options() {
    return Topic.optionsOf(RequestReplay.TOPICS);
  }

  /** The further settings of a {@link Fabric} that shape its flows. */
  public static List<Option> fabricOptions() {
    return Topic.optionsOf(List.of(FlowReplay.TOPIC));
  }

  /** Writes CSV that reads back as the same requests, and leaves the writer open. */
  public static void write(Emulation emulation, Writer out, Monitor monitor) throws IOException {
    write(
        out,
        monitor,
        rows ->
            replay(emulation, rows, monitor::note)
                .ifPresent(
                    facts -> {
                      facts.remarks().forEach(monitor::note);
                      if (facts.timeSpan() != null && !facts.timed()) {
                        monitor.note(
                            "times are left out, as their unit is unknown; see --time-unit");
                      }
                    }));
  }

  /**
   * Writes a fabric's flows, between hosts by their numbers, and leaves the writer open.
   *
   * @throws BadInputException if it has jobs, as their flows have no times until they run
   */
  public static void write(Fabric fabric, Writer out, Monitor monitor) throws IOException {
    try (Inputs inputs = new Inputs(fabric.description, monitor)) {
      write(
          out, monitor, rows -> FlowReplay.replay(fabric.settings(), inputs, rows, monitor::note));
    }
  }

  private static void write(Writer out, Monitor monitor, Consumer<RequestSink> replay)
      throws IOException {
    ExportWriter rows = new ExportWriter(out);
    try {
      replay.accept(rows);
      rows.finish().forEach(monitor::note);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    out.flush();
  }

  /** Writes the same into a file, which appears whole or not at all, and is never an input. */
  public static void save(Emulation emulation, Path file, boolean overwrite, Monitor monitor) {
    InputFiles inputs = InputFiles.of(Experiment.descriptionOf(emulation).settings());
    OutputFile.save(file, inputs, overwrite, out -> write(emulation, out, monitor));
  }

  /** The same for a fabric's flows. */
  public static void save(Fabric fabric, Path file, boolean overwrite, Monitor monitor) {
    OutputFile.save(
        file, InputFiles.of(fabric.settings()), overwrite, out -> write(fabric, out, monitor));
  }

  /** Hands the requests to your program, in order. */
  public static void forEach(Emulation emulation, Consumer<? super Transfer> action) {
    replay(
        emulation,
        (source, destination, picos, bytes) -> {
          action.accept(RequestSink.transfer(source, destination, picos, bytes));
          return true;
        },
        Monitor.NONE::note);
  }

  /** Returns how the trace was understood, if there is one. */
  static Optional<TraceFacts> replay(
      Emulation emulation, RequestSink sink, Consumer<String> notes) {
    Description description = Experiment.descriptionOf(emulation);
    try (Inputs inputs = new Inputs(description, Monitor.NONE)) {
      return RequestReplay.replay(description.settings(), inputs, sink, notes);
    }
  }
}
