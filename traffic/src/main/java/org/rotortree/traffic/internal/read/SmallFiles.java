package org.rotortree.traffic.internal.read;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rotortree.internal.Failures;
import org.rotortree.traffic.internal.context.FormatIds;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.text.InputViews;
import org.rotortree.traffic.internal.unpack.Unpacker;

/**
 * Opens the small files that settings name, as people save them: in any encoding, and compressed or
 * not.
 */
public final class SmallFiles {
  /** Reads an opened file. */
  public interface Parser<T> {
    T parse(InputViews input, ReadContext context) throws IOException;
  }

  private SmallFiles() {}

  /** A refusal of a pipe says that this is read anew for each run. */
  public static <T> T read(Path file, String what, Parser<T> parser) {
    ReadContext context =
        new ReadContext(
            file.toString(),
            TraceOptions.of(FormatIds.AUTO, TraceOptions.Detail.NONE),
            (source, destination, picos, bytes) -> false);
    if (TraceFile.of(file).isPipe()) {
      throw context.refuseFile(what + " read anew for each run, so save this pipe as a file");
    }
    try (InputStream raw = Files.newInputStream(file);
        BufferedInputStream in = Unpacker.open(raw, context)) {
      Unpacker.refuseUnsupported(in, context);
      return parser.parse(new InputViews(in, context), context);
    } catch (CharacterCodingException e) {
      throw context.refuseFile("the text is cut short or damaged");
    } catch (IOException e) {
      throw Failures.cannot("read", file, e);
    }
  }
}
