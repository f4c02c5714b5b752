package org.rotortree.traffic.internal.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rotortree.traffic.internal.RequestSink;
import org.rotortree.traffic.internal.context.ReadContext;

/** A table's times and sizes, which may carry units or have decimal commas. */
final class MeasuredCells {
  private static final Pattern WITH_COMMA =
      Pattern.compile("[+-]?(\\d+|\\d{1,3}(\\.\\d{3})+),\\d+([eE][+-]?\\d+)?");
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}([.,]\\d{3})+");
  private static final Pattern SIZE = Pattern.compile("(.*\\d) ?(\\p{L}+)");
  private static final Pattern TIME = Pattern.compile("(.*\\d) ?([mnpuµμ]?)s");
  private static final Pattern NAMED_UNIT =
      Pattern.compile("(size|length|volume)(?:in)?([kmgt].*)");

  private final ReadContext context;
  private final boolean decimalCommas;

  /** The cells are a sample of the columns that hold numbers. */
  MeasuredCells(List<String> cells, ReadContext context) {
    this.context = context;
    decimalCommas = cells.stream().anyMatch(MeasuredCells::showsDecimalComma);
  }

  private static boolean showsDecimalComma(String cell) {
    return cell.indexOf(',') > 0
        && WITH_COMMA.matcher(cell).matches()
        && !THOUSANDS.matcher(cell).matches();
  }

  /** With a decimal point. 1,500 stays as it is unless other cells show what a comma means. */
  String plain(String cell) {
    return showsDecimalComma(cell) || (decimalCommas && THOUSANDS.matcher(cell).matches())
        ? cell.replace(".", "").replace(',', '.')
        : cell;
  }

  @Nullable BigDecimal number(String cell) {
    return CellValues.number(plain(cell));
  }

  static boolean hasTimeUnit(String cell) {
    return TIME.matcher(cell).matches();
  }

  /** Of a time such as {@code 10us}; null for any other cell but 0. */
  @Nullable BigDecimal seconds(String cell) {
    Matcher time = TIME.matcher(cell);
    if (!time.matches()) {
      return cell.equals("0") ? BigDecimal.ZERO : null;
    }
    BigDecimal number = number(time.group(1));
    String prefix = time.group(2).replaceFirst("[µμ]", "u");
    return number == null
        ? null
        : number.movePointLeft(3 * List.of("", "m", "u", "n", "p").indexOf(prefix));
  }

  /** What a plain size counts in a column of this name, as in {@code size_kb}. */
  long unitBytes(String column) {
    Matcher name = NAMED_UNIT.matcher(ColumnNames.plain(column));
    Long told = context.options.flows().sizeUnitBytes();
    return told != null
        ? told
        : name.find() ? Objects.requireNonNullElse(FlowSizeCells.unit(name.group(2)), 1L) : 1;
  }

  long bytes(String cell, long unitBytes) {
    if (CellValues.isMissing(cell)) {
      context.note("some requests have no size");
      return RequestSink.UNKNOWN;
    }
    BigDecimal size = number(cell);
    Long unit = unitBytes;
    if (size == null) {
      Matcher parts = SIZE.matcher(cell);
      // A small b after a capital is a bit.
      if (parts.matches() && !parts.group(2).matches("[KMGT]i?b")) {
        size = number(parts.group(1));
        unit = FlowSizeCells.unit(parts.group(2));
      }
    }
    if (size == null
        || unit == null
        || size.signum() < 0
        || (unit == 1
            && (size.stripTrailingZeros().scale() > 0
                || (!decimalCommas && cell.matches("[1-9]\\d{0,2}\\.000"))))) {
      context.unreadable(
          "a whole number of bytes without separators, or a size such as 256KB (--size-column none ignores sizes)",
          cell);
    } else if (size.doubleValue() * unit > 1e18) {
      context.unreadable(
          "a size that can be sent: it is too large, and the most is 1e18 bytes", cell);
    } else {
      return size.multiply(BigDecimal.valueOf(unit)).setScale(0, RoundingMode.HALF_UP).longValue();
    }
    return RequestSink.UNKNOWN;
  }
}
