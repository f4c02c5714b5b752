package org.rotortree.traffic.internal.graphs;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.rotortree.traffic.internal.text.CellValues;

/** The cells that name racks in a graph or a schedule. */
public final class RackCells {
  private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d+,0+");

  private RackCells() {}

  /** Negative for a cell that is no whole number from 0. */
  public static int number(String cell) {
    if (cell.length() == 1) {
      return Character.digit(cell.charAt(0), 10);
    }
    BigDecimal value =
        CellValues.number(DECIMAL_COMMA.matcher(cell).matches() ? cell.replace(',', '.') : cell);
    double plain = value == null ? -1 : value.doubleValue();
    return plain < 0 || plain % 1 != 0 ? -1 : (int) plain;
  }

  /** A name stands in quotes, so that it is not mistaken for a comment, a header or a summary. */
  public static String quoted(String name) {
    return number(name) >= 0 ? name : '"' + name.replace("\"", "\"\"") + '"';
  }
}
