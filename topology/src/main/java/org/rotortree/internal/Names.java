package org.rotortree.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.rotortree.BadInputException;

/** Looks up what users name, and suggests the nearest name when they misspell one. */
public final class Names {
  private static final int LONGEST_QUOTE = 80;

  private Names() {}

  /** The name users write for a constant: {@code ROTOR_PUSH} is {@code rotor-push}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static <E extends Enum<E>> E find(String kind, String name, E[] constants) {
    return find(kind, name, List.of(constants), Names::of);
  }

  public static <T> T find(
      String kind, String name, Collection<? extends T> choices, Function<T, String> nameOf) {
    List<String> names = new ArrayList<>();
    for (T choice : choices) {
      if (nameOf.apply(choice).equals(name)) {
        return choice;
      }
      names.add(nameOf.apply(choice));
    }
    List<String> alike =
        names.stream().filter(other -> bare(other).equals(bare(name))).distinct().toList();
    if (alike.size() == 1) {
      return find(kind, alike.get(0), choices, nameOf);
    }
    throw new BadInputException(
        "unknown "
            + kind
            + " "
            + quote(name)
            + "."
            + suggestion(name, names)
            + " Choices: "
            + String.join(", ", names)
            + ".");
  }

  /** A name as the manual spells it: {@code First_Seen} is {@code first-seen}. */
  public static String plain(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-");
  }

  private static String bare(String name) {
    return plain(name).replace("-", "");
  }

  /** A sentence with a leading space that proposes the nearest name, or nothing if none is near. */
  public static String suggestion(String typed, Collection<String> names) {
    String lower = typed.toLowerCase(Locale.ROOT);
    LevenshteinDistance edits =
        new LevenshteinDistance(Math.min(6, Math.max(2, lower.length() / 3)));
    return names.stream()
        .filter(name -> edits.apply(lower, name) >= 0)
        .min(Comparator.comparingInt(name -> edits.apply(lower, name)))
        .or(
            () ->
                names.stream()
                    .filter(name -> lower.length() > 2 && name.contains(lower))
                    .findFirst())
        .map(name -> " Did you mean '" + name + "'?")
        .orElse("");
  }

  /** Users' text, shortened and in quotes, for a message. */
  public static String quote(String text) {
    return "'"
        + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** Text as one word of a shell command. */
  public static String shellWord(String text) {
    return text.matches("[\\w./:=+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  /** Escapes control characters, which a terminal would obey. */
  public static String printable(String text) {
    StringBuilder out = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      out.append(Character.isISOControl(c) ? String.format("\\x%02x", c) : Character.toString(c));
    }
    return out.toString();
  }
}
