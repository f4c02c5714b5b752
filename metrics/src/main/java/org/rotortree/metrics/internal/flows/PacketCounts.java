package org.rotortree.metrics.internal.flows;

import java.util.List;
import java.util.stream.IntStream;
import org.rotortree.metrics.internal.format.Fields;

/**
 * What befell data packets on their way.
 *
 * @param reordered those that arrived after a later one of their flow, and were not sent again
 */
public record PacketCounts(long trimmed, long dropped, long resent, long marked, long reordered) {
  public static final PacketCounts NONE = new PacketCounts(0, 0, 0, 0, 0);

  /** What tables and JSON call them, in order. */
  public static final List<String> NAMES =
      List.of("trimmed", "dropped", "resent", "marked", "reordered");

  /** From five counts in that order. */
  public static PacketCounts of(long... counts) {
    return new PacketCounts(counts[0], counts[1], counts[2], counts[3], counts[4]);
  }

  public List<Long> values() {
    return List.of(trimmed, dropped, resent, marked, reordered);
  }

  public PacketCounts minus(PacketCounts other) {
    return of(
        IntStream.range(0, NAMES.size())
            .mapToLong(i -> values().get(i) - other.values().get(i))
            .toArray());
  }

  public Fields fields() {
    Fields fields = new Fields();
    IntStream.range(0, NAMES.size()).forEach(i -> fields.with(NAMES.get(i), values().get(i)));
    return fields;
  }
}
