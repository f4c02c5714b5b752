package org.rotortree.traffic.internal.text;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.context.FormatIds;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.text.LineReader.Line;
import org.rotortree.traffic.internal.text.Rows.Row;

/** Finds the delimiter of a text, and where its table starts below any title. */
final class TableFinder {
  private static final String DELIMITERS = "\t;,| ";
  private static final int MOST_TITLE_LINES = 12;
  private static final int MOST_LINES_PER_ROW = ReadContext.LONGEST_LABEL + 100;

  private final LineReader lines;
  private final ReadContext context;
  private final List<Line> content;
  private final List<Line> sample;

  private TableFinder(LineReader lines, ReadContext context) throws IOException {
    this.lines = lines;
    this.context = context;
    sample = lines.sample();
    content =
        sample.stream()
            .filter(line -> !line.isComment() && !line.text().matches("sep=.|% .*|%%.*"))
            .toList();
  }

  static DelimitedRows open(LineReader lines, ReadContext context) throws IOException {
    TableFinder text = new TableFinder(lines, context);
    while (text.content.isEmpty() && !text.sample.isEmpty()) {
      text.skipTo(text.sample.get(text.sample.size() - 1).number() + 1);
      text = new TableFinder(lines, context);
    }
    return text.content.isEmpty()
        ? new DelimitedRows(new SampledRows(() -> null), null, ',')
        : text.find();
  }

  private DelimitedRows find() throws IOException {
    if (content
        .get(0)
        .text()
        .matches("(?i)\\s*<(\\?xml|!doctype|html).*|version https://git-lfs.*")) {
      throw context.refuseFile(
          "this is a web page, XML or a Git LFS pointer, not a trace; download the raw file");
    }
    if (isExport()) {
      return table(new CellSplitter(','), content.get(0));
    }
    List<CellSplitter> splitters =
        (context.options.format().equals(FormatIds.LABELS)
                ? "" + CellSplitter.WHOLE_LINE
                : context.options.delimiter() != null
                    ? "" + context.options.delimiter()
                    : DELIMITERS)
            .chars()
            .mapToObj(delimiter -> new CellSplitter((char) delimiter))
            .toList();
    for (CellSplitter splitter : splitters) {
      Line header =
          context.options.header() == TraceOptions.Header.NO ? null : namedHeader(splitter);
      if (header != null) {
        return table(splitter, header);
      }
    }
    CellSplitter splitter =
        splitters.stream()
            .filter(candidate -> usualWidth(candidate) > 1)
            .findFirst()
            .orElse(splitters.size() == 1 ? splitters.get(0) : new CellSplitter(','));
    if (splitter.delimiter == '\t'
        && splitters.size() > 1
        && !even(splitter)
        && even(new CellSplitter(' '))) {
      splitter = new CellSplitter(' ');
    }
    return table(splitter, firstBelowTitle(splitter));
  }

  /** An export's labels may hold anything, so they get no say in its delimiter or header. */
  private boolean isExport() {
    CellSplitter comma = new CellSplitter(',');
    return !context.options.format().equals(FormatIds.LABELS)
        && context.options.delimiter() == null
        && content.get(0).number() == 1
        && ExportWriter.isHeader(content.get(0).text())
        && (content.size() == 1
            || content.get(1).text().contains("\"")
            || cells(comma, content.get(1)).size() == cells(comma, content.get(0)).size());
  }

  private static List<String> cells(CellSplitter splitter, Line line) {
    return Objects.requireNonNullElse(
        splitter.split(
            line.isComment()
                ? line.text().replaceFirst("^\\s*(#+(fields)?|//) *\t?", "")
                : line.text()),
        List.of());
  }

