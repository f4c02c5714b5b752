package org.rotortree.emulator.internal.fabric.check;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what steps made of parts of a state. An exhaustive search takes the same step on the
 * same part in very many states.
 *
 * @param <R> the results
 */
final class StepMemo<R> {
  private final int size;
  private final Object[] parts;
  private final Object[] steps;
  private final List<@Nullable R> results;

  /** The size is a power of two. A newer result takes the place of an older one. */
  StepMemo(int size) {
    this.size = size;
    parts = new Object[size];
    steps = new Object[size];
    results = new ArrayList<>(Collections.nCopies(size, null));
  }

  /**
   * A message's {@code equals} may leave a field out, so its body counts only if it is the same
   * object.
   */
  @SuppressWarnings("ReferenceEquality")
  R get(Object part, RackMove<?> move, Supplier<R> compute) {
    int hash =
        System.identityHashCode(part)
            + 31 * System.identityHashCode(move.body())
            + 1021 * move.other()
            + move.cause().hashCode();
    int slot = HashCommon.mix(hash) & (size - 1);
    if (parts[slot] != part
        || !(steps[slot] instanceof RackMove<?> known
            && known.body() == move.body()
            && known.equals(move))) {
      results.set(slot, compute.get());
      parts[slot] = part;
      steps[slot] = move;
    }
    return requireNonNull(results.get(slot));
  }
}
