package org.rotortree.emulator.internal.virtual;

import java.util.PriorityQueue;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.actors.RunFailure;

/** Virtual time, in whole picoseconds. Events of one instant fire in the order they were set. */
final class Clock {
  private final PriorityQueue<Event> agenda = new PriorityQueue<>();
  // Most events are arrivals after one fixed delay. They are set in order, and need no heap.
  private @Nullable Event firstInOrder;
  private @Nullable Event lastInOrder;
  private long nowPicos;
  private long scheduled;

  long nowPicos() {
    return nowPicos;
  }

  /** Adds two times that are not negative. */
  static long plus(long picos, long more) {
    long sum = picos + more;
    if (sum < 0 || sum == Long.MAX_VALUE) {
      throw new RunFailure("virtual time passed the clock's range of 106 days");
    }
    return sum;
  }

  /** The time that lies this far ahead. */
  long in(long picos) {
    return plus(nowPicos, picos);
  }

  void schedule(long picos, Event event) {
    event.picos = picos;
    event.sequence = scheduled++;
    agenda.add(event);
  }

  /** The same, but quicker where each call names a time no earlier than the call before. */
  void scheduleInOrder(long picos, Event event) {
    if (lastInOrder != null && picos < lastInOrder.picos) {
      schedule(picos, event);
      return;
    }
    event.picos = picos;
    event.sequence = scheduled++;
    if (lastInOrder == null) {
      firstInOrder = event;
    } else {
      lastInOrder.later = event;
    }
    lastInOrder = event;
  }

  void schedule(long picos, Runnable action) {
    schedule(
        picos,
        new Event() {
          @Override
          void fire() {
            action.run();
          }
        });
  }

  /** Fires events until none is left or the run has failed. */
  void run(Future<?> failure) {
    for (Event event = next(); event != null && !failure.isDone(); event = next()) {
      nowPicos = event.picos;
      event.fire();
    }
  }

  private @Nullable Event next() {
    Event first = firstInOrder;
    if (first == null || (!agenda.isEmpty() && agenda.element().compareTo(first) < 0)) {
      return agenda.poll();
    }
    firstInOrder = first.later;
    first.later = null;
    if (firstInOrder == null) {
      lastInOrder = null;
    }
    return first;
  }
}
