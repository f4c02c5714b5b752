package org.rotortree.traffic.internal;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;

/**
 * What a file calls a fabric's switches, or its hosts. Traces, options and results all go through
 * it, so that they mean the same one by a label.
 */
public final class Directory {
  /** Everything goes by its number from 0. */
  public static final Directory NUMBERS = new Directory(List.of());

  private final List<String> names;
  private final Map<String, Integer> places = new HashMap<>();
  private final boolean hasNumbers;
  private final boolean hasWords;

  private Directory(List<String> names) {
    this.names = List.copyOf(names);
    names.forEach(name -> places.put(Labels.plain(name), places.size()));
    hasNumbers = names.stream().anyMatch(Labels::isNumber);
    hasWords = !names.stream().allMatch(Labels::isNumber);
  }

  /** The names must differ. */
  public static Directory of(List<String> names) {
    return IntStream.range(0, names.size()).allMatch(i -> names.get(i).equals(Integer.toString(i)))
        ? NUMBERS
        : new Directory(names);
  }

  /** Empty if everything goes by its number. */
  public List<String> names() {
    return names;
  }

  /** Whether some name is no number. */
  public boolean hasWords() {
    return hasWords;
  }

  /**
   * Whether it has labels of this one's kind, numbers or words, so that one which it lacks is a
   * mistake.
   */
  public boolean covers(String label) {
    return Labels.isNumber(Labels.plain(label)) ? hasNumbers : hasWords;
  }

  /** The place of what has this name, or -1. */
  public int indexOf(String label) {
    Integer place = places.get(Labels.plain(label));
    if (place == null && label.startsWith("0") && Labels.isNumber(label)) {
      place = places.get(new BigInteger(label).toString());
    }
    return place == null ? -1 : place;
  }

  /**
   * The place that a label means among so many, or -1. A number is its own place, unless the file
   * has numbers of its own.
   */
  public int find(String label, int count) {
    int place =
        covers(label)
            ? indexOf(label)
            : Labels.plain(label).matches("\\d{1,9}") ? Integer.parseInt(Labels.plain(label)) : -1;
    return place < count ? place : -1;
  }

  public String name(int place) {
    return place < names.size() ? names.get(place) : Integer.toString(place);
  }

  /** A sentence's end that offers a name like this one, or else the first few. */
  public String hint(String label) {
    String near = Labels.isNumber(label) ? "" : Names.suggestion(label, names);
    return !near.isEmpty() || names.isEmpty()
        ? near
        : " It has "
            + names.stream().limit(4).map(Names::quote).collect(Collectors.joining(", "))
            + (names.size() > 4 ? " and more." : ".");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Directory directory && names.equals(directory.names);
  }

  @Override
  public int hashCode() {
    return names.hashCode();
  }
}
