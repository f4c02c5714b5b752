package org.rotortree.topology;

/**
 * A rule for rearranging the tree after each access. One instance serves many trees and threads, so
 * it must keep no state.
 */
public interface Algorithm {
  /** The name that {@code --algorithm} takes. */
  String id();

  /** Makes the moves that follow one access. */
  void adjust(Adjustment tree);

  /** Whether it calls {@link Adjustment#leastRecentlyUsed}. Saying no saves time and memory. */
  default boolean usesRecency() {
    return true;
  }

  /** Whether it makes at most one push-down a request and no exchange, as some protocols need. */
  default boolean pushesOnly() {
    return false;
  }
}
