package org.rotortree.traffic.internal.text;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.Labels;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.text.Rows.Row;

/**
 * Turns a text table's cells into labels. A marker such as NULL is no label, and the apostrophe
 * that guards a formula in an export is no part of one.
 */
final class LabelCells {
  private final ReadContext context;
  private final boolean guarded;
  private final boolean skipsMarkers;
  private final boolean pairs;
  private final Set<String> bareFormulas = new HashSet<>();
  private final Set<String> guardedFormulas = new HashSet<>();
  private boolean noted;

  /** The source's column may be {@link ColumnRoles#NONE}. */
  LabelCells(SampledRows sample, List<String> header, int from, int to, ReadContext context) {
    this.context = context;
    pairs = from != ColumnRoles.NONE;
    Set<String> cells = new HashSet<>(sample.column(to));
    if (pairs) {
      cells.addAll(sample.column(from));
    }
    // Whatever guards formulas guards them all, so beside a bare one an apostrophe is text.
    guarded =
        cells.stream()
            .filter(cell -> !cell.startsWith("'") && ExportWriter.isFormula(cell))
            .noneMatch(cell -> ExportWriter.needsGuard(cell) || cells.contains("'" + cell));
    skipsMarkers =
        switch (context.options.missing()) {
          case SKIP -> true;
          case KEEP -> false;
          case AUTO -> !(guarded && isExport(sample, header, cells));
        };
  }

  /**
   * Older exports hold a label such as NA without quotes. The header alone proves nothing, as
   * people write {@code src,dst} too; a guarded formula or a column of times from 0 does.
   */
  private static boolean isExport(SampledRows sample, List<String> header, Set<String> labels) {
    if (!sample.hasExportHeader() || labels.contains("")) {
      return false;
    }
    boolean timed =
        header.contains("time_s")
            && sample.first().cell(2).equals("0")
            && sample.column(2).stream().allMatch(time -> time.matches("(-?\\d+(\\.\\d*[1-9])?)?"))
            && sample.column(3).stream().allMatch(bytes -> bytes.matches("\\d*"));
    return timed
        || labels.stream().anyMatch(cell -> cell.startsWith("'") && ExportWriter.isFormula(cell));
  }

  /** Empty if the value is missing. */
  String label(Row row, int column) {
    String cell = row.cell(column);
    if (pairs && !cell.isEmpty() && CellValues.isMissing(cell) && !row.quoted().get(column)) {
      noteMarker(cell);
      if (skipsMarkers) {
        return "";
      }
    }
    if (!guarded || !ExportWriter.isFormula(cell)) {
      return row.quoted().get(column) ? cell : Labels.plain(cell);
    }
    boolean bare = !cell.startsWith("'");
    String label = bare ? cell : cell.substring(1);
    (bare ? bareFormulas : guardedFormulas).add(label);
    if ((bare ? guardedFormulas : bareFormulas).contains(label)) {
      throw context.refuse(
          "this is ambiguous: the file has "
              + Names.quote(label)
              + " with and without a leading apostrophe. If they are two labels, rename one");
    }
    return label;
  }

  private void noteMarker(String cell) {
    if (!noted && context.options.missing() == TraceOptions.Missing.AUTO) {
      context.note(
          Names.quote(cell)
              + (skipsMarkers
                  ? " is taken as a missing value; if such cells are labels, quote them or add --missing keep"
                  : " is taken as a label, as the file is an export; if it is a missing value, add --missing skip"));
    }
    noted = true;
  }
}
