package org.rotortree.topology;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.rotortree.internal.Units;

/**
 * A typed value that an algorithm, a protocol, a topology or a pattern declares, and that users set
 * with {@code --param NAME=VALUE}. Keep each in a constant.
 *
 * @param <T> the type of its values
 */
public final class Parameter<T> {
  private final String name;
  private final T defaultValue;
  private final String range;
  private final String help;
  private final Function<String, Optional<T>> parser;
  private final Function<T, String> writer;
  private final @Nullable Units units;

  private Parameter(
      String name,
      T defaultValue,
      String range,
      String help,
      Function<String, Optional<T>> parser,
      Function<T, String> writer) {
    this(name, defaultValue, range, help, parser, writer, null);
  }

  private Parameter(
      String name,
      T defaultValue,
      String range,
      String help,
      Function<String, Optional<T>> parser,
      Function<T, String> writer,
      @Nullable Units units) {
    if (!name.matches("[A-Za-z][\\w-]*")) {
      throw new IllegalArgumentException(
          "a parameter's name needs letters, digits, _ or -, not " + Names.quote(name));
    }
    if (parser.apply(writer.apply(defaultValue)).isEmpty()) {
      throw new IllegalArgumentException("the default of " + name + " must be " + range);
    }
    this.name = name;
    this.defaultValue = defaultValue;
    this.range = range;
    this.help = help;
    this.parser = parser;
    this.writer = writer;
    this.units = units;
  }

  /** A whole number, from the least to the most. */
  public static Parameter<Integer> whole(
      String name, int defaultValue, int least, int most, String help) {
    return new Parameter<>(
        name,
        defaultValue,
        "a whole number from " + least + " to " + most,
        help,
        text -> number(text, least, most).filter(value -> value % 1 == 0).map(Double::intValue),
        Object::toString);
  }

  /** A real number, from the least to the most. */
  public static Parameter<Double> real(
      String name, double defaultValue, double least, double most, String help) {
    return new Parameter<>(
        name,
        defaultValue,
        "a number from " + plain(least) + " to " + plain(most),
        help,
        text -> number(text, least, most),
        Object::toString);
  }

  /** True or false. */
  public static Parameter<Boolean> flag(String name, boolean defaultValue, String help) {
    return new Parameter<>(
        name,
        defaultValue,
        "true or false",
        help,
        text ->
            Optional.of(text).filter(word -> word.matches("(?i)true|false")).map(Boolean::valueOf),
        Object::toString);
  }

  /** One of some words, of which the first is the default. */
  public static Parameter<String> choice(String name, List<String> words, String help) {
    List<String> kept = List.copyOf(words);
    return new Parameter<>(
        name,
        kept.get(0),
        "one of " + String.join(", ", kept),
        help,
        text -> kept.stream().filter(text::equalsIgnoreCase).findFirst(),
        Object::toString);
  }

  /** A size in bytes, which users write with a unit, as in {@code 50kB}. */
  public static Parameter<Long> bytes(String name, long defaultBytes, String help) {
    return new Parameter<>(
        name,
        defaultBytes,
        "a size, as in 50kB",
        help,
        text -> quantity(Units.SIZE, text),
        value -> withUnit(value, "B", "kB", "MB", "GB", "TB"),
        Units.SIZE);
  }

  /** A time in picoseconds, which users write with a unit, as in {@code 100us}. */
  public static Parameter<Long> picos(String name, long defaultPicos, String help) {
    return new Parameter<>(
        name,
        defaultPicos,
        "a time, as in 100us",
        help,
        text -> quantity(Units.TIME, text),
        value -> withUnit(value, "ps", "ns", "us", "ms", "s"),
        Units.TIME);
  }

  private static Optional<Long> quantity(Units units, String text) {
    try {
      return Optional.of(units.whole(text, "its unit"));
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  /** Each unit is a thousand of the one before it. */
  private static String withUnit(long value, String... units) {
    int unit = 0;
    long scaled = value;
    for (; unit < units.length - 1 && scaled % 1000 == 0; unit++) {
      scaled /= 1000;
    }
    return scaled + units[unit];
  }

  private static Optional<Double> number(String text, double least, double most) {
    try {
      return Optional.of(new BigDecimal(text).doubleValue())
          .filter(value -> value >= least && value <= most);
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  private static String plain(double value) {
    return Double.toString(value).replaceFirst("\\.0$", "");
  }

  /** The NAME of {@code --param NAME=VALUE}. */
  public String name() {
    return name;
  }

  /** Its value unless the user gives one. */
  public T defaultValue() {
    return defaultValue;
  }

  /** Empty if the text is not in its range. */
  public Optional<T> parse(String text) {
    return parser.apply(text.strip());
  }

  /** Why {@link #parse} refuses a text. */
  public String objection(String text) {
    try {
      if (units != null) {
        units.whole(text, units == Units.TIME ? "picoseconds" : "bytes");
      }
      return "it must be " + range;
    } catch (BadInputException e) {
      return String.valueOf(e.getMessage());
    }
  }

  /** A value as {@link #parse} reads it. */
  public String text(T value) {
    return writer.apply(value);
  }

  /** Its name, range, default and help. */
  @Override
  public String toString() {
    return name + " (" + range + ", by default " + text(defaultValue) + "): " + help;
  }
}
