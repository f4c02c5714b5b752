package org.rotortree.topology.internal;

import java.util.Arrays;
import org.rotortree.topology.Tree;

/**
 * Finds each level's least recently used element, with one tournament tree a level. Changes are
 * only noted until {@link #refresh}, so that an algorithm reads recency as its request found it.
 */
final class Recency {
  private static final int OFFSET_BITS = Tree.MAX_DEPTH;

  private final long[] lastUse;
  // Per level, a heap-ordered array of (last use, offset in the level); slot 1 is the minimum.
  private final long[][] tournaments;
  // A bit for each level that has been asked about. Of the others, only the lowest row is kept.
  private int ranked;
  private int[] changed = new int[64];
  private int changes;

  Recency(int[] elementAt) {
    int size = elementAt.length - 1;
    lastUse = new long[size];
    for (int node = 1; node <= size; node++) {
      lastUse[elementAt[node]] = (long) size - node;
    }
    tournaments = new long[Tree.level(size) + 1][];
    for (int level = 0; level < tournaments.length; level++) {
      long[] slots = new long[2 << level];
      for (int slot = 1 << level; slot < slots.length; slot++) {
        slots[slot] = key(slot, elementAt);
      }
      tournaments[level] = slots;
    }
  }

  Recency(Recency other) {
    lastUse = other.lastUse.clone();
    tournaments = Arrays.stream(other.tournaments).map(long[]::clone).toArray(long[][]::new);
    ranked = other.ranked;
    changed = other.changed.clone();
    changes = other.changes;
  }

  int oldest(int level) {
    long[] slots = tournaments[level];
    if (!isRanked(level)) {
      ranked |= 1 << level;
      for (int slot = (1 << level) - 1; slot >= 1; slot--) {
        slots[slot] = Math.min(slots[2 * slot], slots[2 * slot + 1]);
      }
    }
    return (1 << level) | (int) (slots[1] & ((1L << OFFSET_BITS) - 1));
  }

  private boolean isRanked(int level) {
    return (ranked & (1 << level)) != 0;
  }

  void used(int element, long requestNumber) {
    lastUse[element] = lastUse.length + requestNumber;
  }

  void changed(int node) {
    // A chain of exchanges names each node twice in a row.
    if (changes > 0 && changed[changes - 1] == node) {
      return;
    }
    if (changes == changed.length) {
      changed = Arrays.copyOf(changed, 2 * changes);
    }
    changed[changes++] = node;
  }

  void refresh(int[] elementAt) {
    for (int i = 0; i < changes; i++) {
      int slot = changed[i];
      int level = Tree.level(slot);
      long[] slots = tournaments[level];
      long least = key(slot, elementAt);
      slots[slot] = least;
      if (!isRanked(level)) {
        continue;
      }
      for (; slot > 1; slot >>= 1) {
        // The minimum without a branch, which would be mispredicted half the time.
        long excess = slots[slot ^ 1] - least;
        least += excess & (excess >> 63);
        slots[slot >> 1] = least;
      }
    }
    changes = 0;
  }

  boolean sameAs(Recency other) {
    return Arrays.equals(lastUse, other.lastUse);
  }

  private long key(int node, int[] elementAt) {
    return (lastUse[elementAt[node]] << OFFSET_BITS) | (node - Integer.highestOneBit(node));
  }
}
