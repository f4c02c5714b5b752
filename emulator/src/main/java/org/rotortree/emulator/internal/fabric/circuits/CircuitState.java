package org.rotortree.emulator.internal.fabric.circuits;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What racks may read of the circuits: the map that has reached them, and the failures that act on
 * their wires. It changes only between two windows.
 */
public final class CircuitState {
  private final ShortestPaths map;
  private @Nullable CycleTimetable timetable;
  private FailureState actual;
  private FailureState noticed;
  private boolean idle;

  /** The timetable is null unless the circuits follow a schedule. */
  public CircuitState(
      int racks, int[] ports, FailureState first, @Nullable CycleTimetable timetable) {
    map = ShortestPaths.dark(racks, ports);
    actual = first;
    noticed = first;
    this.timetable = timetable == null ? null : timetable.without(first);
  }

  /** The lit circuits, as far as the news has come. */
  public ShortestPaths map(long nowPicos) {
    return timetable == null ? map : timetable.litPaths(nowPicos);
  }

  /** The schedule, without the failures that all racks have heard of. */
  public @Nullable CycleTimetable timetable() {
    return timetable;
  }

  /** What is down. Only a wire may act on this. */
  public FailureState actual() {
    return actual;
  }

  /** What the ends of each circuit have noticed. A rack may ask only about its own ports. */
  public FailureState noticed() {
    return noticed;
  }

  /** Whether no flow has been open for so long that protocols' timers pause. */
  public boolean isIdle() {
    return idle;
  }

  public void setIdle(boolean now) {
    idle = now;
  }

  public void fail(FailureState now) {
    actual = now;
  }

  public void notice(FailureState now) {
    noticed = now;
  }

  /** News of failures reaches all racks. */
  public void announce(FailureState known) {
    timetable = timetable == null ? null : timetable.without(known);
  }

  /** News of changed ports reaches all racks. */
  public void announce(List<PortChange> changes) {
    for (PortChange change : changes) {
      PortId port = change.port();
      PortId far = change.far();
      map.set(port.rack(), port.port(), (far == null ? port : far).rack(), change.reserved());
    }
  }
}
