package org.rotortree.emulator.internal.settings;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;

/**
 * One setting. Its name is both a flag and a scenario key.
 *
 * @param label what help calls its value
 * @param fallback its default, as a user would write it; null if there is none or it depends
 * @param choices the values that a shell offers to complete
 */
public record Setting<T>(
    String name,
    Shape shape,
    String label,
    @Nullable String fallback,
    Function<String, T> parser,
    String help,
    List<String> choices) {

  /** How a setting is written. */
  public enum Shape {
    VALUE,
    /** True or false; as a flag it needs no value. */
    SWITCH,
    /** A file, which a scenario names relative to itself. */
    PATH,
    /** Any number of values. */
    LIST,
    PATH_LIST;

    public boolean isList() {
      return this == LIST || this == PATH_LIST;
    }
  }

  public static <T> Setting<T> value(
      String name,
      String label,
      @Nullable String fallback,
      Function<String, T> parser,
      String help) {
    return new Setting<>(name, Shape.VALUE, label, fallback, parser, help, List.of());
  }

  public static <E extends Enum<E>> Setting<E> choice(
      String name, E[] choices, @Nullable E fallback, String help) {
    List<String> names = Arrays.stream(choices).map(Names::of).toList();
    return value(
            name,
            "NAME",
            fallback == null ? null : Names.of(fallback),
            text -> Names.find(name, text, choices),
            help + ": " + String.join(", ", names) + ".")
        .offering(names);
  }

  public static <T> Setting<T> list(
      String name, String label, Function<String, T> parser, String help) {
    return new Setting<>(name, Shape.LIST, label, null, parser, help, List.of());
  }

  public static Setting<Boolean> toggle(String name, String help) {
    return new Setting<>(name, Shape.SWITCH, "", "false", Values::truth, help, List.of());
  }

  public static Setting<Path> path(String name, String label, String help) {
    return new Setting<>(name, Shape.PATH, label, null, Values::path, help, List.of());
  }

  static Setting<Path> paths(String name, String label, String help) {
    return new Setting<>(name, Shape.PATH_LIST, label, null, Values::path, help, List.of());
  }

  Setting<T> offering(List<String> values) {
    return new Setting<>(name, shape, label, fallback, parser, help, values);
  }

  Setting<T> labelled(String otherLabel) {
    return new Setting<>(name, shape, otherLabel, fallback, parser, help, choices);
  }

  /** The same setting, as another command's help shows it. */
  Setting<T> described(@Nullable String otherFallback, String otherHelp) {
    return new Setting<>(name, shape, label, otherFallback, parser, otherHelp, choices);
  }
}
