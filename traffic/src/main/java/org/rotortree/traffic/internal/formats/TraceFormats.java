package org.rotortree.traffic.internal.formats;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.rotortree.traffic.TraceFormat;
import org.rotortree.traffic.internal.context.FormatIds;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.json.JsonTraceReader;
import org.rotortree.traffic.internal.packets.CaptureReader;
import org.rotortree.traffic.internal.text.CellSplitter;
import org.rotortree.traffic.internal.text.ColumnLayout;
import org.rotortree.traffic.internal.text.DelimitedRows;
import org.rotortree.traffic.internal.text.InputViews;
import org.rotortree.traffic.internal.text.SquareMatrix;
import org.rotortree.traffic.internal.unpack.Unpacker;

/** The one list of trace formats. */
public final class TraceFormats {
  private static final String MATRIX_MARKET = "matrix-market";

  // The first to recognise a file reads it; users' formats are asked before these. A view of the
  // input uses up the one before it, so formats that look at bytes come first, then those that look
  // at lines, then at a table.
  private static final List<TraceFormat> ALL =
      List.of(
          new TrigramFormat(),
          new InternalFormat(
              "pcap",
              input -> CaptureReader.recognises(Unpacker.peek(input.buffered(), 4)),
              (input, context) -> CaptureReader.read(input.buffered(), context)),
          new InternalFormat(
              FormatIds.AUTO,
              UnsupportedWorkloads::matches,
              (input, context) -> {
                throw context.refuseFile(UnsupportedWorkloads.advice(input));
              }),
          new InternalFormat("zeek", ZeekFormat::matches, ZeekFormat::parse),
          new InternalFormat("nfdump", NfdumpFormat::matches, NfdumpFormat::parse),
          json(FormatIds.JSON_LINES),
          json(FormatIds.JSON),
          new InternalFormat(MATRIX_MARKET, MatrixMarketFormat::matches, MatrixMarketFormat::parse),
          new InternalFormat("konect", KonectFormat::matches, KonectFormat::parse),
          new HtsimConnectionFormat(),
          new InternalFormat("goal", GoalFormat::matches, GoalFormat::parse),
          new InternalFormat("aws", AwsFlowLogFormat::matches, AwsFlowLogFormat::parse),
          new CoflowFormat(),
          new InternalFormat("hpcc", HpccFormat::matches, HpccFormat::parse),
          new InternalFormat(FormatIds.MATRIX, TraceFormats::isMatrix, TraceFormats::readMatrix),
          new InternalFormat("sinalgo", SinalgoFormat::matches, SinalgoFormat::parse),
          new InternalFormat("htsim", HtsimFlowFormat::matches, HtsimFlowFormat::parse),
          new InternalFormat("basic-sim", BasicSimFormat::matches, BasicSimFormat::parse),
          new InternalFormat(FormatIds.LABELS, TraceFormats::isLabelList, TraceFormats::readTable),
          new InternalFormat(FormatIds.CSV, anyOtherText -> true, TraceFormats::readTable));

  private TraceFormats() {}

  /** The choices of {@code --format}. */
  public static List<String> names() {
    return Stream.concat(Stream.of(FormatIds.AUTO), ALL.stream().map(TraceFormat::id).sorted())
        .distinct()
        .toList();
  }

  /** The format of that name, or for {@link FormatIds#AUTO} the one that recognises the input. */
  public static TraceFormat choose(String name, InputViews input) throws IOException {
    for (TraceFormat format : ALL) {
      if (name.equals(FormatIds.AUTO) ? format.recognises(input) : name.equals(format.id())) {
        return format;
      }
    }
    throw new IllegalArgumentException("no format is named " + name);
  }

  /** Has a format read the input. */
  public static void read(TraceFormat format, InputViews input, ReadContext context)
      throws IOException {
    context.format(format.id());
    if (!(format instanceof InternalFormat)) {
      context.hasNoColumns();
    }
    format.read(input, context);
  }

  /** A JSON document that holds an array of requests, or JSON Lines. */
  private static TraceFormat json(String id) {
    return new InternalFormat(
        id,
        input ->
            JsonTraceReader.startsJson(input.head())
                && JsonTraceReader.severalValues(input.head()) == id.equals(FormatIds.JSON_LINES),
        (input, context) -> JsonTraceReader.read(input, ColumnLayout.UNKNOWN, context));
  }

  private static boolean isMatrix(InputViews input) throws IOException {
    return input.table().isPlain() && SquareMatrix.fits(input.table().sample(), input.options());
  }

  /** When it is named, the format also takes a list of pairs with their weights. */
  private static void readMatrix(InputViews input, ReadContext context) throws IOException {
    if (JsonTraceReader.startsJson(input.head())) {
      JsonTraceReader.read(input, ColumnLayout.UNKNOWN, context);
    } else if (MatrixMarketFormat.matches(input)) {
      context.format(MATRIX_MARKET);
      MatrixMarketFormat.parse(input, context);
    } else if (isMatrix(input)) {
      SquareMatrix.read(input.table().sample(), context);
    } else {
      readTable(input, context);
    }
  }

  private static boolean isLabelList(InputViews input) throws IOException {
    DelimitedRows table = input.table();
    return table.isPlain()
        && table.sample().width() == 1
        && CellSplitter.width(table.sample().first().cells()) == 1;
  }

  private static void readTable(InputViews input, ReadContext context) throws IOException {
    input.table().read(ColumnLayout.UNKNOWN, context);
  }
}
