package org.rotortree.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Time as whole picoseconds, which add up exactly. */
public final class Picos {
  public static final long PER_SECOND = 1_000_000_000_000L;

  private Picos() {}

  public static double toSeconds(long picos) {
    return picos / (double) PER_SECOND;
  }

  /** Three significant digits and the unit that suits them. */
  public static String readable(double seconds) {
    String[] units = {"s", "ms", "us", "ns", "ps"};
    BigDecimal value = BigDecimal.valueOf(seconds).round(new MathContext(3));
    int unit = 0;
    for (;
        value.signum() > 0 && value.compareTo(BigDecimal.ONE) < 0 && unit < units.length - 1;
        unit++) {
      value = value.movePointRight(3);
    }
    return value.stripTrailingZeros().toPlainString() + " " + units[unit];
  }
}
