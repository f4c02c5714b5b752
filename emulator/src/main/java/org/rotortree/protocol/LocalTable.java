package org.rotortree.protocol;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which of a node's children each element lies below.
 *
 * @param firstLeft sorted, and never changed, so that copies share it; likewise {@code firstRight}
 * @param moved the elements that are not where they were at first
 */
@SuppressWarnings("ArrayRecordComponent") // equals compares their contents.
record LocalTable(int leftChild, int[] firstLeft, int[] firstRight, Map<Integer, Integer> moved) {
  /** Of an element that lies below neither. */
  static final int NEITHER = 0;

  static LocalTable empty() {
    return new LocalTable(NEITHER, new int[0], new int[0], Map.of());
  }

  /** Of a node that has children. */
  static LocalTable of(int node, FirstPlacement below) {
    return new LocalTable(
        2 * node,
        below.elementsFrom(2 * node).sorted().toArray(),
        below.elementsFrom(2 * node + 1).sorted().toArray(),
        new HashMap<>());
  }

  int childWith(int element) {
    Integer child = moved.get(element);
    return child == null ? atFirst(element) : child;
  }

  private int atFirst(int element) {
    return Arrays.binarySearch(firstLeft, element) >= 0
        ? leftChild
        : Arrays.binarySearch(firstRight, element) >= 0 ? leftChild + 1 : NEITHER;
  }

  /** The node has swapped with this child. */
  void swapped(int child, int wentDown, int cameUp) {
    put(wentDown, child);
    put(cameUp, NEITHER);
  }

  private void put(int element, int child) {
    if (child == atFirst(element)) {
      moved.remove(element);
    } else {
      moved.put(element, child);
    }
  }

  LocalTable copy() {
    return new LocalTable(leftChild, firstLeft, firstRight, new HashMap<>(moved));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LocalTable table
        && leftChild == table.leftChild
        && moved.equals(table.moved)
        && Arrays.equals(firstLeft, table.firstLeft)
        && Arrays.equals(firstRight, table.firstRight);
  }

  @Override
  public int hashCode() {
    return 31 * moved.hashCode() + leftChild;
  }
}
