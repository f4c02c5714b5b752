package org.rotortree.traffic.internal.text;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.text.LineReader.Line;

/** Finds the rows of a flow-size file, and in each the size and the cumulative share. */
public final class FlowSizeTable {
  private static final int MOST_CHARACTERS = 4 << 20;
  private static final String DELIMITERS = "\t;|, :";
  private static final Pattern COMMENT = Pattern.compile("^\\s*(#+|//|%+|```)\\s*");
  private static final Pattern LATE_COMMENT = Pattern.compile("\\s(#|//).*");
  private static final Pattern BEFORE_UNIT =
      Pattern.compile("(?i)(?<=\\d)[ \\u00a0](?=%|([kmgt]i?)?b\\b|bytes\\b)");
  private static final Pattern MEAN =
      Pattern.compile(
          "(?i)\\b(?:mean|average|avg)[^\\d]{0,30}(\\d[\\d.,]*(?:e\\+?\\d+)?(?: ?[kmgt]?i?b\\b)?)");
  private static final double MOST_PACKETS = 1e6;
  private static final String SIZE_NAME = ".*(size|byte|length|packet|pkt).*|[kmgt]i?b";
  private static final List<String> SHARE_NAMES =
      List.of(".*(cdf|cum).*", ".*(frac|percent|pct|prob|share|quantile|%).*");

  /** A row. Its share is as written, and {@code percent} if it has the sign. */
  public record Point(long line, double bytes, BigDecimal share, boolean percent) {}

  /**
   * A mean that stands above the points.
   *
   * @param alone whether it is a bare number, as in Homa's files, and no part of a title
   */
  public record Mean(long line, double bytes, boolean alone) {}

  /** There is at least one point. */
  public record Contents(List<Point> points, @Nullable Mean mean) {}

  private final ReadContext context;
  private final CellSplitter splitter;
  private final List<Line> above;
  private final List<Line> rows;
  private int sizeColumn;
  private int shareColumn;
  private int width;
  private long unitBytes = 1;

  private FlowSizeTable(List<Line> lines, ReadContext context) {
    this.context = context;
    splitter =
        DELIMITERS
            .chars()
            .mapToObj(delimiter -> new CellSplitter((char) delimiter))
            .max(
                Comparator.comparingLong(
                    one -> lines.stream().limit(1000).filter(line -> isPoint(one, line)).count()))
            .orElseThrow();
    above = lines.stream().takeWhile(line -> !isPoint(splitter, line)).toList();
    int end = lines.size();
    while (end > above.size() && isProse(lines.get(end - 1))) {
      end--;
    }
    rows = lines.subList(above.size(), end).stream().filter(line -> !isComment(line)).toList();
  }

  /** The unit is that of plain sizes; null leaves it to the file. */
  public static Contents read(LineReader reader, @Nullable Long unitBytes, ReadContext context)
      throws IOException {
    List<Line> lines = new ArrayList<>();
    long characters = 0;
    for (Line line = reader.next(); line != null; line = reader.next()) {
      characters += line.text().length() + 1;
      if (characters > MOST_CHARACTERS) {
        throw context.refuseAt(line.number(), "a flow-size file may have 4 MiB of text at most");
      }
      // A spreadsheet's empty row is all delimiters.
      if (!line.text().matches("[\\s,;|:\"=\\u00a0-]*")) {
        lines.add(line);
      }
    }
    FlowSizeTable table = new FlowSizeTable(lines, context);
    if (table.rows.isEmpty()) {
      context.line =
          lines.stream().filter(line -> !isComment(line)).mapToLong(Line::number).min().orElse(0);
      throw context.refuse(
          "the file holds no distribution; each line needs a size in bytes and the share of flows"
              + " up to that size, as in 1000 0.5");
    }
    table.findColumns(unitBytes);
    return table.contents();
  }

  private static boolean isComment(Line line) {
    return COMMENT.matcher(line.text()).lookingAt();
  }

