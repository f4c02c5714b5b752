package org.rotortree.traffic.internal.read;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.rotortree.traffic.TraceFormat;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.formats.TraceFormats;
import org.rotortree.traffic.internal.text.InputViews;

/** Calls users' own formats, so that they disturb no other format and their faults name them. */
public final class PlugInFormats {
  /** More than the first lines can take, in any encoding. */
  private static final int MOST_BYTES_TO_RECOGNISE = 40 << 20;

  private PlugInFormats() {}

  /** Refuses a bad or doubled id. */
  public static void check(List<TraceFormat> plugIns) {
    List<String> ids = new ArrayList<>(TraceFormats.names());
    for (TraceFormat format : plugIns) {
      String who = "the trace format " + format.getClass().getName();
      String id;
      try {
        id = format.id();
      } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
        throw new BadInputException(who + " failed: " + Names.printable(e.toString()));
      }
      if (id == null || !id.matches("[a-z0-9][a-z0-9-]*")) {
        throw new BadInputException(who + " needs an id of lower-case letters, digits and hyphens");
      }
      if (ids.contains(id)) {
        throw new BadInputException(who + " has the id " + Names.quote(id) + ", which is taken");
      }
      ids.add(id);
    }
  }

  /** The user's format that is named or that recognises the input, if any. Consumes nothing. */
  static @Nullable TraceFormat choose(BufferedInputStream in, ReadContext context)
      throws IOException {
    for (TraceFormat format : context.options.plugIns()) {
      if (context.options.detects()
          ? recognises(format, in, context)
          : format.id().equals(context.options.format())) {
        return format;
      }
    }
    return null;
  }

  private static boolean recognises(TraceFormat format, BufferedInputStream in, ReadContext context)
      throws IOException {
    in.mark(MOST_BYTES_TO_RECOGNISE + 1);
    InputStream start =
        BoundedInputStream.builder()
            .setInputStream(in)
            .setMaxCount(MOST_BYTES_TO_RECOGNISE)
            .setPropagateClose(false)
            .get();
    // A context of its own, so that the lines it passes are not counted twice.
    ReadContext trial =
        new ReadContext(
            context.file, context.options, (source, destination, picos, bytes) -> false);
    InputViews input = new InputViews(new BufferedInputStream(start), trial);
    try {
      return format.recognises(input);
    } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
      if (input.isNotText()
          && (e instanceof BadInputException || e instanceof CharacterCodingException)) {
        return false;
      }
      throw failure(format, e, trial);
    } finally {
      in.reset();
      // The long mark would keep the buffer growing.
      in.mark(0);
    }
  }

  static void read(TraceFormat format, InputViews input, ReadContext context) throws IOException {
    try {
      TraceFormats.read(format, input, context);
    } catch (CharacterCodingException e) {
      throw e;
    } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
      context.rethrowStop();
      throw failure(format, e, context);
    }
    context.rethrowStop();
  }

  private static BadInputException failure(
      TraceFormat format, Throwable thrown, ReadContext context) {
    if (thrown instanceof BadInputException refusal) {
      String reason = String.valueOf(refusal.getMessage());
      return reason.startsWith(context.file + ":") ? refusal : context.refuse(reason);
    }
    BadInputException failure =
        context.refuse(
            "the trace format %s failed: %s"
                .formatted(Names.quote(format.id()), Names.printable(thrown.toString())));
    failure.addSuppressed(thrown);
    return failure;
  }
}
