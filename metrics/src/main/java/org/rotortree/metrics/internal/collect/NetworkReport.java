package org.rotortree.metrics.internal.collect;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an engine measured besides the requests' own records.
 *
 * @param levels empty unless links were timed
 * @param backlog null in a closed loop
 * @param crossings the messages that crossed between JVMs; null unless one tree spanned several
 * @param counters the protocol's own, by name
 * @param heldShare of the time, in which a flow's packet waited only for the window; of the worst
 *     tree
 */
public record NetworkReport(
    List<Level> levels,
    LinkWork linkWork,
    @Nullable Backlog backlog,
    @Nullable Long crossings,
    Map<String, Long> counters,
    double heldShare) {
  public NetworkReport held(double share) {
    return new NetworkReport(levels, linkWork, backlog, crossings, counters, share);
  }

  /** With these added to its counters. */
  public NetworkReport counting(Map<String, Long> more) {
    Map<String, Long> sums = new TreeMap<>(counters);
    more.forEach((name, amount) -> sums.merge(name, amount, Long::sum));
    return new NetworkReport(levels, linkWork, backlog, crossings, sums, heldShare);
  }

  public static final NetworkReport NONE =
      new NetworkReport(List.of(), LinkWork.NONE, null, null, Map.of(), 0);

  public NetworkReport plus(NetworkReport other) {
    return new NetworkReport(
            addLevels(levels, other.levels, Level::plus),
            linkWork.plus(other.linkWork),
            merged(backlog, other.backlog, Backlog::worst),
            merged(crossings, other.crossings, Long::sum),
            counters,
            Math.max(heldShare, other.heldShare))
        .counting(other.counters);
  }

  private static <T> @Nullable T merged(@Nullable T a, @Nullable T b, BinaryOperator<T> both) {
    return a == null ? b : b == null ? a : both.apply(a, b);
  }

  /** Adds the per-level figures of trees whose depths may differ. */
  public static <T> List<T> addLevels(List<T> a, List<T> b, BinaryOperator<T> sum) {
    return IntStream.range(0, Math.max(a.size(), b.size()))
        .mapToObj(
            i ->
                i >= a.size() ? b.get(i) : i >= b.size() ? a.get(i) : sum.apply(a.get(i), b.get(i)))
        .toList();
  }
}
