package org.rotortree.topology.internal;

import java.util.Arrays;

/**
 * Ranks requests. A request's rank is the number of distinct elements requested since its element's
 * last request, itself included. A first request counts from the start of the sequence.
 */
public final class WorkingSet {
  // Each element's latest request has a slot, in time order. A Fenwick tree counts the occupied
  // ones.
  private final int[] slotOf;
  private final int[] elementIn;
  private final int[] counts;
  private int slots;
  private int distinct;
  private double logSum;

  public WorkingSet(int elements) {
    slotOf = new int[elements];
    elementIn = new int[2 * elements + 2];
    counts = new int[elementIn.length];
  }

  /** Takes the next request, and returns its rank. */
  public int rank(int element) {
    if (slots == elementIn.length - 1) {
      compact();
    }
    int previous = slotOf[element];
    distinct += previous == 0 ? 1 : 0;
    int rank = distinct;
    if (previous > 0) {
      for (int slot = previous - 1; slot > 0; slot -= slot & -slot) {
        rank -= counts[slot];
      }
      count(previous, -1);
    }
    occupy(element);
    logSum += StrictMath.log(rank);
    return rank;
  }

  /** The working-set bound: the sum of the ranks' logarithms to base 2. */
  public double bound() {
    return logSum / StrictMath.log(2);
  }

  private void occupy(int element) {
    slotOf[element] = ++slots;
    elementIn[slots] = element;
    count(slots, 1);
  }

  private void count(int from, int change) {
    for (int slot = from; slot < counts.length; slot += slot & -slot) {
      counts[slot] += change;
    }
  }

  private void compact() {
    int used = slots;
    slots = 0;
    Arrays.fill(counts, 0);
    for (int slot = 1; slot <= used; slot++) {
      if (slotOf[elementIn[slot]] == slot) {
        occupy(elementIn[slot]);
      }
    }
  }
}
