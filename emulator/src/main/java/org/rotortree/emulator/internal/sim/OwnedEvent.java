package org.rotortree.emulator.internal.sim;

import org.jspecify.annotations.Nullable;

/** Something that happens to one owner, such as a rack, on a {@link PartitionClock}. */
public abstract class OwnedEvent {
  static final long NOT_HELD = -1;
  private static final int COUNT_BITS = 47;

  long picos = NOT_HELD;
  long order;
  @Nullable OwnedEvent later;
  int owner;

  /**
   * The first place of the events that an origin sets. Adding its own count orders an instant's
   * events alike for any number of partitions.
   */
  public static long firstOrderOf(int origin) {
    return (long) origin << COUNT_BITS;
  }

  public final int owner() {
    return owner;
  }

  /** Gives it its first owner, before any clock has held it. */
  public final void belongTo(int first) {
    owner = first;
  }

  /** Whether a clock holds it. */
  public final boolean isScheduled() {
    return picos != NOT_HELD;
  }

  final boolean precedes(OwnedEvent other) {
    return picos < other.picos || (picos == other.picos && order < other.order);
  }
}
