package org.rotortree.emulator.internal.tree.host;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.NotState;
import org.rotortree.emulator.internal.check.Fingerprinter;
import org.rotortree.emulator.internal.check.StateFields;
import org.rotortree.protocol.ProtocolContext;
import org.rotortree.protocol.Request;
import org.rotortree.topology.Algorithm;
import org.rotortree.topology.Algorithms;
import org.rotortree.topology.Parameter;
import org.rotortree.topology.SwapPlan;

/** What the hosts of a node and of the source share: parameters, timers and counters. */
public abstract class Host implements ProtocolContext<Object> {
  final TreeSpec tree;
  Timers timers = Timers.NONE;

  Host(TreeSpec tree) {
    this.tree = tree;
  }

  /** Its node's number. */
  public abstract int id();

  abstract HostPort port();

  /** Handles a message or a timer. */
  public abstract void receive(Envelope envelope);

  /** An equal host that shares nothing mutable. */
  public abstract Host copy();

  /** Its protocol's state machine. */
  public abstract Object logic();

  /** The pending ones, oldest first. */
  public final List<Envelope> timers() {
    return timers.pending();
  }

  /**
   * Whether no other timer must run out before this one.
   *
   * @param idle whether the run may be over, so that background timers hold up no other kind
   */
  public final boolean mayFire(int timer, boolean idle) {
    List<Envelope> all = timers();
    boolean skipsBackground = idle && !all.get(timer).request().isBackground();
    for (int other = 0; other < all.size(); other++) {
      if (timers.precedes(other, timer)
          && !(skipsBackground && all.get(other).request().isBackground())) {
        return false;
      }
    }
    return true;
  }

  /** A timer's place among the pending ones, or -1. */
  public final int indexOf(Envelope timer) {
    return timers.indexOf(timer);
  }

  /** The place of the oldest timer that serves a request, or -1. */
  public final int firstTimerOfARequest() {
    List<Envelope> all = timers();
    for (int timer = 0; timer < all.size(); timer++) {
      if (!all.get(timer).request().isBackground()) {
        return timer;
      }
    }
    return -1;
  }

  /** How many of its oldest timers outlast a step to a later state; the largest int if all do. */
  public final int timersKeptBy(Host later) {
    for (int kept = 0; kept < timers().size(); kept++) {
      if (later.indexOf(timers().get(kept)) != kept) {
        return kept;
      }
    }
    return Integer.MAX_VALUE;
  }

  /** The messages that have reached it, and that its state machine has not taken. */
  public List<Envelope> waiting() {
    return List.of();
  }

  /** Is called before anything that changes the host or leaves it. */
  void requireMayAct() {}

  @Override
  public final boolean adjustsAfter(Request request) {
    return request.number() % tree.rules().adjustEvery() == 0;
  }

  @Override
  public final void setTimer(Object body, Duration delay) {
    setTimer(TrackedRequest.BACKGROUND, body, delay);
  }

  @Override
  public final boolean isStatic() {
    Algorithm algorithm = tree.rules().algorithm();
    return algorithm == Algorithms.STATIC_OPT || algorithm == Algorithms.STATIC_OBLIVIOUS;
  }

  public final int depth() {
    return tree.depth();
  }

  public final SwapPlan swapPlan() {
    return tree.rules().swapPlan();
  }

  @Override
  public final <T> T get(Parameter<T> parameter) {
    return tree.rules().parameters().get(parameter);
  }

  @Override
  public final void setTimer(Request request, Object body, Duration delay) {
    if (delay.isNegative() || delay.toDays() > 50) {
      throw new IllegalArgumentException("a timer's delay must be from 0 to 50 days, not " + delay);
    }
    cancelTimer(requireNonNull(body, "a timer's body"));
    Envelope timer =
        new Envelope(
            Envelope.Kind.TIMER, id(), id(), (TrackedRequest) request, body, Envelope.NO_ELEMENT);
    timers = timers.with(timer, delay.toNanos());
    port().timerSet(timer, delay.toNanos() * 1000);
  }

  @Override
  public final void cancelTimer(Object body) {
    requireMayAct();
    for (Envelope timer : timers()) {
      if (timer.body().equals(body)) {
        timers = timers.without(indexOf(timer));
        port().timerCancelled(timer);
      }
    }
  }

  final void endStep() {
    if (!timers.settled) {
      timers = timers.afterStep();
    }
  }

  final void cancelAllTimers() {
    timers().forEach(port()::timerCancelled);
    timers = Timers.NONE;
  }

  /** Says whether a timer that has come back is still pending, and then forgets it. */
  final boolean takeTimer(Envelope timer) {
    int index = indexOf(timer);
    if (index >= 0) {
      timers = timers.afterFiring(index);
      port().timerFired(timer);
    }
    return index >= 0;
  }

  /** Refuses the stand-in for no request, where only a real one will do. */
  static TrackedRequest real(Request request, String action) {
    if (request.isBackground()) {
      throw new IllegalArgumentException(action + " needs a request, and was given none");
    }
    return (TrackedRequest) request;
  }

  @Override
  public final void count(String counter, long amount) {
    port().count(requireNonNull(counter, "a counter's name"), amount);
  }

  @Override
  public final void note(Request request, String text) {
    port().noted(request, requireNonNull(text, "a note's text"));
  }

  /** Catches a wrong {@code copy()}, which would make the checker's verdict worthless. */
  @SuppressWarnings("ReferenceEquality") // Whether the copy is the same object is the question.
  static <T> T checkedCopy(T original, T copy) {
    Class<?> type = original.getClass();
    if (!original.equals(copy) || original.hashCode() != copy.hashCode()) {
      throw new BadInputException(
          type.getName()
              + ": copy() must return an equal state machine. Make it a record, or give it equals and hashCode."
              + StateFields.pointTo(unequalFields(original, copy)));
    }
    if (original == copy && Arrays.stream(type.getDeclaredFields()).anyMatch(Host::mayChange)) {
      throw new BadInputException(
          type.getName()
              + ": copy() returns this, although the state machine has state that can change."
              + StateFields.pointTo(
                  Arrays.stream(type.getDeclaredFields())
                      .filter(Host::mayChange)
                      .map(StateFields::nameOf)
                      .toList()));
    }
    return copy;
  }

  /** Those that differ, or else those that an {@code equals} by identity would take to differ. */
  private static List<String> unequalFields(Object original, @Nullable Object copy) {
    if (copy == null || copy.getClass() != original.getClass()) {
      return List.of();
    }
    List<String> differing = StateFields.differing(original, copy, Fingerprinter.PLAIN);
    return !differing.isEmpty()
        ? differing
        : StateFields.fieldsOf(original).stream()
            .filter(
                field ->
                    !Objects.equals(
                        StateFields.read(field, original), StateFields.read(field, copy)))
            .map(StateFields::nameOf)
            .toList();
  }

  private static boolean mayChange(Field field) {
    Class<?> type = field.getType();
    return !Modifier.isStatic(field.getModifiers())
        && !field.isAnnotationPresent(NotState.class)
        && (!Modifier.isFinal(field.getModifiers())
            || type.isArray()
            || Collection.class.isAssignableFrom(type)
            || Map.class.isAssignableFrom(type));
  }
}
