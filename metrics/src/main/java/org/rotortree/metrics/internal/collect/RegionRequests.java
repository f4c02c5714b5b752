package org.rotortree.metrics.internal.collect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * How often the elements in each region of a tree were asked for over a whole run, under one
 * placement. A region is a node, or on a wide level a stretch of neighbouring nodes.
 *
 * @param levels for each level, its regions from left to right
 */
public record RegionRequests(List<List<Long>> levels) {
  /** A level has at most 2 to this power regions, so a deep tree takes little room. */
  private static final int FINEST_LEVEL = 6;

  public static RegionRequests of(int depth, IntToLongFunction requestsForElementIn) {
    List<List<Long>> levels = new ArrayList<>();
    for (int level = 0; level <= depth; level++) {
      int nodesEach = 1 << Math.max(0, level - FINEST_LEVEL);
      List<Long> regions = new ArrayList<>();
      for (int first = 1 << level; first < 2 << level; first += nodesEach) {
        regions.add(
            IntStream.range(first, first + nodesEach).mapToLong(requestsForElementIn).sum());
      }
      levels.add(List.copyOf(regions));
    }
    return new RegionRequests(List.copyOf(levels));
  }
}
