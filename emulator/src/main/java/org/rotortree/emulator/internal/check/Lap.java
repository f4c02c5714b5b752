package org.rotortree.emulator.internal.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Follows a world from one state, to see whether it comes back there by a fair cycle. */
final class Lap<S> {
  private final World<S> world;
  private final Object[] start;
  // The deliveries that were possible at the start, and have not happened.
  private final Set<S> owed;
  private final List<PendingTimer<S>> timersAtStart;
  private boolean optional;
  private boolean wasQuiet;

  Lap(World<S> world) {
    this.world = world;
    start = world.save();
    owed = deliveries();
    timersAtStart = timers();
  }

  private Set<S> deliveries() {
    Set<S> steps = new HashSet<>(world.freeSteps());
    steps.removeIf(step -> world.kindOf(step) != StepKind.DELIVERY);
    return steps;
  }

  private List<PendingTimer<S>> timers() {
    List<PendingTimer<S>> timers = new ArrayList<>();
    for (int host = 0; host < world.hosts(); host++) {
      List<PendingTimer<S>> own = world.timers(host);
      if (!own.isEmpty()) {
        timers.addAll(own);
      }
    }
    return timers;
  }

  /** This step is about to be taken. */
  void note(S step) {
    StepKind kind = world.kindOf(step);
    owed.remove(step);
    optional |= kind.isOptional();
    wasQuiet |= kind == StepKind.TIMER;
  }

  /** Whether it has had a step that no cycle has. */
  boolean isSpoilt() {
    return optional;
  }

  boolean isClosed() {
    return !optional && owed.isEmpty() && world.isBackAt(start);
  }

  boolean isLivelock() {
    return isClosed() && lasting().findAny().isEmpty();
  }

  /** The timers that must fire some time, and have been pending all along. */
  private Stream<PendingTimer<S>> lasting() {
    return timers().stream()
        .filter(timer -> timer.mustFire() && timersAtStart.stream().anyMatch(timer::is));
  }

  /** The steps of those that may fire now, if messages alone have kept them from it. */
  List<S> overdue() {
    return wasQuiet || !owed.isEmpty() || deliveries().isEmpty()
        ? List.of()
        : lasting().flatMap(timer -> Stream.ofNullable(timer.overdue())).toList();
  }
}
