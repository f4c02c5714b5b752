package org.rotortree.emulator.internal.check;

/**
 * How a check searches.
 *
 * @param mostStates where an exhaustive search is cut short
 * @param orders how many a random search tries
 */
public record SearchOptions(
    Mode mode,
    Reduction reduction,
    Scheduler scheduler,
    int threads,
    long mostStates,
    long orders,
    long seed,
    long stallMillis) {
  /** Whether an exhaustive search skips orders that no node can tell apart. */
  public enum Reduction {
    AUTO,
    NONE
  }

  /** How a random order picks its steps: afresh each time, by priorities, or the two in turn. */
  public enum Scheduler {
    BOTH,
    UNIFORM,
    PCT
  }

  /** How orders are chosen. */
  public enum Mode {
    AUTO,
    EXHAUSTIVE,
    RANDOM
  }
}
