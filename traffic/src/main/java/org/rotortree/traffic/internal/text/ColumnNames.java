package org.rotortree.traffic.internal.text;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.traffic.TraceTimeUnit;
import org.rotortree.traffic.internal.context.TraceOptions.Role;

/** The usual names of columns. Letter case, blanks and punctuation do not count. */
public final class ColumnNames {
  private static final String UNIT =
      "(in)?(?<unit>s|secs?|seconds|ms|msec|millis|milliseconds|[uµμ]s|usec|micros|microseconds|ns|nsec|nanos|nanoseconds|ps)?";
  private static final Pattern TIME =
      Pattern.compile(
          "(frame|flow|arrival|start|unix|date)?(timestamp|time|ts|date|epoch)(stamp|epoch|relative|utc)?"
              + UNIT);
  private static final Pattern START = Pattern.compile("(start|arrival|t(?=...))" + UNIT);
  private static final Pattern LABEL =
      Pattern.compile("(label|element|item|request|key|id|node|host|rack|address|ip)s?");

  // For each role, patterns from the most to the least telling.
  private static final Map<Role, List<Pattern>> BY_ROLE =
      Map.of(
          Role.SRC,
          end("src|source|from|sender|origin|client", "sa|saddr|idorigh|src[46]addr"),
          Role.DST,
          end("dst|dest|destination|to|receiver|target|server", "da|daddr|idresph|dst[46]addr"),
          Role.TIME,
          List.of(TIME, START, Pattern.compile("firstseen")),
          Role.SIZE,
          List.of(
              Pattern.compile(
                  "(flow|packet|pkt|frame|ip|total|num|n|payload)?(bytes|size|length|len|octets)(in)?(bytes|b)?"),
              Pattern.compile("ibyt|inbytes|origbytes"),
              Pattern.compile(
                  "(flow|total|payload)?(size|length|volume)(in)?([kmgt]i?b|(kilo|mega|giga|tera|[kmgt])bytes)")),
          Role.REPLY,
          List.of(Pattern.compile("obyt|respbytes")),
          Role.WEIGHT,
          List.of(Pattern.compile("(pair)?(prob|probability)|pdf.*")));

  private ColumnNames() {}

  private static List<Pattern> end(String words, String abbreviations) {
    return List.of(
        Pattern.compile(
            "(ip|ipv4|ipv6)?(" + words + ")(ip|ipv4|ipv6)?(addr|address)?|" + abbreviations),
        Pattern.compile(
            "("
                + words
                + ")(host|hostname|hostprefix|rack|tor|node|pod|rank|mac|vm|server)?(id|name)?"),
        Pattern.compile("pkt(" + words + ")addr"));
  }

  public static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  /** The columns that pass a test, of a table this wide. */
  static List<Integer> where(int width, IntPredicate test) {
    return IntStream.range(0, width).filter(test).boxed().toList();
  }

  /** The columns that suit a role best. More than one is an ambiguity. */
  public static List<Integer> suiting(Role role, List<String> names) {
    for (Pattern pattern : requireNonNull(BY_ROLE.get(role))) {
      List<Integer> found =
          where(names.size(), i -> pattern.matcher(plain(names.get(i))).matches());
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  public static boolean namesAnEnd(List<String> names) {
    return !suiting(Role.SRC, names).isEmpty() || !suiting(Role.DST, names).isEmpty();
  }

  /** A name for a label, which is the destination only where nothing else could be. */
  public static boolean isLabel(String name) {
    return LABEL.matcher(plain(name)).matches();
  }

  static boolean isKnown(String name) {
    return isLabel(name)
        || Arrays.stream(Role.values()).anyMatch(role -> !suiting(role, List.of(name)).isEmpty());
  }

  /**
   * The unit that ends a name, as in {@code start_ns} or {@code Time (ms)}. A bare plural is none.
   */
  static @Nullable TraceTimeUnit unitOf(String name) {
    Matcher parts =
        TIME.matcher(plain(name)).matches()
            ? TIME.matcher(plain(name))
            : START.matcher(plain(name));
    String unit = parts.matches() ? parts.group("unit") : null;
    if (unit == null || (unit.equals("s") && !name.matches("(?i).*\\P{L}s\\P{L}*"))) {
      return null;
    }
    return unit.startsWith("s")
        ? TraceTimeUnit.S
        : unit.startsWith("n")
            ? TraceTimeUnit.NS
            : unit.startsWith("p")
                ? TraceTimeUnit.PS
                : unit.matches("ms.*|milli.*") ? TraceTimeUnit.MS : TraceTimeUnit.US;
  }
}
