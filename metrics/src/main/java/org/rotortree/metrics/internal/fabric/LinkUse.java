package org.rotortree.metrics.internal.fabric;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * One direction of a host's link, or of all circuits between two switches. Times are doubles, as
 * their sums over many links can pass a long's range.
 *
 * @param from a host's number on the way up, and otherwise a switch's
 * @param to a host's number on the way down, and otherwise a switch's
 * @param litPicos summed over the circuits
 * @param wireBytes with headers and control packets
 * @param dropped the data packets that its queue dropped
 */
public record LinkUse(
    Kind kind,
    int from,
    int to,
    double litPicos,
    double busyPicos,
    long wireBytes,
    long longestQueueBytes,
    long trimmed,
    long dropped) {
  public static final LinkUse NONE = new LinkUse(Kind.CIRCUIT, 0, 0, 0, 0, 0, 0, 0, 0);

  /** Circuits first. */
  public static final Comparator<LinkUse> ORDER =
      Comparator.<LinkUse, Boolean>comparing(use -> use.kind != Kind.CIRCUIT)
          .thenComparingLong(LinkUse::key);

  private static final int END_BITS = 24;
  private static final int MOST_TROUBLED = 7;
  private static final int MOST_BUSY = 3;

  /** Where a link lies. */
  public enum Kind {
    HOST_TO_RACK,
    CIRCUIT,
    RACK_TO_HOST
  }

  /** A link as one number, which is never 0. */
  @SuppressWarnings("EnumOrdinal") // A key never outlives its run.
  public static long key(Kind kind, int from, int to) {
    return ((kind.ordinal() + 1L) << (2 * END_BITS)) | ((long) from << END_BITS) | to;
  }

  public long key() {
    return key(kind, from, to);
  }

  public static LinkUse of(long key, double litPicos, double busyPicos, long wireBytes) {
    int mask = (1 << END_BITS) - 1;
    return new LinkUse(
        Kind.values()[(int) (key >> (2 * END_BITS)) - 1],
        (int) (key >> END_BITS) & mask,
        (int) key & mask,
        litPicos,
        busyPicos,
        wireBytes,
        0,
        0,
        0);
  }

  public static LinkUse ofQueue(long key, long longestBytes, long trimmed, long dropped) {
    return of(key, 0, 0, 0)
        .plus(new LinkUse(Kind.CIRCUIT, 0, 0, 0, 0, 0, longestBytes, trimmed, dropped));
  }

  /**
   * The links that lost the most packets or had the longest queues, and then those that sent the
   * most.
   */
  public static List<LinkUse> worst(List<LinkUse> all) {
    Comparator<LinkUse> busiest = Comparator.comparingLong(link -> -link.wireBytes);
    Comparator<LinkUse> troubled =
        Comparator.<LinkUse>comparingLong(link -> -link.trimmed - link.dropped)
            .thenComparingLong(link -> -link.longestQueueBytes)
            .thenComparing(busiest);
    return Stream.concat(
            all.stream().sorted(troubled).limit(MOST_TROUBLED),
            all.stream().sorted(busiest).limit(MOST_BUSY))
        .distinct()
        .toList();
  }

  /** The share of its lit time in which it was sending. */
  public double use() {
    return busyPicos / Math.max(1, litPicos);
  }

  public LinkUse plus(LinkUse other) {
    return new LinkUse(
        kind,
        from,
        to,
        litPicos + other.litPicos,
        busyPicos + other.busyPicos,
        wireBytes + other.wireBytes,
        Math.max(longestQueueBytes, other.longestQueueBytes),
        trimmed + other.trimmed,
        dropped + other.dropped);
  }
}
