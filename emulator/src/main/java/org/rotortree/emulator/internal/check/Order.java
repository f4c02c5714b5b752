package org.rotortree.emulator.internal.check;

import java.util.List;

/**
 * Steps, one after another.
 *
 * @param cycleStart the index from which they repeat for ever, or {@link #NO_CYCLE}
 * @param endless whether {@link #PATIENCE} steps like the last ones made no progress, though no
 *     state came twice
 */
public record Order<S>(List<S> steps, int cycleStart, boolean endless) {
  public static final int NO_CYCLE = -1;

  /** This many steps in a row without progress count as a livelock. */
  public static final int PATIENCE = 200_000;

  public Order(List<S> steps, int cycleStart) {
    this(steps, cycleStart, false);
  }

  public static <S> Order<S> empty() {
    return new Order<>(List.of(), NO_CYCLE);
  }

  public boolean hasCycle() {
    return cycleStart != NO_CYCLE;
  }

  public boolean isLivelock() {
    return hasCycle() || endless;
  }

  public List<S> stem() {
    return hasCycle() ? steps.subList(0, cycleStart) : steps;
  }

  public List<S> cycle() {
    return steps.subList(stem().size(), steps.size());
  }
}
