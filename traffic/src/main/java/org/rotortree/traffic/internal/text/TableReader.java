package org.rotortree.traffic.internal.text;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;
import org.rotortree.traffic.TraceTimeUnit;
import org.rotortree.traffic.internal.Labels;
import org.rotortree.traffic.internal.RequestSink;
import org.rotortree.traffic.internal.context.FormatIds;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.context.TraceOptions.Role;
import org.rotortree.traffic.internal.text.CellValues.Kind;
import org.rotortree.traffic.internal.text.Rows.Row;

/** Turns rows into requests. */
public final class TableReader {
  private final ReadContext context;
  private final List<String> names;
  private final ColumnRoles columns;
  private final SampledRows sample;
  private final boolean json;
  private final ColumnLayout layout;
  private double replyBytes;
  private long replies;

  private TableReader(
      SampledRows sample,
      List<String> names,
      ColumnLayout layout,
      boolean json,
      ReadContext context) {
    this.sample = sample;
    this.names = names;
    this.layout = layout;
    this.json = json;
    this.context = context;
    columns = new ColumnRoles(names, sample, context);
  }

  /**
   * Reads a table of text to its end, and returns the number of rows below its header.
   *
   * @param known its column names where they are no row of it; null to look for a header
   */
  public static long read(
      SampledRows sample, @Nullable List<String> known, ColumnLayout layout, ReadContext context)
      throws IOException {
    return read(sample, known, layout, false, context);
  }

  /** In {@code json}, every string is a label as it stands. */
  public static long read(
      SampledRows sample,
      @Nullable List<String> known,
      ColumnLayout layout,
      boolean json,
      ReadContext context)
      throws IOException {
    List<String> names =
        known != null
            ? known
            : sample.size() == 0 ? List.of() : HeaderDetector.take(sample, context);
    return sample.size() == 0
        ? 0
        : new TableReader(sample, names, layout, json, context).readRows();
  }

  private long readRows() throws IOException {
    boolean toldMatrix = context.options.format().equals(FormatIds.MATRIX);
    columns.prefer(layout.names());
    columns.assume(
        toldMatrix && !ColumnNames.namesAnEnd(names)
            ? List.of(Role.SRC, Role.DST, Role.WEIGHT)
            : layout.positions());
    columns.infer(json);
    columns.report();
    context.twoSided = layout.twoSided();
    int time = columns.of(Role.TIME);
    boolean weighted =
        context.options.columns().containsKey(Role.WEIGHT)
            || (context.options.detects() && time == ColumnRoles.NONE);
    MeasuredCells cells =
        new MeasuredCells(
            Stream.of(Role.TIME, Role.SIZE, Role.WEIGHT)
                .map(columns::of)
                .filter(column -> column != ColumnRoles.NONE)
                .flatMap(column -> sample.column(column).stream())
                .toList(),
            context);
    if (toldMatrix || (weighted && columns.of(Role.WEIGHT) != ColumnRoles.NONE)) {
      context.format(FormatIds.MATRIX);
      return readMatrix(cells);
    }
    if (columns.width() == 1 && !json) {
      context.format(FormatIds.LABELS);
    }
    boolean timed = time != ColumnRoles.NONE && context.wantsTimes();
    Function<String, @Nullable BigDecimal> times =
        timed ? announceTimes(time, cells) : cells::number;
    int size = context.wantsSizes() ? columns.of(Role.SIZE) : ColumnRoles.NONE;
    long unitBytes = cells.unitBytes(size == ColumnRoles.NONE ? "" : columns.name(size));
    SingleElementCheck check = new SingleElementCheck();
    try {
      return forEachPair(
          (row, source, destination) -> {
            check.add(source, destination);
            BigDecimal at = timed ? time(row.cell(time), times) : null;
            long reply = source.isEmpty() || source.equals(destination) ? 0 : reply(row, cells);
            long bytes =
                size == ColumnRoles.NONE
                    ? RequestSink.UNKNOWN
                    : cells.bytes(row.cell(size), unitBytes);
            context.request(source, destination, at, bytes);
            if (reply > 0) {
              context.request(
                  destination, source, at, context.wantsSizes() ? reply : RequestSink.UNKNOWN);
            }
          });
    } finally {
      if (replies > 0) {
        context.notes.add(
            String.format(
                Locale.ROOT,
                "%,.0f reply bytes, in %,d of the rows, are left out; --replies adds them as flows the other way",
                replyBytes,
                replies));
      } else if (context.options.flows().replies() && columns.of(Role.REPLY) == ColumnRoles.NONE) {
        context.notes.add("no column holds reply bytes, so --replies adds nothing");
      }
      if (!context.feedsFabric()
          && layout.names().isEmpty()
          && !context.options.columns().keySet().containsAll(List.of(Role.SRC, Role.DST))) {
        check.report(context);
      }
    }
  }

  /** The bytes to send the other way. Those that are not asked for are only counted. */
  private long reply(Row row, MeasuredCells cells) {
    String cell =
        columns.of(Role.REPLY) == ColumnRoles.NONE ? "" : row.cell(columns.of(Role.REPLY));
    if (CellValues.isMissing(cell)) {
      return 0;
    }
    if (context.options.flows().replies()) {
      return cells.bytes(cell, cells.unitBytes(""));
    }
    BigDecimal bytes = cells.number(cell);
    if (bytes != null && bytes.signum() > 0) {
      replies++;
      replyBytes += bytes.doubleValue();
    }
    return 0;
  }

