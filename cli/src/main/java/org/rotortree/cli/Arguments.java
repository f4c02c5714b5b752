package org.rotortree.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rotortree.BadInputException;
import org.rotortree.emulator.Emulation;
import org.rotortree.emulator.Option;
import picocli.CommandLine.ParseResult;

/**
 * What was typed after a command's name.
 *
 * @param flags by their names without hyphens: a list for a repeatable one, and otherwise a string
 * @param argument empty if none was given
 */
record Arguments(Map<String, Object> flags, String argument) {
  /** The {@code set} of any of the library's builders. */
  interface Setter<T> {
    T set(T builder, String key, Object value);
  }

  static Arguments read(ParseResult parsed, List<Option> options) {
    Map<String, Object> flags = new LinkedHashMap<>();
    for (Option option : options) {
      if (parsed.hasMatchedOption("--" + option.name())) {
        Object value = parsed.matchedOption("--" + option.name()).getValue();
        flags.put(
            option.name(), value instanceof String[] values ? List.of(values) : value.toString());
      }
    }
    return new Arguments(flags, parsed.matchedPositionalValue(0, ""));
  }

  /** Hands over every flag but the command's own. */
  <T> T applyTo(T builder, Setter<T> setter, String... own) {
    T changed = builder;
    for (Map.Entry<String, Object> flag : flags.entrySet()) {
      if (!List.of(own).contains(flag.getKey())) {
        changed = setter.set(changed, "--" + flag.getKey(), flag.getValue());
      }
    }
    return changed;
  }

  boolean isOn(String name) {
    return "true".equals(flags.get(name));
  }

  Optional<Path> path(String name) {
    return Optional.ofNullable(flags.get(name))
        .map(text -> toPath("--" + name + ": ", text.toString()));
  }

  Optional<Path> file() {
    return argument.isEmpty() ? Optional.empty() : Optional.of(toPath("", argument));
  }

  /** For a command whose argument is a trace. */
  Emulation traffic(String... own) {
    return traffic(Emulation.defaults(), Emulation::set, own);
  }

  <T> T traffic(T builder, Setter<T> setter, String... own) {
    if (!argument.isEmpty() && flags.containsKey("trace")) {
      throw new BadInputException("--trace: the trace is named twice");
    }
    return applyTo(
        file().map(trace -> setter.set(builder, "trace", trace)).orElse(builder), setter, own);
  }

  private static Path toPath(String place, String text) {
    if (text.isEmpty()) {
      throw new BadInputException(place + "'' is not a file's name");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          "%s'%s' cannot name a file here; for letters beyond ASCII, set LANG=C.UTF-8"
              .formatted(place, Console.printable(text)),
          e);
    }
  }
}
