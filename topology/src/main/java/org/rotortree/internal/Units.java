package org.rotortree.internal;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rotortree.BadInputException;

/** The units that a quantity may carry, in any letter case that leaves no doubt. */
public enum Units {
  TIME("ps, ns, us, ms, s, min or h, as in 11.5us", times(), "Ms|Ps"),
  /** A capital B is a byte. */
  RATE("b/s, kb/s, Mb/s, Gb/s or Tb/s, as in 100Gb/s", rates(), "[kKmMgGtT]?B(/[sS].*|ps)"),
  /** A small b after a capital is a bit. */
  SIZE("B, kB, MB, GB, TB, KiB, MiB, GiB or TiB, as in 1500B", sizes(), "[KMGT]i?b"),
  FREQUENCY("/s, k/s or M/s, as in 2000/s", frequencies(), "mHz");

  private static final String DIGITS =
      "[+-]?(\\d[\\d_]{0,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][+-]?\\d{1,3})?";

  /** A number as people type it, with any underscores. */
  public static final Pattern NUMBER = Pattern.compile(DIGITS);

  private static final Pattern QUANTITY = Pattern.compile("(" + DIGITS + ")\\s*(?<unit>.*)");

  private final String choices;

  @SuppressWarnings("ImmutableEnumChecker") // It is an unmodifiable copy.
  private final Map<String, Long> factors;

  private final Pattern misleading;

  Units(String choices, Map<String, Long> factors, String misleading) {
    this.choices = choices;
    this.factors = Map.copyOf(factors);
    this.misleading = Pattern.compile(misleading);
  }

  /** In picoseconds, bits a second, bytes, or events a second. */
  public BigDecimal quantity(String text) {
    Matcher parts = QUANTITY.matcher(text.strip());
    Optional<Long> factor = parts.matches() ? factorOf(parts.group("unit")) : Optional.empty();
    if (factor.isEmpty()) {
      throw new BadInputException(Names.quote(text) + " needs a number and a unit: " + choices);
    }
    BigDecimal value = new BigDecimal(parts.group(1).replace("_", ""));
    if (value.signum() < 0) {
      throw new BadInputException("must not be negative, as " + Names.quote(text) + " is");
    }
    return value.multiply(BigDecimal.valueOf(factor.get()));
  }

  /** The same, where it must be a whole number of this unit. */
  public long whole(String text, String unit) {
    BigDecimal value = quantity(text);
    if (value.compareTo(BigDecimal.valueOf(Long.MAX_VALUE / 2)) > 0) {
      throw new BadInputException(Names.quote(text) + " is too large");
    }
    if (value.stripTrailingZeros().scale() > 0) {
      throw new BadInputException(Names.quote(text) + " is not a whole number of " + unit);
    }
    return value.longValue();
  }

  private Optional<Long> factorOf(String unit) {
    return misleading.matcher(unit).matches()
        ? Optional.empty()
        : Optional.ofNullable(factors.get(unit.toLowerCase(Locale.ROOT).replace(" ", "")));
  }

  /** Each name after each prefix. A prefix counts a thousand times the one before it. */
  private static Map<String, Long> byThousands(String names, String... prefixes) {
    Map<String, Long> units = new HashMap<>();
    long factor = 1;
    for (String spellings : prefixes) {
      for (String prefix : spellings.split(" ", -1)) {
        put(units, factor, prefix, names);
      }
      factor *= 1000;
    }
    return units;
  }

  private static void put(Map<String, Long> units, long factor, String prefix, String names) {
    Stream.of(names.split(" ", -1)).forEach(name -> units.put(prefix + name, factor));
  }

  private static Map<String, Long> times() {
    // The micro sign and the Greek letter look alike.
    Map<String, Long> units =
        byThousands("s sec secs second seconds", "p pico", "n nano", "u µ μ micro", "m milli", "");
    put(units, 60 * Picos.PER_SECOND, "", "min mins minute minutes");
    put(units, 3600 * Picos.PER_SECOND, "", "h hr hour hours");
    return units;
  }

  private static Map<String, Long> rates() {
    // The last name is empty: a bare prefix is how links are named, as in 100G.
    Map<String, Long> units = byThousands("b/s bit/s bits/s bps bit ", "", "k", "m", "g", "t");
    units.remove("");
    return units;
  }

  private static Map<String, Long> sizes() {
    Map<String, Long> units = byThousands("b byte bytes", "", "k", "m", "g", "t");
    units.putAll(Map.of("kib", 1L << 10, "mib", 1L << 20, "gib", 1L << 30, "tib", 1L << 40));
    return units;
  }

  private static Map<String, Long> frequencies() {
    Map<String, Long> units = byThousands("/s /sec /second hz rps pps", "", "k", "m", "g");
    units.putAll(Map.of("/ms", 1000L, "/us", 1_000_000L));
    return units;
  }
}
