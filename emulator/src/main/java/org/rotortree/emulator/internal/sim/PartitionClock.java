package org.rotortree.emulator.internal.sim;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** One partition's events, in a calendar queue: the near future is a ring of short buckets, each sorted when its time comes, and the far future is a heap. */
public final class PartitionClock {
  private static final int BUCKETS = 1 << 15;
  private static final int MOST_INSERTED = 24;
  private static final Comparator<OwnedEvent> ORDER = (one, other) -> one.picos != other.picos ? Long.compare(one.picos, other.picos) : Long.compare(one.order, other.order);

  private final int shift;
  private final @Nullable OwnedEvent[] buckets = new OwnedEvent[BUCKETS];
  private final long[] occupied = new long[BUCKETS / Long.SIZE];
  private final PriorityQueue<OwnedEvent> far = new PriorityQueue<>(ORDER);
  private long farBucket = Long.MAX_VALUE;
  private int inRing;
  // The number of the bucket whose time has come, and its events that are left, in order.
  private long openBucket;
  private OwnedEvent[] open = new OwnedEvent[64];
  private int first;
  private int end;
  private long nowPicos;

  /** Events that lie up to this far ahead need no heap. It changes only the speed. */
  public PartitionClock(long usualDelayPicos) {
    shift = Long.SIZE - Long.numberOfLeadingZeros(usualDelayPicos / BUCKETS);
  }

  public long nowPicos() { return nowPicos; }

  /** Refuses a past time, and an event that a clock already holds. */
  public void schedule(OwnedEvent event, int owner, long picos, long order) {
    stamp(event, owner, picos, order);
    adopt(event);
  }

  void stamp(OwnedEvent event, int owner, long picos, long order) {
    if (picos < nowPicos || event.isScheduled()) { throw Clock.refusal(picos, nowPicos); }
    event.owner = owner;
    event.picos = picos;
    event.order = order;
  }

  void adopt(OwnedEvent event) {
    long bucket = event.picos >> shift;
    if (bucket <= openBucket) {
      insert(event);
    } else if (bucket - openBucket < BUCKETS) {
      int index = (int) bucket & (BUCKETS - 1);
      event.later = buckets[index];
      buckets[index] = event;
      occupied[index >> 6] |= 1L << index;
      inRing++;
    } else {
      far.add(event);
      farBucket = Math.min(farBucket, bucket);
    }
  }

  private void append(OwnedEvent event) {
    if (end == open.length) {
      open = Arrays.copyOfRange(open, first, first + Math.max(open.length, 2 * (end - first)));
      end -= first;
      first = 0;
    }
    open[end++] = event;
  }

  private void insert(OwnedEvent event) {
    append(event);
    sink(end - 1);
  }

  private void sink(int from) {
    OwnedEvent event = open[from];
    int at = from;
    for (; at > first && event.precedes(open[at - 1]); at--) { open[at] = open[at - 1]; }
    open[at] = event;
  }

  private long nextInRing() {
    if (inRing == 0) { return Long.MAX_VALUE; }
    long bucket = openBucket + 1;
    long bits = occupied[((int) bucket & (BUCKETS - 1)) >> 6] >>> bucket;
    while (bits == 0) {
      bucket = (bucket | 63) + 1;
      bits = occupied[((int) bucket & (BUCKETS - 1)) >> 6];
    }
    return bucket + Long.numberOfTrailingZeros(bits);
  }

  /** The time of the next event; {@link Long#MAX_VALUE} if there is none. */
  public long nextPicos() {
    if (first < end) { return open[first].picos; }
    long earliest = far.isEmpty() ? Long.MAX_VALUE : far.element().picos;
    if (inRing > 0) {
      for (OwnedEvent event = buckets[(int) nextInRing() & (BUCKETS - 1)]; event != null; event = event.later) { earliest = Math.min(earliest, event.picos); }
    }
    return earliest;
  }

  /** Moves to the next event and gives it up, unless it lies at this time or later. */
  public @Nullable OwnedEvent takeBefore(long limitPicos) {
    if (first == end && !openNextBefore(limitPicos)) { return null; }
    OwnedEvent event = open[first];
    if (event.picos >= limitPicos) { return null; }
    first++;
    nowPicos = event.picos;
    event.picos = OwnedEvent.NOT_HELD;
    return event;
  }

  private boolean openNextBefore(long limitPicos) {
    long inRingNext = nextInRing();
    long bucket = Math.min(inRingNext, farBucket);
    if (bucket > (limitPicos - 1) >> shift) { return false; }
    openBucket = bucket;
    first = 0;
    end = 0;
    if (bucket == inRingNext) {
      int index = (int) bucket & (BUCKETS - 1);
      OwnedEvent event = buckets[index];
      buckets[index] = null;
      occupied[index >> 6] &= ~(1L << index);
      while (event != null) {
        OwnedEvent next = event.later;
        event.later = null;
        append(event);
        event = next;
      }
      inRing -= end;
    }
    while (farBucket == bucket) {
      append(far.remove());
      farBucket = far.isEmpty() ? Long.MAX_VALUE : far.element().picos >> shift;
    }
    if (end > MOST_INSERTED) {
      Arrays.sort(open, 0, end, ORDER);
    } else {
      for (int i = 1; i < end; i++) { sink(i); }
    }
    return true;
  }
}
