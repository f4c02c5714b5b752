package org.rotortree.topology.fabric;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What one rack remembers of its recent flows: the head of each, which fades. It is immutable.
 *
 * @param recent by the far rack
 * @param tries by the far rack, the swaps that it may still attempt before another flow to that
 *     rack begins
 */
record LocalDemand(Map<Integer, Heads> recent, Map<Integer, Integer> tries) {
  static final LocalDemand NONE = new LocalDemand(Map.of(), Map.of());

  private static final int TRIES = 3;
  // A rack's heads count only if it is a clear favourite, as trading on chance would only make the
  // graph worse.
  private static final double LEAST_FLOWS = 2.5;
  private static final double LEAST_FAVOUR = 4;
  private static final double FORGOTTEN_FLOWS = 0.05;

  record Heads(double flows, double bytes, long picos) {
    Heads at(long nowPicos, long halfLifePicos) {
      double kept = StrictMath.pow(0.5, (double) (nowPicos - picos) / (double) halfLifePicos);
      return new Heads(flows * kept, bytes * kept, nowPicos);
    }
  }

  LocalDemand with(int far, RackFlow flow, long nowPicos, long halfLifePicos) {
    Map<Integer, Heads> more = new TreeMap<>();
    recent.forEach((rack, heads) -> more.put(rack, heads.at(nowPicos, halfLifePicos)));
    more.values().removeIf(heads -> heads.flows() < FORGOTTEN_FLOWS);
    more.merge(
        far,
        new Heads(1, (double) Math.min(RecentDemand.HEAD_BYTES, flow.bytes()), nowPicos),
        (one, other) -> new Heads(one.flows() + 1, one.bytes() + other.bytes(), nowPicos));
    return new LocalDemand(more, tries).withTries(far, flow.to() == far ? TRIES : triesFor(far));
  }

  int triesFor(int far) {
    return tries.getOrDefault(far, 0);
  }

  LocalDemand withTries(int far, int count) {
    Map<Integer, Integer> changed = new TreeMap<>(tries);
    changed.put(far, count);
    changed.values().removeIf(left -> left == 0);
    changed.keySet().removeIf(rack -> !recent.containsKey(rack));
    return new LocalDemand(recent, changed);
  }

  /** By the far rack, the bytes that wait in both directions, and the heads of a favourite. */
  Map<Integer, Double> bytes(RackContext<?> rack, List<Demand> open, Negotiated.Rules rules) {
    Map<Integer, Double> bytes = new TreeMap<>();
    double mean = recent.values().stream().mapToDouble(Heads::flows).sum() / (rack.racks() - 1);
    recent.forEach(
        (far, heads) -> {
          if (heads.flows() >= Math.max(LEAST_FLOWS, LEAST_FAVOUR * mean)) {
            bytes.put(far, heads.at(rack.nowPicos(), rules.memoryPicos()).bytes());
          }
        });
    open.forEach(
        one ->
            bytes.merge(
                one.from() + one.to() - rack.id(),
                RecentDemand.countedBytes(one, rules.leastWorth()),
                Double::sum));
    return bytes;
  }
}
