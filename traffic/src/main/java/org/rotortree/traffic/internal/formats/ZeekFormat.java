package org.rotortree.traffic.internal.formats;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;
import org.rotortree.traffic.TraceTimeUnit;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.context.TraceOptions.Role;
import org.rotortree.traffic.internal.json.JsonTraceReader;
import org.rotortree.traffic.internal.text.CellSplitter;
import org.rotortree.traffic.internal.text.ColumnLayout;
import org.rotortree.traffic.internal.text.InputViews;
import org.rotortree.traffic.internal.text.LineReader;
import org.rotortree.traffic.internal.text.LineReader.Line;
import org.rotortree.traffic.internal.text.Rows;
import org.rotortree.traffic.internal.text.Rows.Row;
import org.rotortree.traffic.internal.text.SampledRows;
import org.rotortree.traffic.internal.text.TableReader;

/** Zeek's logs of connections, in its own text form, as JSON, or as a table with its names. */
final class ZeekFormat {
  private static final Pattern JSON_KEY = Pattern.compile("\"(id[._])?orig_h\"\\s*:");
  private static final ColumnLayout LAYOUT =
      ColumnLayout.named(
          TraceTimeUnit.S,
          Map.of(
              Role.SRC,
              List.of("id.orig_h"),
              Role.DST,
              List.of("id.resp_h"),
              Role.TIME,
              List.of("ts"),
              Role.SIZE,
              List.of("orig_bytes"),
              Role.REPLY,
              List.of("resp_bytes")));

  private ZeekFormat() {}

  static boolean matches(InputViews input) throws IOException {
    return JsonTraceReader.startsJson(input.head())
        ? JSON_KEY.matcher(input.head()).find()
        : hasDirectives(input) || input.content(0).matches(".*\\bid[._]orig_h\\b.*");
  }

  private static boolean hasDirectives(InputViews input) throws IOException {
    return input.sampledLines().stream()
        .takeWhile(Line::isComment)
        .anyMatch(
            line -> line.text().matches("#separator \\S+\\s*|#fields\t.*\\bid\\.orig_h\\b.*"));
  }

  static void parse(InputViews input, ReadContext context) throws IOException {
    if (JsonTraceReader.startsJson(input.head())) {
      JsonTraceReader.read(input, LAYOUT, context);
    } else if (hasDirectives(input)) {
      LogRows rows = new LogRows(input.lines(), context);
      SampledRows sample = new SampledRows(rows);
      TableReader.read(sample, rows.names, LAYOUT, context);
    } else {
      input.table().read(LAYOUT, context);
    }
  }

  /** Zeek quotes nothing. Logs that were joined may each have their own fields. */
  private static final class LogRows implements Rows {
    private final LineReader lines;
    private final ReadContext context;
    private Pattern separator = Pattern.compile("\t");
    private String unset = "-";
    private List<String> names = List.of();
    private List<String> fields = List.of();
    private int[] places = {};

    LogRows(LineReader lines, ReadContext context) {
      this.lines = lines;
      this.context = context;
    }

    @Override
    public @Nullable Row next() throws IOException {
      for (Line line = lines.next(); line != null; line = lines.next()) {
        List<String> cells = List.of(separator.split(line.text(), -1));
        if (line.isComment()) {
          directive(line.text().strip(), cells);
        } else if (cells.size() < fields.size() || CellSplitter.width(cells) > fields.size()) {
          throw context.refuseAt(
              line.number(),
              "%s has %s cells where #fields names %s; the log is truncated or ragged"
                  .formatted(Names.quote(line.text()), cells.size(), fields.size()));
        } else {
          return new Row(
              Arrays.stream(places)
                  .mapToObj(at -> at < 0 ? "" : CellSplitter.clean(cells.get(at)))
                  .map(cell -> cell.equals(unset) ? "" : cell)
                  .toList(),
              line);
        }
      }
      return null;
    }

    private void directive(String text, List<String> cells) {
      if (text.matches("#separator \\S+")) {
        String code = text.substring("#separator ".length());
        separator =
            Pattern.compile(code.matches("(\\\\x\\p{XDigit}{2})+") ? code : Pattern.quote(code));
      } else if (cells.get(0).equals("#unset_field") && cells.size() > 1) {
        unset = cells.get(1).strip();
      } else if (cells.get(0).equals("#fields") && CellSplitter.width(cells) > 1) {
        fields = cells.subList(1, CellSplitter.width(cells)).stream().map(String::strip).toList();
        names = names.isEmpty() ? fields : names;
        places = names.stream().mapToInt(fields::indexOf).toArray();
      }
    }
  }
}
