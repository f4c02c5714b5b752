package org.rotortree.emulator.internal.sim;

import static java.util.Objects.requireNonNull;

import java.util.PriorityQueue;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Virtual time, in whole picoseconds. Events of one instant fire in the order they were set. */
public final class Clock {
  // Most events follow one of a few fixed delays, and so are set in order.
  private final Lane arrivals = new Lane();
  private final Lane waits = new Lane();
  private final PriorityQueue<ClockEvent> outOfOrder = new PriorityQueue<>();
  private long nowPicos;
  private long scheduled;
  private int calledOff;

  public long nowPicos() {
    return nowPicos;
  }

  /** Adds two times that are not negative. */
  public static long plus(long picos, long more) {
    long sum = picos + more;
    if (sum < 0 || sum == Long.MAX_VALUE) {
      throw new RunFailure("virtual time passed the clock's range of 106 days");
    }
    return sum;
  }

  /** The time that lies this far ahead. */
  public long in(long picos) {
    return plus(nowPicos, picos);
  }

  public void schedule(long picos, ClockEvent event) {
    set(picos, event, waits);
  }

  /** The same, for an event that is usually far ahead, and so would block a lane. */
  public void scheduleTimer(long picos, ClockEvent event) {
    hold(picos, event);
    outOfOrder.add(event);
  }

  private void hold(long picos, ClockEvent event) {
    if (picos < nowPicos || event.held) {
      throw refusal(picos, nowPicos);
    }
    event.held = true;
    event.picos = picos;
    event.sequence = scheduled++;
  }

  static IllegalArgumentException refusal(long picos, long nowPicos) {
    return new IllegalArgumentException(
        picos < nowPicos
            ? "an event cannot be set for " + picos + " ps at " + nowPicos + " ps"
            : "the clock already holds this event");
  }

  /** A timer was called off. Long ones would pile up, so now and then all such are dropped. */
  public void calledOff() {
    if (++calledOff > 16 + outOfOrder.size() / 2) {
      outOfOrder.removeIf(
          event -> {
            event.held = !event.isCalledOff();
            return !event.held;
          });
      calledOff = 0;
    }
  }

  /** As {@link #schedule}, but quicker for the arrival of a message. */
  public void scheduleArrival(long picos, ClockEvent event) {
    set(picos, event, arrivals);
  }

  private void set(long picos, ClockEvent event, Lane lane) {
    hold(picos, event);
    if (!lane.offer(event)) {
      outOfOrder.add(event);
    }
  }

  public void schedule(long picos, Runnable action) {
    schedule(
        picos,
        new ClockEvent() {
          @Override
          protected void fire() {
            action.run();
          }
        });
  }

  /** Fires events until none is left or the run has failed. */
  public void run(Future<?> failure) {
    for (ClockEvent event = next(); event != null && !failure.isDone(); event = next()) {
      fire(event);
    }
  }

  private void fire(ClockEvent event) {
    nowPicos = event.picos;
    event.held = false;
    event.fire();
  }

  /** The time of the next event; {@link Long#MAX_VALUE} if there is none. */
  public long nextPicos() {
    long inLanes = Math.min(arrivals.firstPicos, waits.firstPicos);
    return outOfOrder.isEmpty() ? inLanes : Math.min(inLanes, outOfOrder.element().picos);
  }

  /** Fires one event, for a caller that has other clocks to keep in step. */
  public void fireNext() {
    fire(requireNonNull(next()));
  }

  private @Nullable ClockEvent next() {
    Lane lane = waits.isBefore(arrivals.firstPicos, arrivals.firstSequence) ? waits : arrivals;

    ClockEvent other = outOfOrder.isEmpty() ? null : outOfOrder.peek();
    return lane.first != null && (other == null || lane.isBefore(other.picos, other.sequence))
        ? lane.take()
        : outOfOrder.poll();
  }

  /** Events that were set in the order of their times, and need no heap. */
  private static final class Lane {
    @Nullable ClockEvent first;
    // Copied from the first event, as reading every lane's would miss the cache.
    long firstPicos = Long.MAX_VALUE;
    long firstSequence = Long.MAX_VALUE;
    private @Nullable ClockEvent last;

    boolean isBefore(long picos, long sequence) {
      return firstPicos < picos || (firstPicos == picos && firstSequence < sequence);
    }

    private void startWith(@Nullable ClockEvent event) {
      first = event;
      firstPicos = event == null ? Long.MAX_VALUE : event.picos;
      firstSequence = event == null ? Long.MAX_VALUE : event.sequence;
    }

    boolean offer(ClockEvent event) {
      if (last == null) {
        startWith(event);
      } else if (last.picos <= event.picos) {
        last.later = event;
      } else {
        return false;
      }
      last = event;
      return true;
    }

    ClockEvent take() {
      ClockEvent taken = requireNonNull(first);
      startWith(taken.later);
      taken.later = null;
      if (first == null) {
        last = null;
      }
      return taken;
    }
  }
}
