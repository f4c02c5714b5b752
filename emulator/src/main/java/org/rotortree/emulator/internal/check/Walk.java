package org.rotortree.emulator.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One order as it is taken, which notices when it goes round in a circle. */
final class Walk<S> {

  // Laps begin after so many idle steps, and then twice as many each time.
  private static final int FIRST_LAP = 8;
  private static final int FIRST_WEIGHING = 64;
  // A timer that lasts a lap this long is overdue, though no state has come twice.
  private static final int LONGEST_LAP = 1 << 15;

  private final World<S> world;
  private final List<S> path = new ArrayList<>();
  private boolean broken;
  private int cycleStart = Order.NO_CYCLE;
  private int idle;
  private @Nullable Lap<S> lap;
  private int lapStart;
  private List<S> overdue = List.of();
  private long firstBytes;
  private boolean tooLarge;

  Walk(World<S> world) {
    this.world = world;
  }

  int length() {
    return path.size();
  }

  /** The steps since the last progress. */
  int idle() {
    return idle;
  }

  boolean brokeARule() {
    return broken;
  }

  /** Whether its states grow without progress, and threaten to fill the memory. */
  boolean isTooLarge() {
    return tooLarge;
  }

  /** Of a walk that broke a rule. */
  Order<S> order() {
    // If no state came twice, the first idle steps stand for the rest.
    return idle >= Order.PATIENCE && cycleStart == Order.NO_CYCLE
        ? new Order<>(path.subList(0, path.size() - idle + 2 * FIRST_LAP), cycleStart, true)
        : new Order<>(path, cycleStart);
  }

  void beginLap() {
    lap = new Lap<>(world);
    lapStart = path.size();
  }

  /** Takes a stored step. */
  void repeat(S step) {
    if (lap != null) {
      lap.note(step);
    }
    path.add(step);
    broken = world.take(step) != null;
    if (!broken && lap != null && lap.isLivelock()) {
      broken = true;
      cycleStart = lapStart;
    }
  }

  /** Fires a timer that is overdue, or else takes the caller's choice. */
  void advance(Supplier<S> choice) {
    long progress = world.progress();
    repeat(overdue.isEmpty() ? choice.get() : overdue.get(path.size() % overdue.size()));
    idle = world.progress() == progress && !world.atRest() ? idle + 1 : 0;
    overdue = List.of();
    if (broken || idle < FIRST_LAP) {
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
    broken = idle == Order.PATIENCE;
  }

  private long bytes() {
    return Arrays.stream(world.save()).mapToLong(part -> world.fingerprint(part).bytes()).sum();
  }
}
