package org.rotortree.traffic.internal.graphs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rotortree.traffic.internal.context.FormatIds;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.text.CellSplitter;
import org.rotortree.traffic.internal.text.InputViews;
import org.rotortree.traffic.internal.text.LineReader.Line;
import org.rotortree.traffic.internal.text.Rows.Row;
import org.rotortree.traffic.internal.text.SampledRows;

/**
 * Hands a graph's lines to the table reader, without the notation that graph tools put around their
 * cells.
 */
final class GraphTable {
  private static final Pattern RULE = Pattern.compile("\\s*(%.*|[|:\\s-]+|[\\[\\],\\s]+)");
  private static final Pattern ATTRIBUTES = Pattern.compile("[\\s,;]\"?\\{(['\"].*)?}\"?\\s*$");
  private static final Pattern BRACKETED =
      Pattern.compile("\\s*+[\\[(]++([^\\[\\]()]*+)[\\])]++[,\\s]*");
  private static final Pattern TUPLE = Pattern.compile("\\([^()\",]*+,[^()\"]*+\\)");
  private static final Pattern BETWEEN_TUPLES = Pattern.compile("(?<=\\)\")[ ,]++|[ ,]++(?=\"\\()");
  private static final Pattern ARROW =
      Pattern.compile("\\s*+([^\\s,;]{1,999}?)\\s*+(?:<?-{1,3}>|--)\\s*+([^\\s,;]++)[;\\s]*");
  private static final Pattern LATE_COMMENT = Pattern.compile("^([^,;\"#]*) #\\s.*");

  private GraphTable() {}

  static boolean isComment(Line line) {
    return line.isComment() || RULE.matcher(line.text()).matches();
  }

  /**
   * The rows, with any header. Empty columns at the left are dropped, and so is a title that is of
   * another width.
   */
  static List<Row> rows(List<Line> lines, ReadContext outer) throws IOException {
    StringBuilder text = new StringBuilder();
    long number = 1;
    for (Line line : lines) {
      text.append("\n".repeat((int) (line.number() - number))).append(plain(line.text()));
      number = line.number();
    }
    // A rack may be called "server", so headers are left to those who know the racks.
    ReadContext context =
        new ReadContext(
            outer.file,
            TraceOptions.of(FormatIds.CSV, TraceOptions.Detail.NONE).withoutHeader(),
            (source, destination, picos, bytes) -> false);
    SampledRows table =
        new InputViews(
                new BufferedInputStream(
                    new ByteArrayInputStream(text.append('\n').toString().getBytes(UTF_8))),
                context)
            .table()
            .sample();
    int margin = 0;
    while (margin < table.width() && table.column(margin).stream().allMatch(String::isEmpty)) {
      margin++;
    }
    List<Row> rows = new ArrayList<>();
    // Equal cells share one string, or a large matrix would fill the heap.
    Map<String, String> shared = new HashMap<>();
    for (Row row = table.next(); row != null; row = table.next()) {
      int from = row.cells().stream().limit(margin).allMatch(String::isEmpty) ? margin : 0;
      // A line of counts may have blanks where the rest has another delimiter.
      List<String> cells =
          row.cells().size() == 1 && row.cell(0).matches("[\\d ]+")
              ? CellSplitter.words(row.cell(0))
              : row.cells();
      rows.add(
          new Row(
              cells.stream()
                  .skip(from)
                  .map(cell -> shared.computeIfAbsent(cell, same -> same))
                  .toList(),
              row.line(),
              row.text(),
              row.quoted()));
    }
    context.notes.forEach(note -> outer.notes.add(note.replace("a request", "a circuit")));
    return rows;
  }

  private static String plain(String line) {
    String text = LATE_COMMENT.matcher(line.replace('\u00a0', ' ')).replaceFirst("$1");
    String bare = text.indexOf('{') < 0 ? text : ATTRIBUTES.matcher(text).replaceFirst("");
    Matcher bracketed = BRACKETED.matcher(bare);
    if (bracketed.matches()) {
      return bracketed.group(1).replace('\'', '"');
    }
    if (!bare.contains("\"") && (bare.startsWith("(") || bare.length() < text.length())) {
      // networkx names the nodes of a grid (0, 1). Tabs keep those commas from passing for
      // delimiters.
      String quoted = TUPLE.matcher(bare).replaceAll("\"$0\"");
      return quoted.equals(bare) ? bare : BETWEEN_TUPLES.matcher(quoted).replaceAll("\t");
    }
    Matcher arrow = ARROW.matcher(bare);
    return (bare.contains("--") || bare.contains("->")) && arrow.matches()
        ? arrow.group(1) + "\t" + arrow.group(2)
        : bare;
  }

  /** The cells up to the last that is not empty. */
  static List<String> filled(Row row) {
    return row.cells().subList(0, CellSplitter.width(row.cells()));
  }
}
