package org.rotortree.traffic.internal.formats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;
import org.rotortree.traffic.TraceTimeUnit;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.context.TraceOptions.Role;
import org.rotortree.traffic.internal.text.CellSplitter;
import org.rotortree.traffic.internal.text.CellValues.Kind;
import org.rotortree.traffic.internal.text.ColumnLayout;
import org.rotortree.traffic.internal.text.InputViews;
import org.rotortree.traffic.internal.text.LineReader;
import org.rotortree.traffic.internal.text.LineReader.Line;
import org.rotortree.traffic.internal.text.Rows;
import org.rotortree.traffic.internal.text.Rows.Row;
import org.rotortree.traffic.internal.text.SampledRows;
import org.rotortree.traffic.internal.text.TableReader;

/**
 * The flow files of HPCC's simulator and its forks: a count, then {@code src dst priority port
 * bytes start_s}. The simulator reads only that many rows, so anything may follow them.
 */
final class HpccFormat {
  private static final Pattern COUNT = Pattern.compile("(\\d{1,18})(\\s*(#|//).*)?");
  private static final Pattern FLOW =
      Pattern.compile("(\\d+\\s+){3}(\\d[\\d.eE+-]*\\s+){1,3}\\d[\\d.eE+-]*");

  private HpccFormat() {}

  static boolean matches(InputViews input) throws IOException {
    return COUNT.matcher(input.content(0)).matches() && FLOW.matcher(input.content(1)).matches();
  }

  static void parse(InputViews input, ReadContext context) throws IOException {
    Matcher count = COUNT.matcher(input.content(0));
    if (!count.matches() || !matches(input)) {
      throw context.refuseFile(
          "an HPCC flow file is a count, then rows of: src dst priority port bytes start_s");
    }
    LineReader lines = input.lines();
    long line = requireNonNull(lines.nextContent()).number();
    SampledRows rows =
        new SampledRows(new CountedRows(lines, Long.parseLong(count.group(1)), line, context));
    if (rows.size() == 0) {
      return;
    }
    List<String> names = CellSplitter.words(names(rows));
    boolean packets = names.contains("packets");
    boolean sized = context.options.flows().sizeUnitBytes() != null;
    int start = names.indexOf("start_s");
    if (context.options.columns().isEmpty()) {
      context.notes.add(
          "the columns are taken to be HPCC's: "
              + String.join(" ", names)
              + (packets && !sized ? "; --size-unit, as in 1000B, turns packets into sizes" : ""));
    }
    // No simulation runs for days.
    boolean nanos =
        !context.options.columns().containsKey(Role.TIME)
            && rows.largest(start) >= 1e6
            && rows.kind(start) == Kind.WHOLE;
    if (nanos) {
      context.timesGuessedIn(TraceTimeUnit.NS, "a start is a million or more");
    }
    TableReader.read(
        rows,
        names,
        new ColumnLayout(
            nanos ? TraceTimeUnit.NS : null,
            sized ? Map.of(Role.SIZE, List.of("packets")) : Map.of(),
            List.of(),
            false),
        context);
  }

  /**
   * Forks drop the port, add a stop, or number their flows, as Parsimon does. HPCC's ancestor
   * counts packets. Only the values tell a size and a start from a start and a stop.
   */
  private static String names(SampledRows rows) {
    int width = rows.first().cells().size();
    int last = width - 1;
    boolean stops =
        rows.kind(last - 1) == Kind.FRACTION
            || rows.first().cell(last - 1).matches("\\d{1,2}\\.\\d+")
            || (rows.largest(last - 1) < 1000
                && rows.largest(last) <= 1e6
                && rows.all(row -> row.number(last - 1) <= row.number(last)));
    return switch (width) {
      case 5 -> "src dst priority bytes start_s";
      case 6 ->
          stops ? "src dst priority packets start_s stop_s" : "src dst priority port bytes start_s";
      default ->
          !stops && rows.largest(3) < 8 && rows.column(0).stream().distinct().count() == rows.size()
              ? "id src dst priority port bytes start_s"
              : "src dst priority port bytes start_s stop_s";
    };
  }

  private static final class CountedRows implements Rows {
    private final LineReader lines;
    private final long announced;
    private final long announcedAt;
    private final ReadContext context;
    private long given;

    CountedRows(LineReader lines, long announced, long announcedAt, ReadContext context) {
      this.lines = lines;
      this.announced = announced;
      this.announcedAt = announcedAt;
      this.context = context;
    }

    @Override
    public @Nullable Row next() throws IOException {
      Line line = lines.nextContent();
      if (given == announced) {
        for (; line != null; line = lines.nextContent()) {
          context.skip("beyond the count of flows");
        }
        return null;
      }
      if (line == null) {
        throw context.refuseCount(announcedAt, announced, "flows", given);
      }
      if (!FLOW.matcher(line.text().strip()).matches()) {
        throw context.refuseAt(
            line.number(),
            "%s is no flow, and line %s announces %s"
                .formatted(Names.quote(line.text()), announcedAt, announced));
      }
      given++;
      return new Row(CellSplitter.words(line.text()), line);
    }
  }
}