  private static List<String> cells(CellSplitter splitter, Line line) {
    String text = COMMENT.matcher(line.text()).replaceFirst("").replace('\u00a0', ' ');
    text = BEFORE_UNIT.matcher(LATE_COMMENT.matcher(text).replaceFirst("")).replaceAll("");
    return Objects.requireNonNullElse(splitter.split(text), List.of(text));
  }

  private static boolean isPoint(CellSplitter splitter, Line line) {
    List<String> cells = cells(splitter, line);
    long numbers = cells.stream().filter(FlowSizeCells::isNumber).count();
    // A title may hold numbers among its words.
    return !isComment(line)
        && numbers > 1
        && (splitter.delimiter != ' ' || FlowSizeCells.isNumber(cells.get(0)));
  }

  /** A title or a footnote, and not a point that was mistyped. */
  private boolean isProse(Line line) {
    return isComment(line)
        || (!isPoint(splitter, line) && line.text().matches("[^\\d]*\\p{L}.*|\\d{4} \\p{L}{3}.*"));
  }

  private void findColumns(@Nullable Long toldUnit) {
    boolean threeColumns = false;
    List<String> first = cells(splitter, rows.get(0));
    List<String> names = header(CellSplitter.width(first));
    int[] filled = IntStream.range(0, first.size()).filter(i -> !first.get(i).isEmpty()).toArray();
    shareColumn =
        SHARE_NAMES.stream()
            .mapToInt(name -> named(names, name, -1))
            .filter(column -> column >= 0)
            .findFirst()
            .orElse(-1);
    sizeColumn = named(names, SIZE_NAME, shareColumn);
    width = Integer.MAX_VALUE;
    if (sizeColumn < 0 || shareColumn < 0) {
      sizeColumn = filled[0];
      shareColumn = filled[filled.length - 1];
      if (filled.length == 3
          && rows.stream()
              .filter(row -> isPoint(splitter, row))
              .allMatch(row -> cell(row, filled[1]).equals("1"))) {
        threeColumns = true;
      } else if (filled.length > 2) {
        throw context.refuseAt(
            rows.get(0).number(),
            "this line has %s values; keep the size and the cumulative share, or name them size_bytes and cdf in a header"
                .formatted(filled.length));
      }
    }
    if (names.isEmpty() || splitter.delimiter == ',') {
      // One cell too many may be half of a number, such as 0,5.
      width = Math.max(names.size(), CellSplitter.width(first));
    }
    Long unit =
        toldUnit != null || sizeColumn >= names.size() ? toldUnit : unitIn(names.get(sizeColumn));
    Double largest = FlowSizeCells.bytes(cell(rows.get(rows.size() - 1), sizeColumn), '.', 1);
    boolean packets = threeColumns && (largest == null || largest <= MOST_PACKETS);
    unitBytes = unit != null ? unit : packets ? FlowSizeCells.PACKET_BYTES : 1;
    if (toldUnit == null && unitBytes == FlowSizeCells.PACKET_BYTES) {
      context.note(
          "sizes are read as packets of 1,460 bytes, as in pFabric's files; if they are bytes, add --size-unit bytes");
    } else if (unit == null && threeColumns) {
      context.note(
          "sizes are read as bytes, as one is above a million; if they count packets, as in pFabric's files, add --size-unit packets");
    } else if (unit == null && above.stream().anyMatch(line -> loneNumber(line) != null)) {
      context.note(
          "sizes are read as bytes; if they count packets, as in Homa's DCTCP file, add --size-unit packets");
    }
  }

  /** The names on the line above the rows, which may be a comment. */
  private List<String> header(int columns) {
    for (int i = above.size() - 1; i >= 0; i--) {
      Line line = above.get(i);
      // Blanks may part the columns, and also a name from its unit.
      String text = line.text().replaceAll("(?i)(?<=flow) (?=size)|(?<=\\S) (?=[(\\[])", "_");
      List<String> names = cells(splitter, new Line(text, line.number(), ""));
      if (CellSplitter.width(names) >= columns
          && (splitter.delimiter != ' ' || names.size() == columns)) {
        return names.stream()
            .map(name -> name.replaceAll("(?<=[a-z]{2})(?=[A-Z])", "_").toLowerCase(Locale.ROOT))
            .toList();
      }
      if (!isComment(line)) {
        break;
      }
    }
    return List.of();
  }

