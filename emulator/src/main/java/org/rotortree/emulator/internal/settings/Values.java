package org.rotortree.emulator.internal.settings;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.sim.Outage;
import org.rotortree.internal.Names;
import org.rotortree.internal.Units;

/** Parses the values of settings. */
public final class Values {
  private static final Pattern SCALED = Pattern.compile("(?i)(.*[\\d.]) ?([kmg])");

  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}(,\\d{3}){1,6}");

  private Values() {}

  public static Function<String, Long> whole(long least, long most) {
    return text -> {
      BigDecimal value = scaled(text);
      if (value.stripTrailingZeros().scale() > 0
          || value.compareTo(BigDecimal.valueOf(least)) < 0
          || value.compareTo(BigDecimal.valueOf(most)) > 0) {
        throw new BadInputException(
            "must be a whole number from " + least + " to " + most + ", not " + Names.quote(text));
      }
      return value.longValue();
    };
  }

  public static Function<String, Integer> count(int least, int most) {
    return whole(least, most).andThen(Long::intValue);
  }

  static Function<String, Double> real(int least, int most) {
    return text -> {
      boolean percent = most == 1 && text.strip().endsWith("%");
      double value =
          (percent ? number(text.strip().replaceFirst("%$", "")).movePointLeft(2) : number(text))
              .doubleValue();
      if (value < least || value > most) {
        throw new BadInputException(
            "must be from " + least + " to " + most + ", not " + Names.quote(text));
      }
      return value;
    };
  }

  /** The items of values that may each hold several, with commas between. */
  public static List<String> items(List<String> texts) {
    return texts.stream()
        .flatMap(text -> Arrays.stream(text.split(",", -1)))
        .map(String::strip)
        .toList();
  }

  /** As in {@code patience=4}. */
  static Map.Entry<String, String> assignment(String text) {
    String[] parts = text.split("=", 2);
    return Map.entry(parts[0].strip(), parts.length == 1 ? "" : parts[1].strip());
  }

  static boolean truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw new BadInputException("must be true or false, not " + Names.quote(text));
    };
  }

  static Path path(String text) {
    if (text.isEmpty() || text.indexOf(0) >= 0) {
      throw new BadInputException(Names.quote(text) + " is not a file's name");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          Names.quote(text)
              + " cannot name a file here; for letters beyond ASCII, set LANG=C.UTF-8",
          e);
    }
  }

  public static long picos(String text) {
    return Units.TIME.whole(text, "picoseconds");
  }

  /**
   * Something is down from one time until just before another. Each kind of network reads the
   * part's name in its own way.
   */
  public record DownPeriod(String part, long fromPicos, long untilPicos) {}

  /** As in {@code 2:1ms..3ms}; without an end, for ever. */
  static DownPeriod downPeriod(String text) {
    Matcher parts = Pattern.compile("(.+):([^:]+?)\\.\\.([^:]*)").matcher(text.strip());
    if (!parts.matches()) {
      throw new BadInputException(
          Names.quote(text) + " is not NODE:FROM..UNTIL, as in 2:1ms..3ms or 2:1ms..never");
    }
    String until = parts.group(3).strip();
    DownPeriod down =
        new DownPeriod(
            parts.group(1).strip(),
            picos(parts.group(2)),
            until.isEmpty() || until.equalsIgnoreCase("never") ? Outage.NEVER : picos(until));
    if (down.untilPicos() <= down.fromPicos()) {
      throw new BadInputException(Names.quote(text) + " must end after it starts");
    }
    return down;
  }

  /** As in {@code 5..9}, {@code 5..} or {@code 5}. */
  public static Range range(String text) {
    String[] ends = text.split("\\.\\.|-", 2);
    long first = whole(1, Long.MAX_VALUE).apply(ends[0]);
    return new Range(
        first,
        ends.length == 1
            ? first
            : ends[1].isBlank() ? Long.MAX_VALUE : whole(first, Long.MAX_VALUE).apply(ends[1]));
  }

  /** Whole numbers from the first to the last. */
  public record Range(long first, long last) {
    public boolean contains(long number) {
      return first <= number && number <= last;
    }
  }

  static long bitsPerSecond(String text) {
    positive(Units.RATE.quantity(text), text);
    return Units.RATE.whole(text, "bits a second");
  }

  static long bytes(String text) {
    return Units.SIZE.whole(text, "bytes");
  }

  static double perSecond(String text) {
    return positive(Units.FREQUENCY.quantity(text), text).doubleValue();
  }

  static BigDecimal number(String text) {
    if (!Units.NUMBER.matcher(text.strip()).matches()) {
      throw new BadInputException("must be a number, not " + Names.quote(text));
    }
    return new BigDecimal(text.strip().replace("_", ""));
  }

  /** Also as counts are typed: {@code 10k}, {@code 1.5M} or {@code 1,000,000}. */
  private static BigDecimal scaled(String text) {
    Matcher parts = SCALED.matcher(text.strip());
    if (parts.matches() && Units.NUMBER.matcher(parts.group(1)).matches()) {
      return number(parts.group(1))
          .movePointRight(3 * (1 + "kmg".indexOf(parts.group(2).toLowerCase(Locale.ROOT))));
    }
    return number(GROUPED.matcher(text.strip()).matches() ? text.replace(",", "") : text);
  }

  private static BigDecimal positive(BigDecimal value, String text) {
    if (value.signum() == 0) {
      throw new BadInputException("must be above zero, not " + Names.quote(text));
    }
    return value;
  }
}
