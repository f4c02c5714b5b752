package org.rotortree.traffic.internal.read;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.traffic.internal.read.Cells.Kind;

/**
 * The first line of a Sinalgo or CBNet file, {@code nodes,requests}, which looks like a request. It
 * is judged from the first rows, and the judgement is checked against the whole file's length.
 */
record Sinalgo(long requests, boolean tookFirstRow, long line, Reading reading) {
  /** Null if the first row cannot be such a line. */
  static @Nullable Sinalgo suspect(Sample sample, Reading reading) {
    TraceOptions options = reading.options;
    boolean told = options.format() == TraceFormat.SINALGO;
    if (!told
        && (options.format() != TraceFormat.AUTO || options.header() != TraceOptions.Header.AUTO)) {
      return null;
    }
    Rows.Row first = sample.first();
    if (Splitter.width(first.cells()) != 2
        || !(first.cell(0) + " " + first.cell(1)).matches("\\d{1,18} \\d{1,18}")) {
      if (told) {
        throw reading.refuseAt(
            first.line(), "a Sinalgo file starts with two counts, nodes and requests");
      }
      return null;
    }
    long nodes = Long.parseLong(first.cell(0));
    long requests = Long.parseLong(first.cell(1));
    boolean numeric =
        sample.size() > 1 && sample.kind(0) == Kind.WHOLE && sample.kind(1) == Kind.WHOLE;
    double highest =
        Stream.concat(sample.below(0).stream(), sample.below(1).stream())
            .map(Cells::number)
            .filter(Objects::nonNull)
            .mapToDouble(BigDecimal::doubleValue)
            .max()
            .orElse(0);
    if (!told && (!numeric || highest > (double) nodes || nodes < 2)) {
      return null;
    }
    boolean exact =
        sample.whole()
            && requests == sample.size() - 1
            && (double) Math.max(nodes, requests) > highest;
    boolean taken = told || exact || (nodes >= 8 && requests >= 2 * nodes);
    if (taken) {
      sample.removeFirst();
      reading.traits.put("header", "yes, line " + first.line() + " counts nodes and requests");
      if (!told) {
        reading.notes.add(
            "line "
                + first.line()
                + " is taken as Sinalgo's count of nodes and requests; if it is a request, add --header no");
      }
    }
    return new Sinalgo(requests, taken, first.line(), reading);
  }

  void verify(long rows) {
    if (tookFirstRow && rows != requests) {
      throw reading.refuseAt(
          line,
          "this line announces "
              + requests
              + " requests, and "
              + rows
              + " follow, so the file may be truncated. To read it anyway add --format csv with --header yes, or with --header no if the line is a request");
    }
    if (!tookFirstRow && rows - 1 == requests) {
      throw reading.refuseAt(
          line,
          "this is ambiguous: the line could be a request, or Sinalgo's count of nodes and requests; add --header no or --format sinalgo");
    }
  }
}
