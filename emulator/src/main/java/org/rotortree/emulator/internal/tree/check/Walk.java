package org.rotortree.emulator.internal.tree.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.tree.host.Violation;

/** One order as it is taken, which notices when it goes round in a circle. */
final class Walk {
  /** This many steps in a row, with no request issued or completed, count as a livelock. */
  private static final int PATIENCE = 200_000;

  // Laps begin after so many idle steps, and then twice as many each time.
  private static final int FIRST_LAP = 8;
  private static final int FIRST_WEIGHING = 64;
  // A timer that lasts a lap this long is overdue, though no state has come twice.
  private static final int LONGEST_LAP = 1 << 15;

  private final CheckedTree tree;
  private final List<Step> path = new ArrayList<>();
  private @Nullable Violation violation;
  private int cycleStart = Order.NO_CYCLE;
  private int idle;
  private @Nullable Lap lap;
  private int lapStart;
  private List<Step.Overdue> overdue = List.of();
  private long firstBytes;
  private boolean tooLarge;

  Walk(CheckedTree tree) {
    this.tree = tree;
  }

  int length() {
    return path.size();
  }

  /** The steps since a request was last issued or completed. */
  int idle() {
    return idle;
  }

  boolean brokeARule() {
    return violation != null;
  }

  /** Whether its states grow without progress, and threaten to fill the memory. */
  boolean isTooLarge() {
    return tooLarge;
  }

  /** Of a walk that broke a rule. */
  Counterexample counterexample(boolean shortened, SearchWatchdog watchdog) {
    if (idle >= PATIENCE && cycleStart == Order.NO_CYCLE) {
      // No state came twice, so the first idle steps stand for the rest.
      Order first = new Order(path.subList(0, path.size() - idle + 2 * FIRST_LAP), cycleStart);
      return Counterexample.of(tree.scope, first, Counterexample.livelock());
    }
    Order order = new Order(path, cycleStart);
    return shortened
        ? Shrinker.shrink(tree.scope, order, watchdog)
        : Counterexample.of(tree.scope, order);
  }

  void beginLap() {
    lap = new Lap(tree);
    lapStart = path.size();
  }

  /** Takes a stored step. */
  void repeat(Step step) {
    if (lap != null) {
      lap.note(step);
    }
    path.add(step);
    violation = tree.take(step);
    if (violation == null && lap != null && lap.isLivelock()) {
      violation = Counterexample.livelock();
      cycleStart = lapStart;
    }
  }

  /** Fires a timer that is overdue, or else takes the caller's choice. */
  void advance(Supplier<Step> choice) {
    int inFlight = tree.observed().inFlight();
    repeat(overdue.isEmpty() ? choice.get() : overdue.get(path.size() % overdue.size()));
    idle = tree.observed().inFlight() == inFlight && !tree.atRest() ? idle + 1 : 0;
    overdue = List.of();
    if (violation != null || idle < FIRST_LAP) {
      lap = null;
      return;
    }
    boolean renew = idle < LONGEST_LAP ? Integer.bitCount(idle) == 1 : idle % LONGEST_LAP == 0;
    if (lap != null && (lap.isClosed() || (renew && idle >= LONGEST_LAP))) {
      overdue = lap.overdue();
      lap = null;
    }
    if (renew && idle >= FIRST_WEIGHING) {
      long bytes = bytes();
      firstBytes = idle == FIRST_WEIGHING ? bytes : firstBytes;
      tooLarge = bytes - firstBytes > Runtime.getRuntime().maxMemory() / 64;
    }
    if (renew || lap == null || lap.isSpoilt()) {
      beginLap();
    }
    violation = idle == PATIENCE ? Counterexample.livelock() : null;
  }

  private long bytes() {
    return IntStream.rangeClosed(0, tree.scope.nodes())
        .mapToLong(id -> Fingerprint.of(tree.host(id)).bytes())
        .sum();
  }
}
