package org.rotortree.emulator.internal.check;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The distinct states of one search, each an array of numbers, with the steps between them. States
 * are compared in full, so a collision of hashes never hides one.
 */
final class StateGraph {

  private static final int PAGE_INTS = 1 << 16;
  private static final int FIRST_SLOTS = 1 << 10;

  private final int width;
  private final int pageBits;
  private final List<int[]> pages = new ArrayList<>();
  // Open addressing. A slot has a state's hash above, and its number plus one below.
  private long[] slots = new long[FIRST_SLOTS];
  private int size;
  private boolean leadsBack;
  private final IntArrayList parents = new IntArrayList();
  private final IntArrayList arrivals = new IntArrayList();
  // For each state, a linked list of the steps from it that are not optional.
  private final IntArrayList firstEdge = new IntArrayList();
  private final IntArrayList edgeTo = new IntArrayList();
  private final IntArrayList edgeStep = new IntArrayList();
  private final IntArrayList edgeTimers = new IntArrayList();
  private final IntArrayList nextEdge = new IntArrayList();

  StateGraph(int width) {
    this.width = width;
    pageBits = 31 - Integer.numberOfLeadingZeros(Math.max(1, PAGE_INTS / width));
  }

  /** Keeps its memory, as the next sequence will need about as much. */
  void clear() {
    slots = new long[Math.max(FIRST_SLOTS, 2 * Integer.highestOneBit(size))];
    size = 0;
    leadsBack = false;

    Stream.of(parents, arrivals, firstEdge, edgeTo, edgeStep, edgeTimers, nextEdge)
        .forEach(IntArrayList::clear);
  }

  int size() {
    return size;
  }

  long bytes() {
    return size * (4L * width + 64) + 28L * edgeTo.size();
  }

  void read(int state, int[] into) {
    System.arraycopy(pages.get(state >> pageBits), offset(state), into, 0, width);
  }

  int[] read(int state) {
    int[] copy = new int[width];
    read(state, copy);
    return copy;
  }

  private int offset(int state) {
    return (state & ((1 << pageBits) - 1)) * width;
  }

  /**
   * Notes that a step led to a state, and says whether that is new.
   *
   * @param from -1 for the first state
   * @param timersKept how many of its host's oldest timers the step leaves, or {@link
   *     Successors#OPTIONAL}
   */
  boolean reach(int[] state, int from, int step, int timersKept) {
    int hash = hash(state);
    int slot = hash & (slots.length - 1);
    int number = -1;
    for (; slots[slot] != 0 && number < 0; slot = (slot + 1) & (slots.length - 1)) {
      int other = (int) slots[slot] - 1;
      if ((int) (slots[slot] >> 32) == hash
          && Arrays.equals(
              state,
              0,
              width,
              pages.get(other >> pageBits),
              offset(other),
              offset(other) + width)) {
        number = other;
      }
    }
    boolean fresh = number < 0;
    if (fresh) {
      number = add(state, from, step);
      slots[slot] = ((long) hash << 32) | size;
      growIfFull();
    }
    if (timersKept != Successors.OPTIONAL) {
      leadsBack |= number <= from;
      edgeTo.add(number);
      edgeStep.add(step);
      edgeTimers.add(timersKept);
      nextEdge.add(firstEdge.set(from, edgeTo.size() - 1));
    }
    return fresh;
  }

  private int hash(int[] state) {
    // Two sums, so that the processor need not wait for each product before the next.
    long even = 0;
    long odd = state[width - 1];
    for (int i = 1; i < width; i += 2) {
      even = (even + state[i - 1]) * 0x9E3779B97F4A7C15L;
      odd = (odd + state[i]) * 0xC2B2AE3D27D4EB4FL;
    }
    return (int) (HashCommon.murmurHash3(even + Long.rotateLeft(odd, 31)) >>> 32);
  }

  private int add(int[] state, int from, int step) {
    if (size >> pageBits == pages.size()) {
      pages.add(new int[width << pageBits]);
    }
    System.arraycopy(state, 0, pages.get(size >> pageBits), offset(size), width);
    parents.add(from);
    arrivals.add(step);
    firstEdge.add(-1);
    return size++;
  }

  private void growIfFull() {
    if (2 * size > slots.length) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long entry : old) {
        int slot = (int) (entry >> 32) & (slots.length - 1);
        while (entry != 0 && slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] |= entry;
      }
    }
  }

  /** The steps by which a state was first reached. */
  IntList pathTo(int state) {
    IntArrayList path = new IntArrayList();
    for (int at = state; at > 0; at = parents.getInt(at)) {
      path.add(arrivals.getInt(at));
    }
    IntArrays.reverse(path.elements(), 0, path.size());
    return path;
  }

  /** Whether a step leads to a state that was found earlier, as one in each cycle must. */
  boolean leadsBack() {
    return leadsBack;
  }

  /** Edges are numbered, and -1 is none. */
  int firstEdge(int state) {
    return firstEdge.getInt(state);
  }

  int nextEdge(int edge) {
    return nextEdge.getInt(edge);
  }

  int target(int edge) {
    return edgeTo.getInt(edge);
  }

  int step(int edge) {
    return edgeStep.getInt(edge);
  }

  int timersKept(int edge) {
    return edgeTimers.getInt(edge);
  }
}
