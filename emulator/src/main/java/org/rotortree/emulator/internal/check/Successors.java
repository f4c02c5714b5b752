package org.rotortree.emulator.internal.check;

/** Takes the steps from one state of a {@link StateSpace}. */
public interface Successors {
  /** In place of a step's timers: it is an input or a fault, and so no part of any cycle. */
  int OPTIONAL = -1;

  /**
   * Notes that a step led to a state, and says whether that is new.
   *
   * @param timersKept how many of its host's oldest timers the step leaves, which is the largest
   *     int if it leaves all; or {@link #OPTIONAL}
   */
  boolean reach(int[] next, int step, int timersKept);

  /** This step breaks a rule. */
  void brokenBy(int step);

  /** The state itself breaks a rule. */
  void broken();

  /** A step shows that those left out are not independent after all. */
  void orderMatters();

  /** Whether the search wants another step. A space whose steps are slow asks before each. */
  boolean wantsMore();
}
