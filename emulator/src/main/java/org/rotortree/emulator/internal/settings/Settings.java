package org.rotortree.emulator.internal.settings;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;

/** The settings that a user gave, as text, each with the place it came from. It is immutable. */
public final class Settings {
  static final String PARAM = "param";

  public static final Settings NONE = new Settings(Map.of());

  /**
   * A setting's text.
   *
   * @param origin its flag, or its file and line, as a message names it
   * @param stored whether it came from a file, which may be older than the command that uses it
   */
  public record Given(List<String> texts, String origin, boolean stored) {}

  private final Map<String, Given> given;

  private Settings(Map<String, Given> given) {
    this.given = given;
  }

  /** Refuses a value that does not parse. */
  public Settings with(Setting<?> setting, Given value) {
    try {
      value.texts().forEach(text -> requireNonNull(setting.parser().apply(text)));
    } catch (BadInputException e) {
      throw new BadInputException(value.origin() + ": " + e.getMessage(), e);
    }
    Map<String, Given> more = new LinkedHashMap<>(given);
    more.put(setting.name(), value);
    return new Settings(more);
  }

  public Settings with(Setting<?> setting, Object value) {
    return with(setting, new Given(List.of(textOf(value)), setting.name(), false));
  }

  /** As a file would give a list. Without any text, the setting is left out. */
  public Settings withAll(Setting<?> setting, List<String> texts) {
    return texts.isEmpty() ? without(List.of(setting)) : with(setting, new Given(texts, "", true));
  }

  /** These settings, with the defaults of those that were not given written out. */
  public Settings withDefaults(Setting<?>... settings) {
    Settings all = this;
    for (Setting<?> setting : settings) {
      all = has(setting) ? all : all.with(setting, requireNonNull(setting.fallback()));
    }
    return all;
  }

  /** A program's value, as a user would write it. */
  public static String textOf(Object value) {
    if (value instanceof Duration time) {
      return time.toNanos() + "ns";
    }
    return value instanceof Enum<?> constant ? Names.of(constant) : value.toString();
  }

  /** One setting, by its key or its flag. Messages name it as the caller did. */
  public static Settings of(String key, Object value, List<Setting<?>> known) {
    if (key.startsWith(PARAM + ".")) {
      return of(PARAM, key.substring(PARAM.length() + 1) + "=" + textOf(value), known);
    }
    Setting<?> setting = Keys.named(key.replaceFirst("^--", ""), known);
    Collection<?> values =
        value instanceof Collection<?> many && setting.shape().isList() ? many : List.of(value);
    return NONE.with(
        setting, new Given(values.stream().map(Settings::textOf).toList(), key, false));
  }

  public Settings without(Collection<? extends Setting<?>> settings) {
    Map<String, Given> fewer = new LinkedHashMap<>(given);
    settings.forEach(setting -> fewer.remove(setting.name()));
    return new Settings(fewer);
  }

  public Settings only(Collection<? extends Setting<?>> settings) {
    Map<String, Given> fewer = new LinkedHashMap<>(given);
    fewer.keySet().retainAll(settings.stream().map(Setting::name).toList());
    return new Settings(fewer);
  }

  /** These settings, with the others' taking their place wherever both have one. */
  public Settings overriddenBy(Settings others) {
    Map<String, Given> merged = new LinkedHashMap<>(given);
    others.given.forEach(
        (name, theirs) ->
            merged.merge(
                name,
                theirs,
                name.equals(PARAM) ? Settings::mergeParameters : (mine, same) -> same));
    return new Settings(merged);
  }

  /** Each parameter is a setting of its own, so one does not displace the others. */
  private static Given mergeParameters(Given mine, Given theirs) {
    Map<String, String> byName = new LinkedHashMap<>();
    Stream.concat(mine.texts().stream(), theirs.texts().stream())
        .forEach(text -> byName.put(Values.assignment(text).getKey(), text));
    return new Given(
        List.copyOf(byName.values()), theirs.origin(), mine.stored() && theirs.stored());
  }

  /** The texts of {@code --param}, by name. The last of a name counts. */
  public Map<String, String> parameters() {
    Map<String, String> texts = new LinkedHashMap<>();
    all(Keys.PARAM).forEach(one -> texts.put(one.getKey(), one.getValue()));
    return texts;
  }

  /** Lets the parameters that are given now be ones that nothing declares. */
  public Settings withSpareParameters() {
    return withAll(Keys.SPARE_PARAMS, List.copyOf(parameters().keySet()));
  }

  /** Whether it has a setting by its name, or a parameter as {@code param.NAME}. */
  public boolean sets(String key) {
    return given.containsKey(key)
        || (key.startsWith(PARAM + ".")
            && parameters().containsKey(key.substring(PARAM.length() + 1)));
  }

  /** What was given, by name in alphabetical order. */
  public SortedMap<String, List<String>> texts() {
    SortedMap<String, List<String>> texts = new TreeMap<>();
    given.forEach((name, value) -> texts.put(name, value.texts()));
    return texts;
  }

  public boolean has(Setting<?> setting) {
    return given.containsKey(setting.name());
  }

  /** Whether a file gave it. */
  public boolean isStored(Setting<?> setting) {
    return given(setting).map(Given::stored).orElse(false);
  }

  public Optional<Given> given(Setting<?> setting) {
    return Optional.ofNullable(given.get(setting.name()));
  }

  /** The value that was given, whatever the default. */
  public <T> Optional<T> find(Setting<T> setting) {
    return all(setting).stream().findFirst();
  }

  /** The value that was given, or else the default. */
  public <T> T get(Setting<T> setting) {
    return find(setting)
        .orElseGet(
            () -> setting.parser().apply(requireNonNull(setting.fallback(), setting.name())));
  }

  public <T> List<T> all(Setting<T> setting) {
    return given(setting).map(Given::texts).orElse(List.of()).stream()
        .map(setting.parser())
        .toList();
  }

  /** Whether it was given a value other than its default. */
  public boolean changes(Setting<?> setting) {
    String fallback = setting.fallback();
    return all(setting).stream()
        .anyMatch(value -> fallback == null || !value.equals(setting.parser().apply(fallback)));
  }

  public BadInputException refuse(Setting<?> setting, String reason) {
    return new BadInputException(
        given(setting).map(Given::origin).orElse("--" + setting.name()) + ": " + reason);
  }

  /** Runs a step, and blames this setting if the step refuses. */
  public <T> T blaming(Setting<?> setting, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw refuse(setting, String.valueOf(e.getMessage()));
    }
  }

  /** Refuses the first of these settings that would otherwise be ignored. */
  public void forbid(String reason, List<? extends Setting<?>> settings) {
    for (Setting<?> setting : settings) {
      if (changes(setting)) {
        throw refuse(setting, reason);
      }
    }
  }
}
