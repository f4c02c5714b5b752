package org.rotortree.traffic.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.Labels;
import org.rotortree.traffic.internal.RequestSink;

/** Writes requests as CSV that is safe in a spreadsheet, and reads back as the same requests. */
public final class ExportWriter implements RequestSink {
  private static final Pattern HEADER = Pattern.compile("(src,)?dst(,time_s)?(,bytes)?");
  private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");
  private static final Pattern NUMERIC = Pattern.compile("[\\d.:]+");
  private static final Pattern SPECIAL = Pattern.compile("^[!#%/`]|[\\p{Z}\\p{C},;|\"]");
  private static final Pattern UNWRITABLE = Pattern.compile("[\\x00-\\x08\\p{Cs}]");
  private static final int MOST_HELD = 1 << 14;

  private record HeldRequest(String source, String destination, long picos, long bytes) {}

  private final Writer out;
  private final List<HeldRequest> held = new ArrayList<>();
  private boolean started;
  private boolean times;
  private boolean sizes;
  private boolean dropped;
  private boolean beyondClock;

  public ExportWriter(Writer out) {
    this.out = out;
  }

  /** For requests of which it is known whether any has a time or a size. Nothing is left out. */
  public ExportWriter(Writer out, boolean times, boolean sizes) {
    this(out);
    this.times = times;
    this.sizes = sizes;
  }

  static boolean isHeader(String line) {
    return HEADER.matcher(line).matches();
  }

  /** Whether a spreadsheet would run the text, were it not for any apostrophes before it. */
  static boolean isFormula(String text) {
    int at = 0;
    while (text.startsWith("'", at)) {
      at++;
    }
    return at < text.length() && "=+-@".indexOf(text.charAt(at)) >= 0;
  }

  static boolean needsGuard(String label) {
    return isFormula(label) && !NEGATIVE_NUMBER.matcher(label).matches();
  }

  /** The first requests wait, as they may lack a time or size that later ones have. */
  @Override
  public boolean add(String source, String destination, long time, long bytes) {
    // Generated arrivals stop at the clock's end.
    beyondClock |= time == Long.MAX_VALUE;
    long picos = time == Long.MAX_VALUE ? UNKNOWN : time;
    if (started) {
      write(source, destination, picos, bytes);
    } else {
      held.add(new HeldRequest(source, destination, picos, bytes));
      times |= picos != UNKNOWN;
      sizes |= bytes != UNKNOWN;
      if ((times && sizes) || held.size() == MOST_HELD) {
        start();
      }
    }
    return true;
  }

  /** Writes what still waits, and returns what the user should know. */
  public List<String> finish() {
    if (!started && !held.isEmpty()) {
      start();
    }
    return beyondClock
        ? List.of("times more than 106 days from the first are left out")
        : dropped
            ? List.of(
                "times or sizes are left out, as the first " + MOST_HELD + " requests have none")
            : List.of();
  }

  private void start() {
    started = true;
    line(
        (held.get(0).source().isEmpty() ? "dst" : "src,dst")
            + (times ? ",time_s" : "")
            + (sizes ? ",bytes" : ""));
    held.forEach(row -> write(row.source(), row.destination(), row.picos(), row.bytes()));
    held.clear();
  }

  private void write(String source, String destination, long picos, long bytes) {
    StringBuilder row = new StringBuilder();
    if (!source.isEmpty()) {
      row.append(cell(source, false)).append(',');
    }
    // Only a two-sided network has such a pair. Without the quotes it would be a self-loop.
    row.append(cell(destination, destination.equals(source)));
    if (times) {
      row.append(',');
      if (picos != UNKNOWN) {
        row.append(BigDecimal.valueOf(picos, 12).stripTrailingZeros().toPlainString());
      }
    }
    if (sizes) {
      row.append(',').append(bytes == UNKNOWN ? "" : Long.toString(bytes));
    }
    dropped |= (!times && picos != UNKNOWN) || (!sizes && bytes != UNKNOWN);
    line(row.toString());
  }

  /** Quotes whatever a reader could take for something other than a label. */
  private static String cell(String label, boolean always) {
    boolean quote = always || !Labels.plain(label).equals(label);
    if (!quote && NUMERIC.matcher(label).matches()) {
      return label;
    }
    if (UNWRITABLE.matcher(label).find()) {
      throw new BadInputException(
          "the label " + Names.quote(label) + " holds a character that CSV text cannot carry");
    }
    String text = needsGuard(label) ? "'" + label : label;
    return quote
            || SPECIAL.matcher(text).find()
            || CellValues.isMissing(text)
            || text.equals("dst")
            || FooterFilter.isOpening(text)
        ? '"' + text.replace("\"", "\"\"") + '"'
        : text;
  }

  private void line(String text) {
    try {
      out.write(text + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
