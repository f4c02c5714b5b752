package org.rotortree.traffic.internal.read;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ObjLongConsumer;
import org.rotortree.internal.Failures;
import org.rotortree.traffic.internal.context.FormatIds;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.text.ColumnLayout;
import org.rotortree.traffic.internal.text.InputViews;
import org.rotortree.traffic.internal.unpack.Unpacker;

/** Files of one label per line that are no trace, such as a placement. */
public final class LabelFiles {
  private static final String HEADER = "label";

  private LabelFiles() {}

  /**
   * Gives each label with its line, and returns what a user should know of how the file was read.
   */
  public static List<String> read(Path file, ObjLongConsumer<String> labels) {
    AtomicReference<ReadContext> context = new AtomicReference<>();
    TraceOptions options = TraceOptions.of(FormatIds.LABELS, TraceOptions.Detail.NONE);
    context.set(
        new ReadContext(
            file.toString(),
            options,
            (source, label, picos, bytes) -> {
              labels.accept(label, requireNonNull(context.get()).line);
              return true;
            }));
    ReadContext only = requireNonNull(context.get());
    try (InputStream raw = Files.newInputStream(file);
        BufferedInputStream in = Unpacker.open(raw, only)) {
      Unpacker.refuseUnsupported(in, only);
      new InputViews(in, only).table().read(ColumnLayout.UNKNOWN, only);
    } catch (IOException e) {
      throw Failures.cannot("read", file, e);
    }
    return only.notes;
  }

  /** With a header and quotes, so that no label is mistaken for a header or a comment. */
  public static void write(List<String> labels, Writer out) throws IOException {
    out.write((labels.contains(HEADER) ? "dst" : HEADER) + "\n");
    for (String label : labels) {
      out.write(
          "\"" + (label.matches("'*[=+\\-@].*") ? "'" : "") + label.replace("\"", "\"\"") + "\"\n");
    }
  }
}