  private static int named(List<String> names, String pattern, int except) {
    return IntStream.range(0, names.size())
        .filter(i -> i != except && names.get(i).matches(pattern))
        .findFirst()
        .orElse(-1);
  }

  /** The last unit counts, as in "packet size (bytes)". */
  private @Nullable Long unitIn(String name) {
    Long unit = null;
    for (String word : name.replaceAll("packet.size", "").split("[^a-z]+", -1)) {
      if (word.matches("(k|m|g|kilo|mega|giga)?bits?|log")) {
        throw context.refuseAt(
            above.get(above.size() - 1).number(),
            "the column " + Names.quote(name) + " is not in bytes; convert its sizes");
      }
      unit = FlowSizeCells.unit(word) == null ? unit : FlowSizeCells.unit(word);
    }
    return unit;
  }

  private String cell(Line line, int column) {
    List<String> cells = cells(splitter, line);
    return column < cells.size() ? cells.get(column) : "";
  }

  private @Nullable String loneNumber(Line line) {
    List<String> cells = cells(splitter, line);
    return !isComment(line)
            && CellSplitter.width(cells) == 1
            && FlowSizeCells.isNumber(cells.get(0))
        ? cells.get(0)
        : null;
  }

  private @Nullable Mean meanIn(Line line, char mark) {
    Matcher titled = MEAN.matcher(line.text());
    String lone = loneNumber(line);
    String text = lone != null ? lone : titled.find() ? titled.group(1) : "";
    Double bytes = FlowSizeCells.bytes(text, mark, unitBytes);
    return bytes == null ? null : new Mean(line.number(), bytes, lone != null);
  }

  private Contents contents() {
    Mean mean = null;
    Character mark = decimalMark();
    BigDecimal firstShare = FlowSizeCells.share(cell(rows.get(0), shareColumn));
    for (Line line : above) {
      if (mean == null || !mean.alone()) {
        Mean stated = meanIn(line, mark == null ? '.' : mark);
        mean = stated == null ? mean : stated;
        if (stated != null && stated.alone()) {
          continue;
        }
      }
      BigDecimal share = FlowSizeCells.share(cell(line, shareColumn));
      boolean fits = share != null && firstShare != null && share.compareTo(firstShare) <= 0;
      if (!isComment(line) && (fits || !isProse(line))) {
        // This says what is wrong with a first point that would otherwise pass for a title.
        point(line, mark);
      }
    }
    return new Contents(rows.stream().map(line -> point(line, mark)).toList(), mean);
  }

  /** Null if the file does not show it. */
  private @Nullable Character decimalMark() {
    for (Line row : rows) {
      if (cell(row, shareColumn).contains(",") || cell(row, sizeColumn).matches(".*\\..*\\..*")) {
        return ',';
      }
      if (cell(row, shareColumn).contains(".") || splitter.delimiter == ',') {
        return '.';
      }
    }
    return null;
  }

  private Point point(Line line, @Nullable Character mark) {
    String size = cell(line, sizeColumn);
    String share = cell(line, shareColumn);
    if (size.isEmpty() || share.isEmpty() || CellSplitter.width(cells(splitter, line)) > width) {
      throw context.refuseAt(
          line.number(),
          Names.quote(line.text()) + " is not a size and a share, as on the other lines");
    }
    if (mark == null && size.matches("[1-9]\\d{0,2}\\.\\d{3}")) {
      throw context.refuseAt(
          line.number(),
          "the point in " + Names.quote(size) + " may mark thousands or decimals; leave it out");
    }
    Double bytes = FlowSizeCells.bytes(size, mark == null ? '.' : mark, unitBytes);
    if (bytes == null) {
      throw context.refuseAt(line.number(), Names.quote(size) + " is not a size");
    }
    BigDecimal value = FlowSizeCells.share(share);
    if (value == null) {
      throw context.refuseAt(
          line.number(), Names.quote(share) + " is not a fraction or a percentage");
    }
    return new Point(line.number(), bytes, value, share.endsWith("%"));
  }
}