  /**
   * A line near the top with known column names, and rows of its width below. It may be a comment.
   */
  private @Nullable Line namedHeader(CellSplitter splitter) {
    long lastAllowed = content.get(Math.min(content.size() - 1, MOST_TITLE_LINES)).number();
    Line found = null;
    for (Line line : sample) {
      if (line.number() > lastAllowed
          || (line.isComment() && line.number() > content.get(0).number())) {
        break;
      }
      List<String> names = cells(splitter, line);
      List<Integer> below =
          content.stream()
              .filter(other -> other.number() > line.number())
              .limit(3)
              .map(other -> cells(splitter, other).size())
              .toList();
      boolean fits =
          below.isEmpty()
              || below.stream()
                  .anyMatch(width -> width == names.size() || width == CellSplitter.width(names));
      boolean named = names.size() > 1 && fits && ColumnNames.namesAnEnd(names);
      if (named) {
        found = line;
      } else if (found != null && !found.isComment()) {
        break;
      }
    }
    // Rows of the same width above it are data, unless they are a title or the names of groups.
    long above = found == null ? 0 : rowsLike(splitter, found);
    return above > 1 && usualWidth(splitter) > 2
        ? null
        : above > MOST_TITLE_LINES / 2 ? null : found;
  }

  private long rowsLike(CellSplitter splitter, Line header) {
    int width = CellSplitter.width(cells(splitter, header));
    return content.stream()
        .filter(line -> line.number() < header.number())
        .map(line -> cells(splitter, line))
        .filter(row -> CellSplitter.width(row) == width && !row.contains(""))
        .count();
  }

  /** The width of at least half the rows; 1 if they have none in common. */
  private int usualWidth(CellSplitter splitter) {
    Map<Integer, Long> rows =
        content.stream()
            .map(line -> cells(splitter, line).size())
            .collect(Collectors.groupingBy(width -> width, TreeMap::new, Collectors.counting()));
    return rows.entrySet().stream()
        .filter(entry -> 2 * entry.getValue() >= content.size())
        .mapToInt(Map.Entry::getKey)
        .max()
        .orElse(1);
  }

  private boolean even(CellSplitter splitter) {
    return content.stream().map(line -> cells(splitter, line).size()).distinct().count() == 1;
  }

  /** A title is words, on lines of another width than the table's. */
  private Line firstBelowTitle(CellSplitter splitter) {
    int width = usualWidth(splitter);
    int first = 0;
    while (width > 1 && first < Math.min(MOST_TITLE_LINES, content.size() - 1)) {
      List<String> row = cells(splitter, content.get(first));
      boolean narrow =
          row.size() != width
              || (CellSplitter.width(row) < 2
                  && CellSplitter.width(cells(splitter, content.get(content.size() - 1))) > 1);
      if (!narrow || !content.get(first).text().matches(".*\\p{L}{3}.*")) {
        break;
      }
      first++;
    }
    return content.get(first);
  }

  private void skipTo(long number) throws IOException {
    for (Line line : sample) {
      if (line.number() < number) {
        lines.next();
        context.skip(content.contains(line) ? "title" : "comment");
      }
    }
  }

  private DelimitedRows table(CellSplitter splitter, Line first) throws IOException {
    skipTo(first.number());
    if (splitter.delimiter != CellSplitter.WHOLE_LINE
        && (usualWidth(splitter) > 1 || cells(splitter, first).size() > 1)) {
      context.traits.put("delimiter", splitter.name());
    }
    List<String> commented = null;
    if (first.isComment()) {
      lines.next();
      commented = cells(splitter, first);
      context.traits.put("header", "yes, in a comment");
    }
    Rows rows = () -> row(splitter);
    return new DelimitedRows(
        new SampledRows(
            splitter.delimiter == CellSplitter.WHOLE_LINE ? rows : new FooterFilter(rows, context)),
        commented,
        splitter.delimiter);
  }

  private @Nullable Row row(CellSplitter splitter) throws IOException {
    for (Line line = lines.nextContent(); line != null; line = lines.nextContent()) {
      String text = line.text();
      List<String> cells = splitter.split(text);
      for (int joined = 0; cells == null; joined++) {
        Line more =
            joined < MOST_LINES_PER_ROW && text.length() < LineReader.LONGEST ? lines.next() : null;
        if (more == null) {
          throw context.refuseAt(
              line.number(), "a quote is misplaced or never closed in " + Names.quote(line.text()));
        }
        text = text + more.gap() + more.text();
        cells = more.text().contains("\"") ? splitter.split(text) : null;
      }
      if (CellSplitter.width(cells) > 0) {
        return new Row(cells, line.number(), text, splitter.quoted());
      }
      context.skip(ReadContext.BLANK);
    }
    return null;
  }
}
