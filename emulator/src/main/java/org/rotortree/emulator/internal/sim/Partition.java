package org.rotortree.emulator.internal.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/**
 * The owners that share a clock and, in each window, a thread. What they set for another
 * partition's owners is handed over when the next window begins.
 */
public final class Partition {
  /** Those to whom events happen. */
  public interface Owners {
    /** In a window whose owners are independent, the event may be a whole {@link Turn}. */
    void handle(OwnedEvent event);

    /**
     * Reads some of what handling the event will need, changes nothing, and returns anything that
     * depends on the reads.
     */
    default int preload(OwnedEvent event) {
      return 0;
    }
  }

  static final int EVENTS_BETWEEN_LOOKS = 1024;

  /**
   * In a window with fewer events, few owners have more than one, so grouping them gains nothing.
   */
  private static final int LEAST_GROUPED_EVENTS = 64;

  public final PartitionClock clock;
  private final int number;
  private final int[] partitionOf;
  private final Owners owners;
  private final OwnerTurns turns;
  // By the window's parity and the partition that they are for.
  private final List<List<OwnedEvent>> crossing = new ArrayList<>();
  private final int count;
  private int parity;
  private long earliestCrossingPicos = Long.MAX_VALUE;
  private long limitPicos;
  private long events;

  Partition(int number, int count, int[] partitionOf, long usualDelayPicos, Owners owners) {
    this.number = number;
    this.count = count;
    this.partitionOf = partitionOf;
    this.owners = owners;
    turns = new OwnerTurns(partitionOf.length);
    clock = new PartitionClock(usualDelayPicos, owners::preload);
    IntStream.range(0, 2 * count).forEach(i -> crossing.add(new ArrayList<>()));
  }

  /**
   * Sets an event for any owner. If that may be another partition's, the time must lie past the
   * window.
   */
  public void send(OwnedEvent event, int owner, long picos, long order) {
    int target = partitionOf[owner];
    if (target == number) {
      clock.schedule(event, owner, picos, order);
    } else {
      clock.stamp(event, owner, picos, order);
      crossing.get(parity * count + target).add(event);
      earliestCrossingPicos = Math.min(earliestCrossingPicos, picos);
    }
  }

  /** Ends the window after this instant, as something outside must react to it. */
  public void endWindow() {
    limitPicos = clock.nowPicos() + 1;
  }

  long nextPicos() {
    return Math.min(earliestCrossingPicos, clock.nextPicos());
  }

  long events() {
    return events;
  }

  void run(Partition[] all, int windowParity, long endPicos, boolean independent, Future<?> ended) {
    parity = windowParity;
    earliestCrossingPicos = Long.MAX_VALUE;
    for (Partition other : all) {
      List<OwnedEvent> arrived = other.crossing.get((1 - parity) * count + number);
      if (!arrived.isEmpty()) {
        arrived.forEach(clock::adopt);
        arrived.clear();
      }
    }
    if (independent && events >= LEAST_GROUPED_EVENTS) {
      events = clock.fireByOwner(endPicos, turns, owners, ended);
      return;
    }
    limitPicos = endPicos;
    long done = 0;
    for (OwnedEvent event = clock.takeBefore(limitPicos);
        event != null;
        event = clock.takeBefore(limitPicos)) {
      owners.handle(event);
      if (++done % EVENTS_BETWEEN_LOOKS == 0 && ended.isDone()) {
        break;
      }
    }
    events = done;
  }
}
