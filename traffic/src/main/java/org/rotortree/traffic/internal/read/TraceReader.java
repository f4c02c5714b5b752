package org.rotortree.traffic.internal.read;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.util.HexFormat;
import java.util.function.Predicate;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Digests;
import org.rotortree.traffic.TraceFormat;
import org.rotortree.traffic.Transfer;
import org.rotortree.traffic.internal.RequestSink;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.context.TraceFacts;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.formats.TraceFormats;
import org.rotortree.traffic.internal.text.InputViews;
import org.rotortree.traffic.internal.text.TextDecoder;
import org.rotortree.traffic.internal.unpack.Unpacker;

/** Opens a trace, finds out what it is, and reads it once from start to end. */
public final class TraceReader {

  private TraceReader() {}

  public static TraceFacts read(Path file, TraceOptions options, RequestSink sink) {
    return TraceFile.of(file).read(options, sink);
  }

  /** Unless the input is known to be {@code finite}, its digest covers only what was read. */
  static TraceFacts read(
      String name, InputStream raw, boolean finite, TraceOptions options, RequestSink sink)
      throws IOException {
    ReadContext context = new ReadContext(name, options, sink);
    DigestInputStream digested =
        new DigestInputStream(CloseShieldInputStream.wrap(raw), Digests.sha256());
    try (BufferedInputStream in = Unpacker.open(digested, context)) {
      TraceFormat plugIn = PlugInFormats.choose(in, context);
      if (plugIn == null) {
        Unpacker.refuseUnsupported(in, context);
      }
      Unpacker.readChecked(in, finite, () -> dispatch(in, plugIn, context));
      // Only its end shows that compressed data is whole.
      in.transferTo(OutputStream.nullOutputStream());
    } catch (ReadContext.LimitReached enough) {
      context.cutShort();
    }
    if (finite) {
      digested.transferTo(OutputStream.nullOutputStream());
    }
    return context.finish(HexFormat.of().formatHex(digested.getMessageDigest().digest()));
  }

  private static void dispatch(
      BufferedInputStream in, @Nullable TraceFormat plugIn, ReadContext context)
      throws IOException {
    InputViews input = new InputViews(in, context);
    try {
      if (plugIn != null) {
        PlugInFormats.read(plugIn, input, context);
      } else {
        TraceFormats.read(TraceFormats.choose(context.options.format(), input), input, context);
      }
      context.releaseHeld();
    } catch (CharacterCodingException e) {
      throw context.refuseFile(
          "the text is cut short or is not "
              + input.encoding()
              + "; name its encoding with --encoding");
    } finally {
      String encoding = input.encoding();
      if (encoding != null) {
        context.traits.put("encoding", encoding);
      }
      if (TextDecoder.GUESSED.equals(encoding)) {
        context.notes.add(
            "bytes that are not UTF-8 are read as Windows-1252; if labels look wrong, name the code page with --encoding");
      }
    }
  }

  /** Gives transfers to the action until it returns false, and then reads no further. */
  public static void readWhile(
      Path file, TraceOptions options, Predicate<? super Transfer> action) {
    try {
      read(
          file,
          options,
          (source, destination, picos, bytes) -> {
            if (!action.test(RequestSink.transfer(source, destination, picos, bytes))) {
              throw new Stopped();
            }
            return true;
          });
    } catch (Stopped expected) {
      // The action has all it wants.
    }
  }

  private static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Stopped() {
      super(null, null, false, false);
    }
  }
}
