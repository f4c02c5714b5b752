package org.rotortree.topology;

import org.rotortree.topology.internal.ArrayTree;
import org.rotortree.topology.internal.Placements;
import org.rotortree.topology.internal.Rules;

/** Test trees, and the paper's notions computed from their definitions. */
final class Walks {
  private Walks() {}

  static ArrayTree tree(int depth, Algorithm algorithm, SwapPlan plan, long adjustEvery) {
    return new ArrayTree(
        Placements.inOrder(Tree.size(depth)), new Rules(algorithm, plan, adjustEvery, 7));
  }

  static ArrayTree tree(int depth, Algorithm algorithm) {
    return tree(depth, algorithm, SwapPlan.PAPER, 1);
  }

  /** Rotors by node: 0 for left, 1 for right. */
  static int[] rotors(ArrayTree tree) {
    return ("L" + tree.snapshot().rotors()).chars().map(side -> side == 'R' ? 1 : 0).toArray();
  }

  /** Definition 2 in the subtree of {@code top}. Returns where the global path led before. */
  static int flip(int[] rotors, int top, int level) {
    int node = top;
    while (Tree.level(node) < level) {
      int next = 2 * node + rotors[node];
      rotors[node] ^= 1;
      node = next;
    }
    return node;
  }

  /** Definition 3: how many flips pass before the global path contains the node. */
  static int flipRank(int[] rotors, int top, int node) {
    int[] scratch = rotors.clone();
    int flips = 0;
    while (flip(scratch, top, Tree.level(node)) != node) {
      flips++;
    }
    return flips;
  }

  static int flipRank(int[] rotors, int node) {
    return flipRank(rotors, Tree.ROOT, node);
  }
}
