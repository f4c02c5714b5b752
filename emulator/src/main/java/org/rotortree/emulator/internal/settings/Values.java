package org.rotortree.emulator.internal.settings;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.virtual.Faults;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.topology.Tree;

/** Parses the values of settings. */
public final class Values {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d[\\d_]{0,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][+-]?\\d{1,3})?");
  private static final Pattern QUANTITY = Pattern.compile("(" + NUMBER + ")\\s*(?<unit>.*)");
  private static final Map<String, Long> TIME_UNITS = timeUnits();
  private static final Map<String, Long> RATE_UNITS = rateUnits();
  private static final Map<String, Long> SIZE_UNITS =
      Map.of(
          "B",
          1L,
          "kB",
          1000L,
          "KB",
          1000L,
          "MB",
          1_000_000L,
          "GB",
          1_000_000_000L,
          "KiB",
          1L << 10,
          "MiB",
          1L << 20,
          "GiB",
          1L << 30);
  private static final Map<String, Long> FREQUENCY_UNITS =
      Map.of(
          "/s",
          1L,
          "Hz",
          1L,
          "k/s",
          1000L,
          "kHz",
          1000L,
          "/ms",
          1000L,
          "M/s",
          1_000_000L,
          "MHz",
          1_000_000L,
          "/us",
          1_000_000L);

  private Values() {}

  private static Map<String, Long> timeUnits() {
    Map<String, Long> units = new HashMap<>();
    long picos = 1;
    for (String prefix : List.of("pico", "nano", "micro", "milli", "")) {
      units.put(
          prefix.equals("micro") ? "us" : prefix.isEmpty() ? "s" : prefix.charAt(0) + "s", picos);
      units.put(prefix + "second", picos);
      units.put(prefix + "seconds", picos);
      picos *= 1000;
    }
    // The micro sign and the Greek letter look alike.
    units.putAll(
        Map.of(
            "µs",
            1_000_000L,
            "μs",
            1_000_000L,
            "min",
            60 * Picos.PER_SECOND,
            "h",
            3600 * Picos.PER_SECOND));
    return units;
  }

  private static Map<String, Long> rateUnits() {
    Map<String, Long> units = new HashMap<>();
    long bits = 1;
    for (String prefix : List.of("", "k", "M", "G", "T")) {
      for (String unit : List.of("b/s", "bit/s", "bps")) {
        units.put(prefix + unit, bits);
      }
      bits *= 1000;
    }
    return units;
  }

  public static Function<String, Long> whole(long least, long most) {
    return text -> {
      BigDecimal value = number(text);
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
      double value = number(text).doubleValue();
      if (value < least || value > most) {
        throw new BadInputException(
            "must be from " + least + " to " + most + ", not " + Names.quote(text));
      }
      return value;
    };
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
    return exact(
        quantity(text, TIME_UNITS, "ps, ns, us, ms, s, min or h, as in 11.5us"),
        text,
        "picoseconds");
  }

  /** As in {@code 2:1ms..3ms}; without an end, for ever. */
  static Faults.Outage outage(String text) {
    Matcher parts = Pattern.compile("([^:]+):(.+?)\\.\\.(.*)").matcher(text.strip());
    if (!parts.matches()) {
      throw new BadInputException(
          Names.quote(text) + " is not NODE:FROM..UNTIL, as in 2:1ms..3ms or 2:1ms..never");
    }
    String until = parts.group(3).strip();
    Faults.Outage outage =
        new Faults.Outage(
            count(1, Tree.size(Tree.MAX_DEPTH)).apply(parts.group(1)),
            picos(parts.group(2)),
            until.isEmpty() || until.equals("never") ? Faults.Outage.NEVER : picos(until));
    if (outage.untilPicos() <= outage.fromPicos()) {
      throw new BadInputException(Names.quote(text) + " must end after it starts");
    }
    return outage;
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
    return exact(
        positive(quantity(text, RATE_UNITS, "b/s, kb/s, Mb/s, Gb/s or Tb/s, as in 100Gb/s"), text),
        text,
        "bits a second");
  }

  static long bytes(String text) {
    return exact(
        quantity(text, SIZE_UNITS, "B, kB, MB, GB, KiB, MiB or GiB, as in 1500B"), text, "bytes");
  }

  static double perSecond(String text) {
    return positive(quantity(text, FREQUENCY_UNITS, "/s, k/s or M/s, as in 2000/s"), text)
        .doubleValue();
  }

  private static BigDecimal number(String text) {
    if (!NUMBER.matcher(text.strip()).matches()) {
      throw new BadInputException("must be a number, not " + Names.quote(text));
    }
    return new BigDecimal(text.strip().replace("_", ""));
  }

  private static BigDecimal quantity(String text, Map<String, Long> units, String choices) {
    Matcher parts = QUANTITY.matcher(text.strip());
    if (!parts.matches() || !units.containsKey(parts.group("unit"))) {
      throw new BadInputException(Names.quote(text) + " needs a number and a unit: " + choices);
    }
    BigDecimal value = number(parts.group(1));
    if (value.signum() < 0) {
      throw new BadInputException("must not be negative, as " + Names.quote(text) + " is");
    }
    return value.multiply(BigDecimal.valueOf(requireNonNull(units.get(parts.group("unit")))));
  }

  private static BigDecimal positive(BigDecimal value, String text) {
    if (value.signum() == 0) {
      throw new BadInputException("must be above zero, not " + Names.quote(text));
    }
    return value;
  }

  private static long exact(BigDecimal value, String text, String unit) {
    if (value.compareTo(BigDecimal.valueOf(Long.MAX_VALUE / 2)) > 0) {
      throw new BadInputException(Names.quote(text) + " is too large");
    }
    if (value.stripTrailingZeros().scale() > 0) {
      throw new BadInputException(Names.quote(text) + " is not a whole number of " + unit);
    }
    return value.longValue();
  }
}
