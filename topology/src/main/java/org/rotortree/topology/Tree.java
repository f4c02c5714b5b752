package org.rotortree.topology;

import org.rotortree.BadInputException;

/**
 * Arithmetic on a complete binary tree whose nodes are numbered breadth-first from 1. The source
 * hangs above the root as node 0.
 */
public final class Tree {
  /** The node that injects requests: the root's parent. */
  public static final int SOURCE = 0;

  /** The only node of level 0. */
  public static final int ROOT = 1;

  /** The depth of the largest supported tree. */
  public static final int MAX_DEPTH = 26;

  private Tree() {}

  /** The number of nodes in a tree of this depth. */
  public static int size(int depth) {
    if (depth < 0 || depth > MAX_DEPTH) {
      throw new BadInputException("depth must be from 0 to " + MAX_DEPTH + ", not " + depth);
    }
    return (2 << depth) - 1;
  }

  /** The depth of the smallest tree with at least this many nodes. */
  public static int depthFor(int elements) {
    return level(Math.max(1, elements));
  }

  /** The number of links between the root and the node; -1 for the source. */
  public static int level(int node) {
    return 31 - Integer.numberOfLeadingZeros(node);
  }

  /** The node above; for the root, the source. */
  public static int parent(int node) {
    return node >> 1;
  }

  /** Whether {@code node} is {@code top} or lies below it. */
  public static boolean inSubtree(int top, int node) {
    int levelsDown = level(node) - level(top);
    return levelsDown >= 0 && node >> levelsDown == top;
  }

  /** The neighbour of {@code from} on the way to another node. */
  public static int toward(int from, int target) {
    int levelsDown = level(target) - level(from);
    if (levelsDown > 0) {
      int child = target >> (levelsDown - 1);
      if (parent(child) == from) {
        return child;
      }
    }
    return parent(from);
  }

  /** The lowest node whose subtree holds both nodes. */
  public static int commonAncestor(int a, int b) {
    int level = Math.min(level(a), level(b));
    int aboveA = a >> (level(a) - level);
    int aboveB = b >> (level(b) - level);
    return aboveA >> (level(aboveA ^ aboveB) + 1);
  }

  /** The number of links between two nodes. */
  public static int distance(int a, int b) {
    return level(a) + level(b) - 2 * level(commonAncestor(a, b));
  }
}
