package org.rotortree.emulator.internal.sim;

import org.jspecify.annotations.Nullable;

/** Something that happens at a point of virtual time. */
public abstract class ClockEvent implements Comparable<ClockEvent> {
  long picos;
  long sequence;
  boolean held;
  @Nullable ClockEvent later;

  protected abstract void fire();

  /** Whether firing it would do nothing, so that the clock may forget it. */
  protected boolean isCalledOff() {
    return false;
  }

  @Override
  public final int compareTo(ClockEvent other) {
    return picos != other.picos
        ? Long.compare(picos, other.picos)
        : Long.compare(sequence, other.sequence);
  }
}
