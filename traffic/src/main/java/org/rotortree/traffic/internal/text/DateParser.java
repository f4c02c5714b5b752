package org.rotortree.traffic.internal.text;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column of dates. Where the year comes last, they are read only if the first rows show
 * whether the day or the month comes first.
 */
final class DateParser {
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{1,4})([-/.])(\\d\\d?)\\2(\\d{1,4})(?:(?:T|,? +)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?(?: ?([AaPp])[Mm])?)? ?(?:UTC|GMT|(Z|[+-]\\d\\d(?::?\\d\\d)?))?");

  private boolean dayFirst;
  private boolean monthFirst;

  DateParser(List<String> sample) {
    for (String cell : sample) {
      Matcher parts = DATE.matcher(cell);
      if (parts.matches() && parts.group(4).length() == 4) {
        dayFirst |= number(parts, 1) > 12;
        monthFirst |= number(parts, 3) > 12;
      }
    }
  }

  /** A date without an offset is taken as UTC, since only differences matter. */
  @Nullable BigDecimal seconds(String cell) {
    Matcher parts = DATE.matcher(cell);
    if (!parts.matches()) {
      return null;
    }
    boolean yearFirst = parts.group(1).length() == 4;
    if (!yearFirst && (parts.group(4).length() != 4 || dayFirst == monthFirst)) {
      return null;
    }
    int hour = number(parts, 5);
    if (parts.group(9) != null) {
      hour = hour % 12 + (parts.group(9).equalsIgnoreCase("p") ? 12 : 0);
    }
    try {
      long seconds =
          LocalDateTime.of(
                  number(parts, yearFirst ? 1 : 4),
                  number(parts, yearFirst || dayFirst ? 3 : 1),
                  number(parts, yearFirst ? 4 : dayFirst ? 1 : 3),
                  hour,
                  number(parts, 6),
                  number(parts, 7))
              .toEpochSecond(
                  parts.group(10) == null ? ZoneOffset.UTC : ZoneOffset.of(parts.group(10)));
      return new BigDecimal("0." + Objects.requireNonNullElse(parts.group(8), "0"))
          .add(BigDecimal.valueOf(seconds));
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static int number(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }
}
