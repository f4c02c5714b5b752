package org.rotortree.traffic.internal.read;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.traffic.internal.read.Cells.Kind;
import org.rotortree.traffic.internal.read.Rows.Row;
import org.rotortree.traffic.internal.read.TraceOptions.Role;
import org.rotortree.traffic.internal.read.TraceOptions.Unit;

/** Turns rows into requests. */
final class Table {
  private final Reading reading;
  private final List<String> names;
  private final Columns columns;
  private final Sample sample;
  private final boolean json;
  private boolean dates;

  private Table(Sample sample, List<String> names, boolean json, Reading reading) {
    this.sample = sample;
    this.names = names;
    this.json = json;
    this.reading = reading;
    columns = new Columns(names, sample, reading);
  }

  /**
   * Reads a table to its end.
   *
   * @param known its column names where they are no row of it; null to look for a header
   * @param container CSV, JSON or JSONL
   */
  static void read(Rows rows, @Nullable List<String> known, TraceFormat container, Reading reading)
      throws IOException {
    Sample sample = new Sample(rows);
    boolean json = container != TraceFormat.CSV;
    if (sample.size() == 0) {
      return;
    }
    if (known == null && DenseMatrix.recognises(sample, reading)) {
      DenseMatrix.read(sample, reading);
      return;
    }
    Sinalgo sinalgo = json || known != null ? null : Sinalgo.suspect(sample, reading);
    boolean counted = sinalgo != null && sinalgo.tookFirstRow();
    List<String> names =
        known != null ? known : counted ? List.of() : Headers.take(sample, reading);
    if (known != null && !json) {
      reading.traits.put("header", "yes, in a comment");
    }
    if (sample.size() > 0) {
      Table table = new Table(sample, names, json, reading);
      long count = table.read(counted ? TraceFormat.SINALGO : container);
      if (sinalgo != null) {
        sinalgo.verify(count);
      }
    }
  }

  private long read(TraceFormat container) throws IOException {
    TraceFormat told = reading.options.format();
    boolean htsim = told == TraceFormat.HTSIM || (told == TraceFormat.AUTO && looksLikeHtsim());
    if (htsim) {
      columns.assume(Role.SRC, Role.DST, Role.SIZE, Role.TIME);
    } else if (told == TraceFormat.MATRIX && !ColumnNames.namesAnEnd(names)) {
      columns.assume(Role.SRC, Role.DST, Role.WEIGHT);
    }
    columns.infer(json);
    columns.report();
    boolean matrix =
        told == TraceFormat.MATRIX
            || reading.options.columns().containsKey(Role.WEIGHT)
            || (told == TraceFormat.AUTO && columns.of(Role.TIME) == Columns.NONE);
    if (told == TraceFormat.MATRIX || (matrix && columns.of(Role.WEIGHT) != Columns.NONE)) {
      return readMatrix();
    }
    reading.format(
        htsim ? TraceFormat.HTSIM : columns.width() == 1 && !json ? TraceFormat.LABELS : container);
    int time = columns.of(Role.TIME);
    if (time != Columns.NONE && reading.wantsDetail()) {
      dates = sample.column(time).stream().anyMatch(cell -> Cells.kindOf(cell) == Kind.DATE);
      if (dates) {
        reading.timesInSeconds();
      } else {
        reading.timesIn(htsim ? Unit.NS : ColumnNames.unitOf(columns.name(time)));
      }
    }
    if (htsim && told == TraceFormat.AUTO) {
      reading.notes.add(
          "the four columns are taken to be htsim's: source, destination, bytes, start in ns; see --format and the column options");
    }
    int size = columns.of(Role.SIZE);
    boolean detail = reading.wantsDetail();
    return forEachPair(
        (row, source, destination) ->
            reading.request(
                source,
                destination,
                detail && time != Columns.NONE ? time(row.cell(time)) : null,
                detail && size != Columns.NONE ? bytes(row.cell(size)) : RequestSink.UNKNOWN));
  }

  /**
   * Four columns of numbers: two of hosts, then a size and a start, of which only the start may
   * rise throughout.
   */
  private boolean looksLikeHtsim() {
    if (json
        || !names.isEmpty()
        || columns.width() != 4
        || !"space".equals(reading.traits.get("delimiter"))
        || !reading.options.columns().isEmpty()
        || !IntStream.range(0, 4).allMatch(column -> sample.kind(column) == Kind.WHOLE)
        || !Cells.rise(sample.column(3))) {
      return false;
    }
    boolean clockFirst =
        sample.size() > 3
            && Cells.rise(sample.column(0))
            && Set.copyOf(sample.column(3)).size() == 1
            && Set.copyOf(sample.column(0)).size() > 1
            && !sample.first().cell(3).equals("0");
    return !clockFirst
        && Stream.concat(sample.column(0).stream(), sample.column(1).stream())
            .allMatch(host -> host.length() < 8);
  }

  private long readMatrix() throws IOException {
    if (columns.of(Role.WEIGHT) == Columns.NONE) {
      throw reading.refuseFile(
          "no column is named as the probability; choose one with --weight-column");
    }
    Matrix matrix = new Matrix(reading);
    long rows =
        forEachPair(
            (row, source, destination) ->
                matrix.add(source, destination, row.cell(columns.of(Role.WEIGHT))));
    matrix.sample();
    return rows;
  }

  private interface PairAction {
    void take(Row row, String source, String destination);
  }

  private long forEachPair(PairAction action) throws IOException {
    int from = columns.of(Role.SRC);
    int to = columns.of(Role.DST);
    int width = columns.width();
    boolean guessedList = width == 1 && !json && reading.options.format() == TraceFormat.AUTO;
    long rows = 0;
    for (Row row = sample.next(); row != null; row = sample.next(), rows++) {
      reading.line = row.line();
      if (row.cells().size() != width
          && (row.cells().size() < width || Splitter.width(row.cells()) > width)) {
        throw reading.refuse(
            "this row has "
                + row.cells().size()
                + " cells where the table has "
                + width
                + (json
                    ? ""
                    : "; the file is truncated or ragged. If each line is one label, add --format labels"));
      }
      String source = from == Columns.NONE ? "" : row.cell(from);
      String destination = row.cell(to);
      if (destination.isEmpty() || (from != Columns.NONE && source.isEmpty())) {
        reading.skip("no source or destination");
      } else if (from != Columns.NONE
          && destination.equals(columns.name(to))
          && source.equals(columns.name(from))) {
        reading.skip("repeated header");
      } else if (guessedList
          && (destination.indexOf('\t') >= 0
              || (destination.indexOf(' ') + destination.indexOf(';') > -2
                  && destination.matches("[\\d.]+[ ;]+[\\d. ;]+")))) {
        throw reading.refuse(
            "this line looks like a row of a table, and most do not. If each line is one label, add --format labels");
      } else {
        action.take(row, source, destination);
      }
    }
    return rows;
  }

  private @Nullable BigDecimal time(String cell) {
    BigDecimal time = dates ? Cells.seconds(cell) : Cells.number(cell);
    if (time == null) {
      reading.unreadable("a time, such as 12.5 or 2024-01-31T09:30:00Z", cell);
    }
    return time;
  }

  private long bytes(String cell) {
    BigDecimal size = Cells.number(cell);
    if (size == null
        || size.signum() < 0
        || size.stripTrailingZeros().scale() > 0
        || size.doubleValue() > 1e18
        || cell.matches("[1-9]\\d{0,2}\\.000")) {
      reading.unreadable(
          "a whole number of bytes without separators (--size-column none ignores sizes)", cell);
      return RequestSink.UNKNOWN;
    }
    return size.longValue();
  }
}
