package org.rotortree.emulator.internal.fabric.rack;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.transport.TransportTimer;

/**
 * A transport's timer. Putting it off changes only a number, and its alarm then sets itself again,
 * so the clock holds one event for it.
 */
final class HostTimer implements TransportTimer {
  private static final long NOT_SET = Long.MAX_VALUE;

  private final RackHost host;
  private final Runnable action;
  // The next timer of the same flow.
  private final @Nullable HostTimer sibling;
  private long duePicos = NOT_SET;
  private Alarm alarm = new Alarm(this);
  private boolean closed;

  HostTimer(RackHost host, Runnable action, @Nullable HostTimer sibling) {
    this.host = host;
    this.action = requireNonNull(action);
    this.sibling = sibling;
  }

  @Override
  public void set(long delayPicos) {
    if (delayPicos < 0) {
      throw new IllegalArgumentException("a timer cannot be set for " + delayPicos + " ps");
    }
    if (!closed) {
      duePicos = Clock.plus(host.rack.nowPicos(), delayPicos);
      if (alarm.isScheduled() && alarm.ringsPicos > duePicos) {
        alarm.timer = null;
        alarm = new Alarm(this);
      }
      if (!alarm.isScheduled()) {
        wind();
      }
    }
  }

  private void wind() {
    alarm.ringsPicos = duePicos;
    host.rack.at(duePicos, alarm);
  }

  @Override
  public void cancel() {
    duePicos = NOT_SET;
  }

  @Override
  public boolean isSet() {
    return duePicos != NOT_SET;
  }

  /**
   * Stops it and its siblings for good. An alarm that is left in the clock then keeps nothing of
   * the flow alive.
   */
  void close() {
    for (HostTimer one = this; one != null; one = one.sibling) {
      one.closed = true;
      one.duePicos = NOT_SET;
      one.alarm.timer = null;
    }
  }

  private void ring() {
    if (duePicos == host.rack.nowPicos()) {
      duePicos = NOT_SET;
      host.rack.calling = Rack.TRANSPORT;
      action.run();
      host.up.serveTurns();
    } else if (duePicos != NOT_SET) {
      wind();
    }
  }

  private static final class Alarm extends RackEvent {
    @Nullable HostTimer timer;
    long ringsPicos;

    Alarm(HostTimer timer) {
      this.timer = timer;
    }

    @Override
    void fire() {
      if (timer != null) {
        timer.ring();
      }
    }
  }
}
