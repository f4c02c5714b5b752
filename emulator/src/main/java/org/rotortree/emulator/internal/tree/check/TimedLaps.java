package org.rotortree.emulator.internal.tree.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.check.Limit;
import org.rotortree.emulator.internal.check.Order;
import org.rotortree.emulator.internal.check.SearchResult;
import org.rotortree.emulator.internal.tree.host.Envelope;

/**
 * Notices when a timed order goes round in a circle. A lap closes when the tree is back in a state,
 * with each message as old and each timer as far off as before. Timers that were set before the lap
 * and outlast it are left out of that. Without any such timer, the laps are a livelock. With one,
 * the laps until it fires are skipped.
 */
final class TimedLaps {
  private static final int FIRST_LAP = 256;
  // The links' own state is not compared, so one lap alone could close by chance.
  private static final int EQUAL_LAPS = 3;
  private static final int MOST_NEW_EVENTS = 10_000;
  private static final int LONGEST_SHOWN_CYCLE = 10_000;

  /** A moment of the order: the steps and the events so far, and the time. */
  private record Moment(int steps, long events, long picos) {}

  /** An event, with its time counted from some moment. */
  private record Relative(long number, int from, int to, long picos) {
    boolean isLike(Relative other) {
      return from == other.from && to == other.to && picos == other.picos;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record Start(Moment moment, Object[] state, List<Relative> events) {}

  private final CheckedTree tree;
  private final TimedEvents events;
  private final List<Step> steps = new ArrayList<>();
  // Of each step: its message or its timer, or the step itself if it issues a request.
  private final List<Object> bodies = new ArrayList<>();
  private @Nullable TreeWorld world;
  private long progress = -1;
  private int idleSince;
  private int pendingAtProgress;
  private @Nullable Moment halfway;
  private @Nullable Start start;
  private int longestLap = FIRST_LAP;
  private int lastLapSteps;
  private long lastLapPicos;
  private int equalLaps;

  TimedLaps(CheckedTree tree, TimedEvents events) {
    this.tree = tree;
    this.events = events;
  }

  /** This step is about to be taken. */
  void note(Step step) {
    Envelope envelope = Choices.envelopeOf(tree, step);
    steps.add(step);
    bodies.add(envelope == null ? step : envelope.body());
  }

  /** The steps so far. */
  List<Step> steps() {
    return steps;
  }

  /** Returns how the order ends, if it would otherwise go on for ever. */
  @Nullable SearchResult<Step> afterEvent() {
    long now = 2L * tree.observed().issued() - tree.observed().inFlight();
    if (now != progress) {
      progress = now;
      idleSince = steps.size();
      pendingAtProgress = events.pending().size();
      halfway = null;
      start = null;
      longestLap = FIRST_LAP;
    }
    int idle = steps.size() - idleSince;
    if (idle < FIRST_LAP) {
      return null;
    }
    if (halfway == null && idle >= Order.PATIENCE / 2) {
      halfway = moment();
    }
    if (halfway != null && idle >= Order.PATIENCE) {
      return outOfPatience(halfway);
    }
    return events.pending().size() > pendingAtProgress + MOST_NEW_EVENTS + 4 * tree.scope.nodes()
        ? result(null)
        : follow();
  }

  private Moment moment() {
    return new Moment(steps.size(), events.count(), events.nowPicos());
  }

  private SearchResult<Step> result(@Nullable Order<Step> livelock) {
    return new SearchResult<>(
        steps.size(), 1, livelock == null ? Limit.TIMED_ORDER : null, livelock);
  }

  private @Nullable SearchResult<Step> follow() {
    Start from = start;
    int length = from == null ? 0 : steps.size() - from.moment().steps();
    if (from != null && length > 0 && isBackAt(from)) {
      long picos = events.nowPicos() - from.moment().picos();
      equalLaps = length == lastLapSteps && picos == lastLapPicos ? equalLaps + 1 : 1;
      lastLapSteps = length;
      lastLapPicos = picos;
      if (equalLaps >= EQUAL_LAPS) {
        if (!awaitsSomething(from.moment())) {
          return result(firstLap(length, false));
        }
        skipLaps(from.moment(), picos);
      }
    } else if (from == null || length >= longestLap) {
      longestLap = Math.max(longestLap, 2 * length);
      equalLaps = 0;
    } else {
      return null;
    }
    start = new Start(moment(), tree.save(), relative());
    return null;
  }

  private List<Relative> relative() {
    return events.pending().stream()
        .map(
            event ->
                new Relative(
                    event.number,
                    event.envelope.from(),
                    event.envelope.to(),
                    event.picos() - events.nowPicos()))
        .toList();
  }

  /** The events from before a moment that are still pending. */
  private List<TimedEvents.Event> lasting(Moment since) {
    return events.pending().stream().takeWhile(event -> event.number < since.events()).toList();
  }

  /** Whether time passes, and brings an event nearer that could change the course of things. */
  private boolean awaitsSomething(Moment since) {
    return events.nowPicos() > since.picos()
        && lasting(since).stream()
            .anyMatch(
                event ->
                    !(event.isTimer() && tree.isIdle() && event.envelope.request().isBackground()));
  }

  private boolean isBackAt(Start from) {
    world = world == null ? new TreeWorld(tree) : world;
    if (from.events().size() != events.pending().size() || !world.isBackAt(from.state())) {
      return false;
    }
    Set<Long> leftOut =
        lasting(from.moment()).stream()
            .filter(TimedEvents.Event::isTimer)
            .map(event -> event.number)
            .collect(Collectors.toSet());
    List<Relative> before =
        from.events().stream().filter(event -> !leftOut.contains(event.number())).toList();
    List<Relative> now =
        relative().stream().filter(event -> !leftOut.contains(event.number())).toList();
    return IntStream.range(0, now.size()).allMatch(i -> now.get(i).isLike(before.get(i)));
  }

  /** Two laps are left, so that events of one instant keep their order. */
  private void skipLaps(Moment lapStart, long lapPicos) {
    List<TimedEvents.Event> timers = lasting(lapStart);
    long soonest = timers.stream().mapToLong(TimedEvents.Event::picos).min().orElseThrow();
    long laps = (soonest - events.nowPicos()) / lapPicos - 2;
    if (laps > 0) {
      timers.forEach(timer -> events.bringForward(timer, laps * lapPicos));
    }
  }

  /** No state has come twice, as when each round counts an epoch up. The steps may still repeat. */
  private SearchResult<Step> outOfPatience(Moment since) {
    if (awaitsSomething(since)) {
      return result(null);
    }
    for (int length = 1; length <= LONGEST_SHOWN_CYCLE; length++) {
      if (repeatsFrom(length, true) <= since.steps()) {
        return result(firstLap(length, true));
      }
    }
    return result(new Order<>(steps.subList(0, idleSince + FIRST_LAP), Order.NO_CYCLE, true));
  }

  /** The first step from which each comes again this many steps later. */
  private int repeatsFrom(int length, boolean countsDiffer) {
    int first = steps.size() - length;
    while (first > idleSince && areAlike(first - 1, first - 1 + length, countsDiffer)) {
      first--;
    }
    return first;
  }

  private boolean areAlike(int one, int other, boolean countsDiffer) {
    Object body = bodies.get(one);
    boolean holdsCounts = countsDiffer && !(body instanceof Enum<?>);
    return steps.get(one).equals(steps.get(other))
        && (holdsCounts
            ? body.getClass() == bodies.get(other).getClass()
            : body.equals(bodies.get(other)));
  }

  private Order<Step> firstLap(int length, boolean endless) {
    int first = repeatsFrom(length, endless);
    return new Order<>(steps.subList(0, first + length), first, endless);
  }
}
