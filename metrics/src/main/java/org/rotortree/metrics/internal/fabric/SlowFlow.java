package org.rotortree.metrics.internal.fabric;

import java.util.Comparator;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.metrics.internal.flows.FlowRecord;

/**
 * One of a run's slowest flows.
 *
 * @param waited where its packets waited most; null if none did
 * @param lost where most were trimmed or dropped; null if none was
 */
public record SlowFlow(
    FlowRecord flow,
    String source,
    String destination,
    @Nullable Hotspot waited,
    @Nullable Hotspot lost) {
  public static final Comparator<SlowFlow> FASTEST_FIRST =
      Comparator.<SlowFlow>comparingDouble(one -> one.flow().slowdown())
          .thenComparingLong(one -> -one.flow().number());

  /** The link from the flow's sender to its rack, where a rack has this many hosts. */
  long uplink(int hosts) {
    return LinkUse.key(LinkUse.Kind.HOST_TO_RACK, flow.source(), flow.source() / hosts);
  }

  /** The links that may explain it: where it lost packets, where they waited, and its sender's. */
  public LongStream links(int hosts) {
    return LongStream.concat(
        Stream.of(lost, waited)
            .filter(Objects::nonNull)
            .mapToLong(Hotspot::link)
            .filter(link -> link != 0),
        LongStream.of(uplink(hosts)));
  }
}
