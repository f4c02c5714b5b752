package org.rotortree.traffic.internal.text;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.rotortree.traffic.internal.Labels;
import org.rotortree.traffic.internal.context.FormatIds;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.text.CellValues.Kind;
import org.rotortree.traffic.internal.text.Rows.Row;

/** A table of probabilities with a row for each source and a column for each destination. */
public final class SquareMatrix {
  private SquareMatrix() {}

  /** As far as the sample shows. */
  public static boolean isSquare(SampledRows sample) {
    return sample.size() > 1
        && (sample.whole() ? sample.size() == sample.width() : sample.size() <= sample.width());
  }

  public static boolean fits(SampledRows sample, TraceOptions options) {
    boolean told = options.format().equals(FormatIds.MATRIX);
    int width = sample.width();
    if ((!told && !options.detects())
        || !options.columns().isEmpty()
        || !isSquare(sample)
        || ColumnNames.namesAnEnd(sample.first().cells())) {
      return false;
    }
    int first = labelled(sample) ? 1 : 0;
    List<List<String>> values =
        IntStream.range(first, Math.min(width, 20))
            .mapToObj(column -> first == 1 ? sample.below(column) : sample.column(column))
            .toList();
    boolean numbers =
        values.stream().allMatch(column -> CellValues.isNumber(CellValues.kindOf(column)));
    long fractions =
        values.stream().filter(column -> CellValues.kindOf(column) == Kind.FRACTION).count();
    // Nobody writes hosts, sizes and times all as 0.0 and 1.0.
    boolean points =
        width > 2
            && values.stream()
                .flatMap(List::stream)
                .allMatch(cell -> cell.contains(".") || cell.equals("0"));
    return numbers
        && (fractions > 1 || points || (told && (width != 3 || first == 1 || fractions == 0)));
  }

  private static boolean labelled(SampledRows sample) {
    return !CellValues.isNumber(CellValues.kindOf(sample.first().cell(0)));
  }

  public static void read(SampledRows sample, ReadContext context) throws IOException {
    context.format(FormatIds.MATRIX);
    int width = sample.width();
    int first = labelled(sample) ? 1 : 0;
    List<String> labels =
        first == 1
            ? sample.removeFirst().cells()
            : IntStream.range(0, width).mapToObj(Integer::toString).toList();
    PairSampler matrix = new PairSampler(context);
    int rows = 0;
    for (Row row = sample.next(); row != null; row = sample.next(), rows++) {
      context.line = row.line();
      if (CellSplitter.width(row.cells()) != width
          || CellSplitter.width(labels) != width
          || labels.subList(first, width).contains("")) {
        throw context.refuse("a matrix needs " + width + " cells in this row, and as many labels");
      }
      for (int column = first; column < width; column++) {
        matrix.add(
            first == 1 ? Labels.plain(row.cell(0)) : Integer.toString(rows),
            Labels.plain(labels.get(column)),
            row.cell(column));
      }
    }
    if (rows != width - first) {
      throw context.refuse(
          "the matrix has " + (width - first) + " columns and " + rows + " rows; is it truncated?");
    }
    matrix.sample();
  }
}
