package org.rotortree.emulator.internal.virtual;

import org.jspecify.annotations.Nullable;

/** Something that happens at a point of virtual time. */
abstract class Event implements Comparable<Event> {
  long picos;
  long sequence;
  @Nullable Event later;

  abstract void fire();

  @Override
  public final int compareTo(Event other) {
    return picos != other.picos
        ? Long.compare(picos, other.picos)
        : Long.compare(sequence, other.sequence);
  }
}
