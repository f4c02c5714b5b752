package org.rotortree.emulator.internal.sim;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One window's events, grouped by their owners. An owner's state stays in the processor's cache
 * while its events fire one after another, which it would not if all owners' events alternated.
 */
final class OwnerTurns {
  private final OwnedEvent[][] byOwner;
  private final int[] counts;
  private final int[] waiting;
  private int waitingCount;

  // The owner whose turn it is, and the place of its next event.
  private int current;
  private int next;

  OwnerTurns(int owners) {
    byOwner = new OwnedEvent[owners][0];
    counts = new int[owners];
    waiting = new int[owners];
  }

  /** Takes the window's events, which must come in order. */
  void add(OwnedEvent event) {
    if (counts[event.owner] == 0) {
      waiting[waitingCount++] = event.owner;
    }
    append(event);
  }

  private void append(OwnedEvent event) {
    int count = counts[event.owner]++;
    if (count == byOwner[event.owner].length) {
      byOwner[event.owner] = Arrays.copyOf(byOwner[event.owner], Math.max(16, 2 * count));
    }
    byOwner[event.owner][count] = event;
  }

  /** Takes an event that the current owner has set for this same window. */
  void insert(OwnedEvent event) {
    if (event.owner != current) {
      throw new IllegalStateException("an event for another owner lies within the window");
    }
    append(event);
    OwnedEvent[] own = byOwner[current];
    int at = counts[current] - 1;
    for (; at > next && event.precedes(own[at - 1]); at--) {
      own[at] = own[at - 1];
    }
    own[at] = event;
  }

  /** Begins the next owner's turn, and says whether there was one. */
  boolean nextOwner() {
    if (waitingCount == 0) {
      return false;
    }
    current = waiting[--waitingCount];
    next = 0;
    return true;
  }

  int current() {
    return current;
  }

  /** Shows the current owner's events to the preloader, and sums its answers. */
  int preload(ToIntFunction<OwnedEvent> preloader) {
    int sum = 0;
    for (int i = 0; i < counts[current]; i++) {
      sum += preloader.applyAsInt(byOwner[current][i]);
    }
    return sum;
  }

  /** The current owner's next event; null ends its turn. */
  @Nullable OwnedEvent take() {
    if (next < counts[current]) {
      return byOwner[current][next++];
    }
    counts[current] = 0;
    return null;
  }
}
