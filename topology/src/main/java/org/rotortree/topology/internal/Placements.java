package org.rotortree.topology.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/** Starting placements, as arrays of the elements 0 to n - 1 in node order. */
public final class Placements {
  private Placements() {}

  public static int[] inOrder(int size) {
    return IntStream.range(0, size).toArray();
  }

  public static int[] random(int size, UniformRandomProvider random) {
    return ArraySampler.shuffle(random, inOrder(size));
  }

  /** The given distinct elements first, then all others in rising order. */
  public static int[] startingWith(int[] first, int size) {
    BitSet placed = new BitSet(size);
    Arrays.stream(first).forEach(placed::set);
    int[] placement = Arrays.copyOf(first, size);
    int element = -1;
    for (int i = first.length; i < size; i++) {
      element = placed.nextClearBit(element + 1);
      placement[i] = element;
    }
    return placement;
  }

  /** By falling frequency. Ties keep their order in {@code base}. */
  public static int[] byFrequency(int[] base, long[] frequency) {
    IntStream requested =
        Arrays.stream(base)
            .filter(element -> frequency[element] > 0)
            .boxed()
            .sorted(Comparator.comparingLong(element -> -frequency[element]))
            .mapToInt(Integer::intValue);
    return IntStream.concat(
            requested, Arrays.stream(base).filter(element -> frequency[element] == 0))
        .toArray();
  }
}
