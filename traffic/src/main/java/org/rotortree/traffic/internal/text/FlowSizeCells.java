package org.rotortree.traffic.internal.text;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The sizes and shares of a flow-size file, as people and spreadsheets spell them. */
public final class FlowSizeCells {
  /** The payload by which pFabric's scripts multiply the sizes in their files. */
  static final long PACKET_BYTES = 1460;

  private static final Pattern SIZE = Pattern.compile("(.*[\\d.]) ?([A-Za-z]*)");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[1-9]\\d{0,2}([,. '_\\u2019\\u202f])\\d{3}(\\1\\d{3}){0,6}((?!\\1)[.,]\\d+)?");

  private FlowSizeCells() {}

  /** The bytes in a unit such as {@code KB}; null for any other word. */
  public static @Nullable Long unit(String word) {
    return switch (word.toLowerCase(Locale.ROOT).replaceFirst("s$", "")) {
      case "b", "byte" -> 1L;
      case "k", "kb", "kbyte", "kilobyte" -> 1_000L;
      case "m", "mb", "mbyte", "megabyte" -> 1_000_000L;
      case "g", "gb", "gigabyte" -> 1_000_000_000L;
      case "tb", "terabyte" -> 1_000_000_000_000L;
      case "kib" -> 1L << 10;
      case "mib" -> 1L << 20;
      case "gib" -> 1L << 30;
      case "tib" -> 1L << 40;
      case "packet", "pkt" -> PACKET_BYTES;
      default -> null;
    };
  }

  static boolean isNumber(String cell) {
    return share(cell) != null || bytes(cell, ',', 1) != null;
  }

  /** A share is at most 100, so a comma in it is a decimal mark. */
  static @Nullable BigDecimal share(String cell) {
    return CellValues.number(cell.replaceFirst("[ \\u202f]?%$", "").replace(',', '.'));
  }

  /**
   * Null if the cell is no size.
   *
   * @param decimalMark the file's, which tells whether 1.500 is one and a half
   * @param unitBytes what a size counts unless it names a unit
   */
  static @Nullable Double bytes(String cell, char decimalMark, long unitBytes) {
    Matcher size = SIZE.matcher(cell);
    if (cell.length() > 100 || !size.matches()) {
      return null;
    }
    String digits = size.group(1);
    Matcher grouped = GROUPED.matcher(digits);
    if (grouped.matches()
        && (grouped.group(1).charAt(0) != decimalMark || grouped.group(2) != null)) {
      digits = digits.replace(grouped.group(1), "");
    }
    BigDecimal number = CellValues.number(digits.replace(',', '.'));
    Long unit = size.group(2).isEmpty() ? Long.valueOf(unitBytes) : unit(size.group(2));
    return number == null || unit == null
        ? null
        : number.multiply(BigDecimal.valueOf(unit)).doubleValue();
  }
}
