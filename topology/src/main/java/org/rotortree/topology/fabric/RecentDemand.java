package org.rotortree.topology.fabric;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Each pair of racks' demand: its waiting bytes, plus the head of each recent flow, which fades.
 * Heads count only while flows favour some pairs, as trading on chance would only make the graph
 * worse.
 */
final class RecentDemand {
  /** What a flow sends before a circuit can be made for it. Beyond that it is a large one. */
  static final long HEAD_BYTES = 100_000;

  /** How many times the least worth of a circuit one flow can count for. */
  private static final int MOST_WORTH_PER_FLOW = 5;

  private static final int EPOCHS_BETWEEN_SWEEPS = 64;

  /**
   * How much more often than under uniform traffic flows must share a pair, before that is no
   * chance.
   */
  private static final double LEAST_REPETITION = 1.5;

  private final int hosts;
  private final double leastWorth;
  private final double halfLifePicos;
  private final double pairCount;
  private final Map<Circuit, Pair> pairs = new HashMap<>();
  private long nowPicos;
  private long epochs;
  private double allHeadBytes;
  // Over all couples of recent flows that share a pair, the product of their heads.
  private double repeated;
  private boolean headsCount;

  /** The figures of one pair, in both directions. */
  private static final class Pair {
    // In the busier direction.
    private int flows;
    private double waitingBytes;
    private double headBytes;
    private long headPicos;
    private long epoch;
  }

  RecentDemand(int racks, int hosts, double leastWorth, long halfLifePicos) {
    this.hosts = hosts;
    this.leastWorth = leastWorth;
    pairCount = racks * (racks - 1) / 2.0;
    this.halfLifePicos = (double) Math.max(1, halfLifePicos);
  }

  /** Returns the pairs that have a new or an open flow. No other's demand can have risen. */
  Set<Circuit> update(long picos, List<RackFlow> begun, List<Demand> open) {
    double kept = fading(picos - nowPicos);
    allHeadBytes *= kept;
    repeated *= kept * kept;
    nowPicos = picos;
    if (++epochs % EPOCHS_BETWEEN_SWEEPS == 0) {
      pairs.values().removeIf(pair -> current(pair).headBytes < 1);
    }
    Set<Circuit> active = new LinkedHashSet<>();
    for (RackFlow flow : begun) {
      Pair pair = pair(flow.from(), flow.to(), active);
      double head = (double) Math.min(HEAD_BYTES, flow.bytes());
      repeated += 2 * head * pair.headBytes;
      pair.headBytes += head;
      allHeadBytes += head;
    }
    headsCount = repeated > LEAST_REPETITION * allHeadBytes * allHeadBytes / pairCount;
    for (Demand demand : open) {
      Pair pair = pair(demand.from(), demand.to(), active);
      pair.waitingBytes += countedBytes(demand, leastWorth);
      pair.flows = Math.max(pair.flows, demand.flows());
    }
    return active;
  }

  /**
   * The waiting bytes that count as demand. A circuit carries a huge flow no faster than a large
   * one, so the huge one must not outbid all others.
   */
  static double countedBytes(Demand demand, double leastWorth) {
    return Math.min(
        (double) demand.waitingBytes(), MOST_WORTH_PER_FLOW * leastWorth * demand.flows());
  }

  private Pair pair(int from, int to, Set<Circuit> active) {
    Circuit circuit = new Circuit(from, to);
    active.add(circuit);
    return current(pairs.computeIfAbsent(circuit, first -> new Pair()));
  }

  /** What a pair's nth circuit is worth, in bytes. A flow fills one at most, and so does a host. */
  double worth(Circuit circuit, int nth) {
    Pair pair = pairs.get(circuit);
    if (pair == null || nth > Math.max(1, Math.min(current(pair).flows, hosts))) {
      return 0;
    }
    return (pair.waitingBytes + (headsCount ? pair.headBytes : 0)) / nth;
  }

  private double fading(long picos) {
    return StrictMath.pow(0.5, (double) picos / halfLifePicos);
  }

  /** A pair fades only when it is looked at, as most never are. */
  private Pair current(Pair pair) {
    if (pair.epoch != epochs) {
      pair.epoch = epochs;
      pair.headBytes *= pair.headBytes == 0 ? 0 : fading(nowPicos - pair.headPicos);
      pair.headPicos = nowPicos;
      pair.waitingBytes = 0;
      pair.flows = 0;
    }
    return pair;
  }
}
