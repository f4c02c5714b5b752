package org.rotortree.emulator.internal.check;

import java.util.List;

/**
 * A world whose states are arrays of numbers, and whose steps are numbers, as {@link GraphSearch}
 * needs them. {@link WorldSpace} makes one of any {@link World}. A network writes its own to be
 * quicker, or to say which of its steps are independent.
 */
public interface StateSpace<S> {
  /** The first state. All others have its length. */
  int[] start();

  /**
   * Reports the steps from a state, and leaves the array as it is.
   *
   * @param reduce whether it may leave out steps that are independent of all those that it reports
   */
  void expand(int[] state, boolean reduce, Successors found);

  /** Reports the step that fires a timer as overdue. */
  void fireOverdue(int[] state, int host, int timer, Successors found);

  S step(int code);

  /** Of a step that was not reported as optional. */
  StepKind kindOf(int code);

  int hostOf(int code);

  int hosts();

  List<PendingTimer<S>> timers(int[] state, int host);

  /** An estimate of its memory, which grows whenever users' code has run. */
  long bytes();
}
