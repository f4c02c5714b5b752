package org.rotortree.traffic.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;
import org.rotortree.traffic.TraceLine;
import org.rotortree.traffic.internal.context.ReadContext;

/** The lines of a text that are not blank, whatever their line ends. */
public final class LineReader {
  public static final int LONGEST = 4 << 20;
  private static final int SAMPLE_LINES = 1000;
  private static final Pattern ERROR_CELL = Pattern.compile("#[A-Z/0]+[!?](?=[,;|\\t])");
  private static final Pattern MISSING_SOURCE = Pattern.compile("(?i)#N/A[,;|\\t]");

  /**
   * A line's text, and its number from 1.
   *
   * @param gap the line ends and blank lines before it, which belong to a quoted cell that spans
   *     them
   */
  public record Line(String text, long number, String gap) implements TraceLine {
    @Override
    public List<String> words() {
      return CellSplitter.words(text);
    }

    @Override
    public boolean isComment() {
      char first = text.charAt(0);
      String start = first == ' ' ? text.stripLeading() : text;
      return (first == '#' || first == '/' || first == '`' || first == ' ')
          && (start.startsWith("#") || start.startsWith("// ") || start.startsWith("```"))
          && !MISSING_SOURCE.matcher(start).lookingAt();
    }
  }

  private final Reader in;
  private final ReadContext context;
  private final char[] buffer = new char[1 << 16];
  private final ArrayDeque<Line> ahead = new ArrayDeque<>();
  private final StringBuilder gap = new StringBuilder();
  private int at;
  private int end;
  private boolean afterReturn;
  private long number;
  private int blanks;

  LineReader(Reader in, ReadContext context) {
    this.in = in;
    this.context = context;
  }

  /** The first lines, which {@link #next} still returns. */
  List<Line> sample() throws IOException {
    for (long characters = 0; ahead.size() < SAMPLE_LINES && characters < LONGEST; ) {
      Line line = read();
      if (line == null) {
        break;
      }
      ahead.add(line);
      characters += line.text().length();
    }
    return List.copyOf(ahead);
  }

  public @Nullable Line next() throws IOException {
    return ahead.isEmpty() ? read() : ahead.remove();
  }

  /** The next line that is no comment. */
  public @Nullable Line nextContent() throws IOException {
    Line line = next();
    for (; line != null && line.isComment(); line = next()) {
      context.skip("comment");
    }
    return line;
  }

  private @Nullable Line read() throws IOException {
    for (String text = raw(); text != null; text = raw()) {
      // Joined files have a byte-order mark in the middle, and DOS ends a file with Ctrl-Z.
      if (text.startsWith("\ufeff")) {
        gap.append('\ufeff');
        text = text.substring(1);
      }
      if (context.needsEveryRow && ERROR_CELL.matcher(text).lookingAt()) {
        throw context.refuseAt(number, Names.quote(text) + " starts with a spreadsheet's error");
      }
      char lineEnd = afterReturn ? '\r' : '\n';
      if (!text.isBlank() && !text.equals("\u001a")) {
        for (; blanks > 0; blanks--) {
          context.skip(ReadContext.BLANK);
        }
        String before = "\n".contentEquals(gap) ? "\n" : gap.toString();
        gap.setLength(0);
        gap.append(lineEnd);
        return new Line(text, number, before);
      }
      gap.append(text).append(lineEnd);
      gap.setLength(Math.min(gap.length(), 2 * ReadContext.LONGEST_LABEL));
      blanks++;
    }
    return null;
  }

  private @Nullable String raw() throws IOException {
    StringBuilder start = null;
    while (at < end || fill()) {
      if (afterReturn && buffer[at] == '\n') {
        gap.append('\n');
        at++;
      }
      afterReturn = false;
      int from = at;
      while (at < end && (buffer[at] > '\r' || !endsLine(buffer[at]))) {
        at++;
      }
      if (at < end) {
        afterReturn = buffer[at++] == '\r';
        number++;
        return start == null
            ? new String(buffer, from, at - 1 - from)
            : start.append(buffer, from, at - 1 - from).toString();
      }
      start = (start == null ? new StringBuilder() : start).append(buffer, from, at - from);
      if (start.length() > LONGEST) {
        throw context.refuseAt(number + 1, "a line may have " + LONGEST + " characters at most");
      }
    }
    number++;
    return start == null ? null : start.toString();
  }

  private boolean endsLine(char letter) {
    if (letter < '\t') {
      throw context.refuseAt(
          number + 1,
          "this is neither text nor a capture: it holds the byte "
              + (int) letter
              + ". For a corpus, add --format trigrams");
    }
    return letter == '\n' || letter == '\r';
  }

  private boolean fill() throws IOException {
    at = 0;
    end = Math.max(0, in.read(buffer));
    return end > 0;
  }
}
