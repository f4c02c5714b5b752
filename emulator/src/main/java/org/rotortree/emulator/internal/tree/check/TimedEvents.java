package org.rotortree.emulator.internal.tree.check;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.emulator.internal.tree.host.Address;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.virtual.VirtualNetwork;

/** The messages and timers of a timed order that no host has handled, oldest first. */
final class TimedEvents {
  /** A message with the time at which it was sent, or a timer with the time at which it is due. */
  static final class Event {
    final Envelope envelope;

    /** How many events came before it. */
    final long number;

    private long picos;
    private @Nullable Runnable callOff;

    private Event(Envelope envelope, long number, long picos) {
      this.envelope = envelope;
      this.number = number;
      this.picos = picos;
    }

    long picos() {
      return picos;
    }

    boolean isTimer() {
      return envelope.kind() == Envelope.Kind.TIMER;
    }
  }

  private final VirtualNetwork network;
  private final IntFunction<Address> hosts;
  private final IdentityHashMap<Envelope, Event> byEnvelope = new IdentityHashMap<>();
  private final Set<Event> pending = new LinkedHashSet<>();
  private long count;

  TimedEvents(VirtualNetwork network, IntFunction<Address> hosts) {
    this.network = network;
    this.hosts = hosts;
  }

  long nowPicos() {
    return network.nowPicos();
  }

  /** How many there have been. */
  long count() {
    return count;
  }

  Collection<Event> pending() {
    return pending;
  }

  void send(Envelope message) {
    add(message, nowPicos());
    network.send(hosts.apply(message.to()), message);
  }

  void setTimer(Envelope timer, long delayPicos) {
    start(add(timer, Clock.plus(nowPicos(), delayPicos)));
  }

  private Event add(Envelope envelope, long picos) {
    Event event = new Event(envelope, count++, picos);
    byEnvelope.put(envelope, event);
    pending.add(event);
    return event;
  }

  /** It has been handled or cancelled. */
  void remove(Envelope envelope) {
    Event event = byEnvelope.remove(envelope);
    pending.remove(event);
    if (event != null && event.callOff != null) {
      event.callOff.run();
    }
  }

  /** Has a timer fire this much sooner. */
  void bringForward(Event timer, long picos) {
    requireNonNull(timer.callOff).run();
    timer.picos -= picos;
    start(timer);
  }

  private void start(Event timer) {
    timer.callOff =
        network.startTimer(
            hosts.apply(timer.envelope.to()), timer.envelope, timer.picos - nowPicos());
  }
}
