package org.rotortree.traffic.internal.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.context.TraceOptions.Header;
import org.rotortree.traffic.internal.text.CellValues.Kind;

/** Decides whether a table's first row is a header, and says so. */
final class HeaderDetector {
  private static final Pattern UNIT =
      Pattern.compile("[\\[(].*[\\])]|(?i)[mµun]?s(ec|econds)?|[km]?b(ytes)?|units?");

  private HeaderDetector() {}

  /** Removes the header and returns its names; nothing if the first row is data. */
  static List<String> take(SampledRows sample, ReadContext context) {
    List<String> first = sample.first().cells();
    Header told = context.options.header();
    boolean named = sample.hasExportHeader() || named(sample, first, context);
    boolean header =
        told == Header.AUTO ? named || differsInKind(sample, first) : told == Header.YES;
    context.traits.put(
        "header",
        (header ? "yes, line " : "no, data starts on line ")
            + sample.first().line()
            + (told != Header.AUTO
                ? ", as told"
                : named
                    ? ", by its column names"
                    : header ? ", as it differs in kind from the rows below" : ""));
    if (!header) {
      return List.of();
    }
    if (told == Header.AUTO && !(named && first.size() > 1)) {
      context.notes.add(
          "line %s, %s, is taken as a header; if it is data, add --header no"
              .formatted(sample.first().line(), Names.quote(String.join(",", first))));
    }
    sample.removeFirst();
    int width = CellSplitter.width(first);
    if (told == Header.AUTO
        && sample.size() > 1
        && (width == 1 ? titled(sample, first) : givesUnits(sample, first))) {
      context.skip(width == 1 ? "title" : "row of units");
      List<String> second = sample.removeFirst().cells();
      return (width == 1 ? second : first).subList(0, width);
    }
    return first.subList(0, width);
  }

  /** A known name that comes again in its column is a label, unless the whole header does. */
  private static boolean named(SampledRows sample, List<String> first, ReadContext context) {
    List<Integer> known =
        ColumnNames.where(
            first.size(),
            i ->
                ColumnNames.isKnown(first.get(i))
                    || (context.options.columns().containsValue(first.get(i))
                        && CellValues.kindOf(first.get(i)) == Kind.TEXT));
    boolean values = first.stream().anyMatch(cell -> CellValues.kindOf(cell) != Kind.TEXT);
    return known.size() > 1
        || (known.size() == 1
            && !values
            && !sample.below(known.get(0)).contains(first.get(known.get(0)))
            && (ColumnNames.namesAnEnd(first) || CellSplitter.width(first) == 1));
  }

  private static boolean differsInKind(SampledRows sample, List<String> first) {
    if (sample.size() < 2
        || first.stream().anyMatch(cell -> CellValues.kindOf(cell) != Kind.TEXT)) {
      return false;
    }
    if (CellSplitter.width(first) == 1 && sample.size() > 2) {
      List<String> below = sample.below(0);
      boolean prose =
          first.get(0).split(" ", -1).length > 2
              && below.stream().noneMatch(cell -> cell.contains(" "));
      if (prose || (first.get(0).contains(" ") && ColumnNames.isKnown(below.get(0)))) {
        return true;
      }
    }
    return IntStream.range(0, first.size())
        .anyMatch(
            i ->
                !CellValues.isMissing(first.get(i))
                    && CellValues.kindOf(sample.below(i)) != Kind.TEXT);
  }

  /** In a single column, what was taken for the header may be a title above it. */
  private static boolean titled(SampledRows sample, List<String> first) {
    String second = sample.first().cell(0);
    return !ColumnNames.isKnown(first.get(0))
        && ColumnNames.isKnown(second)
        && !sample.below(0).contains(second);
  }

  private static boolean givesUnits(SampledRows sample, List<String> header) {
    List<String> row = sample.first().cells();
    List<Integer> numeric =
        ColumnNames.where(
            row.size(),
            i -> !row.get(i).isEmpty() && CellValues.isNumber(CellValues.kindOf(sample.below(i))));
    // An export's header names its units itself, so s or B below it is a label.
    int labels = !sample.hasExportHeader() ? 0 : header.indexOf("dst") + 1;
    return numeric.stream().anyMatch(i -> i >= labels)
        && numeric.stream().allMatch(i -> UNIT.matcher(row.get(i)).matches());
  }
}
