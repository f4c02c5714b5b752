package org.rotortree.traffic.internal;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** How labels that are numbers are spelt. */
public final class Labels {
  private static final Pattern WITH_POINT =
      Pattern.compile("(0|[1-9]\\d{0,17})\\.\\d{1,24}([eE]\\+?[01]?\\d)?");

  private Labels() {}

  /**
   * A whole number that was saved as a float, such as 5.0 or 5.0e+00, becomes 5. Any other label
   * stays.
   */
  public static String plain(String label) {
    if (label.isEmpty()
        || label.charAt(0) > '9'
        || label.indexOf('.') < 0
        || label.indexOf('.') != label.lastIndexOf('.')
        || !WITH_POINT.matcher(label).matches()) {
      return label;
    }
    BigDecimal value = new BigDecimal(label).stripTrailingZeros();
    return value.scale() > 0 ? label : value.toPlainString();
  }

  /** Whether it is all digits. */
  public static boolean isNumber(String label) {
    return !label.isEmpty() && label.chars().allMatch(letter -> letter >= '0' && letter <= '9');
  }
}
