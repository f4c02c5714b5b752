package org.rotortree.traffic.internal.graphs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The first line of opera-sim's graphs and schedules. The hosts and the ports are those of each
 * rack.
 */
public record OperaSizes(int hosts, int ports, int racks) {
  private static final Pattern BETWEEN = Pattern.compile("[\\s\\u00a0,;\"]+");

  /** Empty unless the line counts all hosts, a rack's hosts, a rack's ports and the racks. */
  public static Optional<OperaSizes> of(String line) {
    int[] sizes = words(line).stream().limit(5).mapToInt(RackCells::number).toArray();
    return sizes.length == 4
            && Arrays.stream(sizes).allMatch(size -> size > 0)
            && sizes[0] == (long) sizes[1] * sizes[3]
            && sizes[3] > 1
        ? Optional.of(new OperaSizes(sizes[1], sizes[2], sizes[3]))
        : Optional.empty();
  }

  /** The numbers of a line, also after a spreadsheet has saved it. */
  public static List<String> words(String line) {
    return BETWEEN.splitAsStream(line).filter(word -> !word.isEmpty()).toList();
  }
}
