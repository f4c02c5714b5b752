package org.rotortree.emulator.internal.tree.host;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A host's pending timers, oldest first, and what its own clock says of their order. It is
 * immutable. The time between two steps is unknown, unless one set the timer that causes the other.
 */
final class Timers {
  static final Timers NONE = new Timers(List.of());

  private static final int THIS_STEP = Integer.MAX_VALUE;
  // A quick timer that is set again and again would otherwise count a slow one down for ever.
  private static final int MOST_COUNTDOWNS = 64;

  /**
   * A timer that runs out {@code nanos} after a moment. Moments are numbered in their order.
   *
   * @param countdowns how often it was moved to the moment at which another fired
   */
  private record Due(Envelope timer, long nanos, int moment, int countdowns) {
    Due at(int other) {
      return new Due(timer, nanos, other, countdowns);
    }
  }

  private final List<Due> dues;
  private final List<Envelope> pending;
  final boolean settled;

  private Timers(List<Due> dues) {
    this(dues, dues.isEmpty());
  }

  private Timers(List<Due> dues, boolean settled) {
    this.dues = dues;
    this.settled = settled;
    pending = new ArrayList<>(dues.size());
    dues.forEach(due -> pending.add(due.timer()));
  }

  List<Envelope> pending() {
    return pending;
  }

  /** -1 if it is not pending. */
  @SuppressWarnings("ReferenceEquality") // An equal timer may have replaced this one.
  int indexOf(Envelope timer) {
    int index = pending.size() - 1;
    while (index >= 0 && pending.get(index) != timer) {
      index--;
    }
    return index;
  }

  Timers with(Envelope timer, long nanos) {
    List<Due> more = new ArrayList<>(dues);
    more.add(new Due(timer, nanos, THIS_STEP, 0));
    return new Timers(more);
  }

  Timers without(int index) {
    List<Due> fewer = new ArrayList<>(dues);
    fewer.remove(index);
    return new Timers(fewer);
  }

  /** One has run out, which tells how long the others of its moment have left. */
  Timers afterFiring(int index) {
    List<Due> rest = new ArrayList<>(dues);
    Due fired = rest.remove(index);
    rest.replaceAll(
        due ->
            due.moment() == fired.moment()
                    && due.nanos() >= fired.nanos()
                    && due.countdowns() < MOST_COUNTDOWNS
                ? new Due(due.timer(), due.nanos() - fired.nanos(), THIS_STEP, due.countdowns() + 1)
                : due);
    return new Timers(rest);
  }

  /** Ends a step. Moments are numbered from 0 again, so that equal orders are equal. */
  Timers afterStep() {
    IntArrayList moments = new IntArrayList(dues.size());
    dues.forEach(due -> moments.add(due.moment()));
    moments.sort(null);
    Int2IntOpenHashMap ranks = new Int2IntOpenHashMap(dues.size());
    moments.forEach((int moment) -> ranks.putIfAbsent(moment, ranks.size()));
    List<Due> ranked = new ArrayList<>(dues);
    ranked.replaceAll(due -> due.at(ranks.get(due.moment())));
    return new Timers(ranked, true);
  }

  /** Whether one runs out before another, however long messages take. */
  boolean precedes(int first, int second) {
    Due one = dues.get(first);
    Due other = dues.get(second);
    return one.moment() <= other.moment()
        && (one.nanos() < other.nanos() || (one.nanos() == other.nanos() && first < second));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Timers timers && dues.equals(timers.dues);
  }

  @Override
  public int hashCode() {
    return dues.hashCode();
  }
}
