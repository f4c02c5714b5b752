package org.rotortree.emulator.internal.check;

import org.jspecify.annotations.Nullable;

/**
 * A timer that is set.
 *
 * @param identity the same object for as long as it stays set, and another once it is set again
 * @param mustFire whether a run waits for it
 * @param overdue the step that fires it among messages; null if another timer must fire first
 */
public record PendingTimer<S>(Object identity, boolean mustFire, @Nullable S overdue) {
  @SuppressWarnings("ReferenceEquality") // An equal timer may have replaced this one.
  boolean is(PendingTimer<S> other) {
    return identity == other.identity;
  }
}
