package org.rotortree.topology;

/** The swaps that carry out a push-down PD(u, v). Both plans end in the same state. */
public enum SwapPlan {
  /** The element of v climbs to the root before it descends to u: 3d - 1 swaps at level d. */
  PAPER,
  /** It turns at the lowest common ancestor, at level a: 3d - 2a - 1 swaps. */
  SHORTEST;

  /** The node at which the element of v stops climbing and starts toward u. */
  public int turningPoint(int u, int v) {
    return this == PAPER ? Tree.ROOT : Tree.commonAncestor(u, v);
  }
}
