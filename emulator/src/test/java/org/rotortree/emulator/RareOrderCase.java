package org.rotortree.emulator;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import org.rotortree.topology.Algorithms;

/**
 * The shape of one {@link RareOrderProtocol} and of its check, drawn from a seed.
 *
 * @param host where the flaw is; 0 is the source
 * @param other the second host that its invariant reads
 * @param unreduced whether it has an invariant that always holds, which turns the reduction off
 */
record RareOrderCase(
    long seed,
    Flaw flaw,
    int depth,
    int requests,
    int window,
    int faults,
    int host,
    int other,
    boolean timers,
    boolean raw,
    boolean crashes,
    boolean swaps,
    boolean unreduced) {
  enum Flaw {
    NONE,
    THROWS,
    DEADLOCKS,
    CIRCLES,
    CIRCLES_UNTIL_THE_NEXT_REQUEST,
    ENDS_WRONGLY,
    ANSWERS_EARLY,
    OVERLAPS_OFFERS,
    BREAKS_ITS_INVARIANT
  }

  private static final int SURVEYED_ORDERS = 100;

  static RareOrderCase of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Flaw flaw = Flaw.values()[(int) (seed % Flaw.values().length)];
    int faults = random.nextInt(4) == 0 ? 1 : 0;
    int depth = faults == 0 && random.nextBoolean() ? 2 : 1;
    int nodes = (2 << depth) - 1;
    int level =
        flaw == Flaw.ANSWERS_EARLY
            ? random.nextInt(depth)
            : random.nextInt(flaw == Flaw.OVERLAPS_OFFERS ? 0 : -1, depth + 1);
    return new RareOrderCase(
        seed,
        flaw,
        depth,
        depth == 1 && faults == 0 ? 3 : 2,
        random.nextInt(4) == 0 ? 1 + random.nextInt(2) : 64,
        faults,
        level < 0 ? 0 : (1 << level) + random.nextInt(1 << level),
        random.nextInt(nodes + 1),
        random.nextInt(3) == 0,
        faults > 0 && random.nextBoolean(),
        faults > 0 && random.nextBoolean(),
        flaw != Flaw.ENDS_WRONGLY && random.nextInt(5) == 0,
        false);
  }

  RareOrderCase withoutReduction() {
    return new RareOrderCase(
        seed, flaw, depth, requests, window, faults, host, other, timers, raw, crashes, swaps,
        true);
  }

  boolean chatters(int from, int to, int cause, long request) {
    return new SplittableRandom((((seed * 16 + from) * 16 + to) * 16 + cause) * 16 + request)
            .nextInt(faults > 0 ? 7 : 4)
        == 0;
  }

  /** A crash loses a timer, and only on raw links does the source ask again. */
  boolean answersByTimer(int node) {
    return timers && (raw || !crashes) && (seed >> 4) % 3 == node % 3;
  }

  /** One of the histories that the host sees least often in some random orders of either kind. */
  List<String> rareHistory() {
    // Timed orders run side by side.
    Map<List<String>, Integer> counts = new ConcurrentHashMap<>();
    check(new RareOrderProtocol(this, List.of(), seen -> counts.merge(seen, 1, Integer::sum)))
        .set("mode", "random")
        .set("orders", SURVEYED_ORDERS)
        .set("seed", seed)
        .verify();
    int fewest = counts.values().stream().min(Integer::compare).orElse(0);
    List<List<String>> rarest =
        counts.keySet().stream()
            .filter(history -> counts.get(history) <= 2 * fewest)
            .sorted(Comparator.comparing(List::toString))
            .toList();
    return rarest.isEmpty()
        ? List.of("nothing")
        : rarest.get(new SplittableRandom(~seed).nextInt(rarest.size()));
  }

  Check check(List<String> trigger) {
    return check(new RareOrderProtocol(this, trigger, seen -> {}));
  }

  private Check check(RareOrderProtocol protocol) {
    return Check.of(protocol)
        .algorithm(Algorithms.STATIC_OBLIVIOUS)
        .depth(depth)
        .requests(requests)
        .faults(faults)
        .set("window", window)
        .set("mode", "exhaustive");
  }
}
