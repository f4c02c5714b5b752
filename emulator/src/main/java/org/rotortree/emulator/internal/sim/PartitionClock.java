package org.rotortree.emulator.internal.sim;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.concurrent.Future;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One partition's events, in a calendar queue: the near future is a ring of short buckets, each
 * sorted when its time comes, and the far future is a heap.
 */
public final class PartitionClock {
  private static final int BUCKETS = 1 << 15;
  // Buckets are opened this many at a time, so that the reads of their events overlap.
  private static final int BATCH = 48;
  private static final int MOST_INSERTED = 32;
  private static final Comparator<OwnedEvent> ORDER =
      (one, other) ->
          one.picos != other.picos
              ? Long.compare(one.picos, other.picos)
              : Long.compare(one.order, other.order);

  private final int shift;
  private final ToIntFunction<OwnedEvent> preloader;
  private final OwnedEvent[] heads = new OwnedEvent[BATCH];
  private final @Nullable OwnedEvent[] walkers = new OwnedEvent[BATCH];

  // What the preloader read. Keeping it stops the compiler from dropping the reads.
  @SuppressWarnings("UnusedVariable")
  private int preloaded;

  private final @Nullable OwnedEvent[] buckets = new OwnedEvent[BUCKETS];
  private final long[] occupied = new long[BUCKETS / Long.SIZE];
  private final PriorityQueue<OwnedEvent> far = new PriorityQueue<>(ORDER);
  private long farBucket = Long.MAX_VALUE;
  private int occupiedCount;
  // The number of the bucket whose time has come, and its events that are left, in order.
  private long openBucket;
  private OwnedEvent[] open = new OwnedEvent[64];
  private int first;
  private int end;
  private long nowPicos;

  // Both are set only while a window is fired owner by owner.
  private @Nullable OwnerTurns turns;
  private long turnsLimitPicos;

  /**
   * Both arguments change only the speed.
   *
   * @param usualDelayPicos events that lie up to this far ahead need no heap
   * @param preloader reads what an event will soon need. A large fabric's time goes into cache
   *     misses, and those of a batch of such reads overlap
   */
  public PartitionClock(long usualDelayPicos, ToIntFunction<OwnedEvent> preloader) {
    this.preloader = preloader;
    shift = Long.SIZE - Long.numberOfLeadingZeros(usualDelayPicos / BUCKETS);
  }

  public long nowPicos() {
    return nowPicos;
  }

  /** Refuses a past time, and an event that a clock already holds. */
  public void schedule(OwnedEvent event, int owner, long picos, long order) {
    stamp(event, owner, picos, order);
    adopt(event);
  }

  void stamp(OwnedEvent event, int owner, long picos, long order) {
    if (picos < nowPicos || event.isScheduled()) {
      throw Clock.refusal(picos, nowPicos);
    }
    event.owner = owner;
    event.picos = picos;
    event.order = order;
  }

  void adopt(OwnedEvent event) {
    long bucket = event.picos >> shift;
    if (turns != null && event.picos < turnsLimitPicos) {
      turns.insert(event);
    } else if (bucket <= openBucket) {
      insert(event);
    } else if (bucket - openBucket < BUCKETS) {
      int index = (int) bucket & (BUCKETS - 1);
      event.later = buckets[index];
      occupiedCount += event.later == null ? 1 : 0;
      buckets[index] = event;
      occupied[index >> 6] |= 1L << index;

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
    for (; at > first && event.precedes(open[at - 1]); at--) {
      open[at] = open[at - 1];
    }
    open[at] = event;
  }

  private long nextInRing() {
    if (occupiedCount == 0) {
      return Long.MAX_VALUE;
    }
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
    if (first < end) {
      return open[first].picos;
    }
    long earliest = far.isEmpty() ? Long.MAX_VALUE : far.element().picos;
    if (occupiedCount > 0) {
      for (OwnedEvent event = buckets[(int) nextInRing() & (BUCKETS - 1)];
          event != null;
          event = event.later) {
        earliest = Math.min(earliest, event.picos);
      }
    }
    return earliest;
  }

  /** Moves to the next event and gives it up, unless it lies at this time or later. */
  public @Nullable OwnedEvent takeBefore(long limitPicos) {
    if (first == end && !openNextBefore(limitPicos)) {
      return null;
    }
    OwnedEvent event = open[first];
    if (event.picos >= limitPicos) {
      return null;
    }
    first++;
    moveTo(event);
    return event;
  }

  /**
   * Fires the events before this time, one owner's after another's, and counts them. No owner may
   * set an event before that time for another.
   */
  long fireByOwner(long limitPicos, OwnerTurns grouped, Partition.Owners owners, Future<?> ended) {
    turns = grouped;
    turnsLimitPicos = limitPicos;
    while ((first < end || openNextBefore(limitPicos)) && open[first].picos < limitPicos) {
      grouped.add(open[first++]);
    }
    Turn turn = new Turn(this, grouped, ended);
    long latestPicos = nowPicos;
    while (!ended.isDone() && grouped.nextOwner()) {
      preloaded += grouped.preload(preloader);
      turn.owner = grouped.current();
      owners.handle(turn);
      latestPicos = Math.max(latestPicos, nowPicos);
    }
    nowPicos = latestPicos;
    turns = null;
    return turn.fired;
  }

  void moveTo(OwnedEvent event) {
    nowPicos = event.picos;
    event.picos = OwnedEvent.NOT_HELD;
  }

  private boolean openNextBefore(long limitPicos) {
    long last = (limitPicos - 1) >> shift;
    first = 0;
    end = 0;
    int count = 0;

    for (long bucket = nextInRing();
        bucket <= Math.min(last, farBucket) && count < BATCH;
        bucket = nextInRing()) {
      int index = (int) bucket & (BUCKETS - 1);
      heads[count++] = requireNonNull(buckets[index]);
      buckets[index] = null;
      occupied[index >> 6] &= ~(1L << index);
      occupiedCount--;
      openBucket = bucket;
    }
    preloadChains(count);
    for (int i = 0; i < count; i++) {
      int from = end;
      for (OwnedEvent event = heads[i]; event != null; event = event.later) {
        append(event);
      }
      sortFrom(from);
    }
    if (count == 0 && farBucket <= last) {
      openBucket = farBucket;
    }
    while (farBucket <= openBucket) {
      insert(far.remove());
      farBucket = far.isEmpty() ? Long.MAX_VALUE : far.element().picos >> shift;
    }
    for (int i = 0; i < end; i++) {
      open[i].later = null;
      preloaded += turns != null || end < BATCH ? 0 : preloader.applyAsInt(open[i]);
    }
    return end > 0;
  }

  /** Walks all chains in step, as one after another would wait for each read. */
  private void preloadChains(int count) {
    System.arraycopy(heads, 0, walkers, 0, count);
    for (int left = count; left > 0; ) {
      int kept = 0;
      for (int i = 0; i < left; i++) {
        walkers[i] = requireNonNull(walkers[i]).later;
      }
      for (int i = 0; i < left; i++) {
        walkers[kept] = walkers[i];
        kept += walkers[i] == null ? 0 : 1;
      }
      left = kept;
    }
  }

  private void sortFrom(int from) {
    if (end - from > MOST_INSERTED) {
      Arrays.sort(open, from, end, ORDER);
    } else {
      for (int i = from + 1; i < end; i++) {
        sink(i);
      }
    }
  }
}
