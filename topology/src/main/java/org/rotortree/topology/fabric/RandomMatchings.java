package org.rotortree.topology.fabric;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Splits all pairs of racks into random perfect matchings, by Dinitz and Stinson's hill climbing. A
 * round-robin tournament's would be simpler, but any few of those make a poor expander.
 */
final class RandomMatchings {
  private static final int NONE = -1;
  private static final int MOST_CLIMBED = 1024;

  private final int size;
  private final SplittableRandom random;
  // By matching and rack, the partner; by pair, the matching.
  private final int[][] partners;
  private final int[][] matchingOf;
  // By rack, the matchings that it is not in, and the racks that it has not met.
  private final BitSet[] missing;
  private final BitSet[] unmet;
  private final BitSet unfinished = new BitSet();

  private RandomMatchings(int size, SplittableRandom random) {
    this.size = size;
    this.random = random;
    partners = new int[size - 1][size];
    matchingOf = new int[size][size];
    missing = new BitSet[size];
    unmet = new BitSet[size];
  }

  /**
   * Each matching gives each rack's partner. With an odd number of racks, one has the partner
   * {@code racks}, which is none.
   */
  static char[][] of(int racks, SplittableRandom random) {
    int size = racks + racks % 2;
    if (size > MOST_CLIMBED) {
      char[][] matchings = size % 4 == 0 ? lifted(of(size / 2, random), random) : tournament(size);
      Collections.shuffle(Arrays.asList(matchings), new Random(random.nextLong()));
      return matchings;
    }
    RandomMatchings search = new RandomMatchings(size, random);
    // A small search can get stuck, and then starts again.
    while (!search.climb()) {
      search.unfinished.clear();
    }
    char[][] matchings = new char[size - 1][size];
    for (int i = 0; i < size * (size - 1); i++) {
      matchings[i / size][i % size] = (char) search.partners[i / size][i % size];
    }
    return matchings;
  }

  /**
   * Climbing is too slow for large networks. As Opera does, this doubles a smaller one: each pair
   * becomes two, straight or crossed by a coin.
   */
  private static char[][] lifted(char[][] smaller, SplittableRandom random) {
    int half = smaller.length + 1;
    char[][] matchings = new char[2 * half - 1][2 * half];
    for (int rack = 0; rack < half; rack++) {
      join(matchings[2 * half - 2], rack, rack + half);
    }
    for (int i = 0; i < smaller.length; i++) {
      for (int rack = 0; rack < half; rack++) {
        int other = smaller[i][rack];
        if (rack < other) {
          int straight = 2 * i + random.nextInt(2);
          join(matchings[straight], rack, other);
          join(matchings[straight], rack + half, other + half);
          join(matchings[straight ^ 1], rack, other + half);
          join(matchings[straight ^ 1], rack + half, other);
        }
      }
    }
    return matchings;
  }

  /** For a large network that cannot be halved. Its paths are somewhat longer. */
  private static char[][] tournament(int size) {
    char[][] matchings = new char[size - 1][size];
    for (int round = 0; round < size - 1; round++) {
      for (int rack = 0; rack < size - 1; rack++) {
        int other = Math.floorMod(round - rack, size - 1);
        join(matchings[round], rack, other == rack ? size - 1 : other);
      }
    }
    return matchings;
  }

  private static void join(char[] matching, int a, int b) {
    matching[a] = (char) b;
    matching[b] = (char) a;
  }

  private boolean climb() {
    Stream.of(partners).forEach(row -> Arrays.fill(row, NONE));
    unfinished.set(0, size);
    for (int rack = 0; rack < size; rack++) {
      missing[rack] = new BitSet();
      missing[rack].set(0, size - 1);
      unmet[rack] = new BitSet();
      unmet[rack].set(0, size);
      unmet[rack].clear(rack);
    }
    for (long steps = 200L * size * size; steps > 0 && !unfinished.isEmpty(); steps--) {
      int rack = anyOf(unfinished);
      int matching = anyOf(missing[rack]);
      int other = random.nextBoolean() ? anyOf(unmet[rack]) : alsoMissing(matching, rack);
      if (!unmet[rack].get(other)) {
        set(rack, other, matchingOf[rack][other], false);
      }
      if (partners[matching][other] != NONE) {
        set(other, partners[matching][other], matching, false);
      }
      set(rack, other, matching, true);
    }
    return unfinished.isEmpty();
  }

  private int anyOf(BitSet members) {
    int found = members.nextSetBit(random.nextInt(size));
    return found < 0 ? members.nextSetBit(0) : found;
  }

  /** Their number is even, so there is another. */
  private int alsoMissing(int matching, int rack) {
    int other = random.nextInt(size);
    while (other == rack || partners[matching][other] != NONE) {
      other = other + 1 == size ? 0 : other + 1;
    }
    return other;
  }

  private void set(int a, int b, int matching, boolean joined) {
    for (int rack : new int[] {a, b}) {
      int other = a + b - rack;
      partners[matching][rack] = joined ? other : NONE;
      matchingOf[rack][other] = matching;
      missing[rack].set(matching, !joined);
      unmet[rack].set(other, !joined);
      unfinished.set(rack, !missing[rack].isEmpty());
    }
  }
}