  /** Tells the reading the unit of the times, and returns their parser. */
  private Function<String, @Nullable BigDecimal> announceTimes(int column, MeasuredCells measured) {
    List<String> cells = sample.column(column);
    if (cells.stream().anyMatch(cell -> CellValues.kindOf(cell) == Kind.DATE)) {
      context.timesInSeconds();
      return new DateParser(cells)::seconds;
    }
    if (2 * cells.stream().filter(MeasuredCells::hasTimeUnit).count() >= cells.size()) {
      context.timesInSeconds();
      return measured::seconds;
    }
    TraceTimeUnit unit =
        layout.unit() != null ? layout.unit() : ColumnNames.unitOf(columns.name(column));
    // Collectors can be set to write epoch milliseconds; as seconds these are past the year 30000.
    boolean millis = layout.unit() == TraceTimeUnit.S && cells.get(0).matches("\\d{13}");
    if (millis) {
      context.timesGuessedIn(TraceTimeUnit.MS, "they have 13 digits");
    } else {
      context.timesPerhapsIn(unit);
    }
    return measured::number;
  }

  private long readMatrix(MeasuredCells cells) throws IOException {
    if (columns.of(Role.WEIGHT) == ColumnRoles.NONE) {
      throw context.refuseFile(
          "no column is named as the probability; choose one with --weight-column");
    }
    PairSampler matrix = new PairSampler(context);
    long rows =
        forEachPair(
            (row, source, destination) ->
                matrix.add(source, destination, cells.plain(row.cell(columns.of(Role.WEIGHT)))));
    matrix.sample();
    return rows;
  }

  private interface PairAction {
    void take(Row row, String source, String destination);
  }

  private long forEachPair(PairAction action) throws IOException {
    int from = columns.of(Role.SRC);
    int to = columns.of(Role.DST);
    boolean pairs = from != ColumnRoles.NONE;
    int width = columns.width();
    boolean guessedList = width == 1 && !json && context.options.detects();
    LabelCells labels = json ? null : new LabelCells(sample, names, from, to, context);
    long rows = 0;
    for (Row row = sample.next(); row != null; row = sample.next(), rows++) {
      context.line = row.line();
      if (row.cells().size() != width
          && (row.cells().size() < width || CellSplitter.width(row.cells()) > width)) {
        throw context.refuse(
            "this row has "
                + row.cells().size()
                + " cells where the table has "
                + width
                + (json
                    ? ""
                    : ": "
                        + Names.quote(row.text())
                        + "; the file is truncated or ragged. If each line is one label, add --format labels"));
      }
      String source = !pairs ? "" : labels == null ? jsonLabel(row, from) : labels.label(row, from);
      String destination = labels == null ? jsonLabel(row, to) : labels.label(row, to);
      if (destination.isEmpty() || (pairs && source.isEmpty())) {
        context.skip("no source or destination");
      } else if (pairs
          && destination.equals(columns.name(to))
          && source.equals(columns.name(from))
          && !sample.isLiteral(row)) {
        context.skip("repeated header");
      } else if (guessedList
          && !sample.isLiteral(row)
          && (destination.indexOf('\t') >= 0
              || (destination.indexOf(' ') + destination.indexOf(';') > -2
                  && destination.matches("[\\d.]+[ ;]+[\\d. ;]+")))) {
        throw context.refuse(
            "this line looks like a row of a table, and most do not. If each line is one label, add --format labels");
      } else {
        // This is how an export marks two hosts of one number.
        context.twoSided =
            layout.twoSided()
                || (pairs
                    && row.quoted().get(to)
                    && !row.quoted().get(from)
                    && sample.hasExportHeader()
                    && CellValues.kindOf(source) == Kind.WHOLE);
        action.take(row, source, destination);
      }
    }
    return rows;
  }

  private static String jsonLabel(Row row, int column) {
    return row.quoted().get(column) ? row.cell(column) : Labels.plain(row.cell(column));
  }

  private @Nullable BigDecimal time(String cell, Function<String, @Nullable BigDecimal> parser) {
    BigDecimal time = parser.apply(cell);
    if (time == null) {
      context.unreadable("a time, such as 12.5 or 2024-01-31T09:30:00Z", cell);
    }
    return time;
  }

  /** Warns when no source has two destinations, which is how wrongly guessed columns often look. */
  private static final class SingleElementCheck {
    private static final int FEWEST_ROWS = 20;
    private static final int MOST_SOURCES = 1 << 18;

    // Hashes stand for the labels, to keep this small.
    private final Long2LongOpenHashMap destinations = new Long2LongOpenHashMap();
    private boolean varied;
    private long rows;

    void add(String source, String destination) {
      if (!varied && destinations.size() < MOST_SOURCES && !source.equals(destination)) {
        long from = hash(source);
        long to = hash(destination);
        varied = destinations.getOrDefault(from, to) != to;
        destinations.put(from, to);
        rows++;
      }
    }

    private static long hash(String label) {
      return label.chars().asLongStream().reduce(1, (hash, c) -> (hash + c) * 0x9e3779b97f4a7c15L);
    }

    void report(ReadContext context) {
      if (!varied && rows >= FEWEST_ROWS) {
        context.notes.add(
            "warning: read this way, "
                + rows
                + " requests leave every tree with one element; check --src-column, --dst-column and --format");
      }
    }
  }
}
