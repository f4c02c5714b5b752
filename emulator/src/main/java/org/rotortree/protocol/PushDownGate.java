package org.rotortree.protocol;

import org.rotortree.topology.Tree;

/**
 * Decides which reports start a push-down at the root of {@link Local}. It is immutable.
 *
 * <p>If push-downs follow each other at once, each lifts whatever was asked for at that instant,
 * and the popular elements are always on the move. So after a push-down that made the root drop
 * {@link #BUSY} reports or more:
 *
 * <ol>
 *   <li>It drops as many again, up to {@link #LONGEST_PAUSE}.
 *   <li>It waits for two reports in a row from one node, but for at most {@link #LONGEST_WAIT}.
 * </ol>
 *
 * @param pause the reports that it will drop, whatever they say
 * @param patience the reports that it may then drop while it waits
 * @param lastNode where the last of those came from
 */
record PushDownGate(boolean pushing, int pause, int patience, int lastNode) {
  static final PushDownGate OPEN = new PushDownGate(false, 0, 0, Tree.SOURCE);
  private static final PushDownGate PUSHING = new PushDownGate(true, 0, 0, Tree.SOURCE);
  private static final int BUSY = 6;
  private static final int LONGEST_PAUSE = 16;
  private static final int LONGEST_WAIT = 64;

  /** Whether a report from this node starts a push-down. */
  boolean admits(int node) {
    return !pushing && pause == 0 && (patience == 0 || node == lastNode);
  }

  /** Why it does not admit a report, as a note for the replay. */
  String reasonToDrop() {
    if (pushing) {
      return "the push-down is dropped, as another one is under way";
    }
    return pause > 0
        ? "the push-down is dropped, as the root pauses after the last one"
        : "the push-down is dropped, as the root first wants the same node to be requested twice in a row";
  }

  /** The gate after such a report. One that is not paced opens as soon as a push-down ends. */
  PushDownGate after(int node, boolean paced) {
    if (admits(node)) {
      return PUSHING;
    } else if (pushing) {
      return paced ? new PushDownGate(true, Math.min(LONGEST_PAUSE, pause + 1), 0, lastNode) : this;
    }
    return pause > 0
        ? new PushDownGate(false, pause - 1, patience, lastNode)
        : new PushDownGate(false, 0, patience - 1, node);
  }

  PushDownGate afterPushDown() {
    return pause < BUSY ? OPEN : new PushDownGate(false, pause, LONGEST_WAIT, lastNode);
  }
}
