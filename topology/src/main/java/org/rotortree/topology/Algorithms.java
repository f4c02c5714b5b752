package org.rotortree.topology;

import org.rotortree.internal.Names;

/** The algorithms that ship with rotortree. */
public enum Algorithms implements Algorithm {
  /** Pushes down along the rotors. Deterministic and 12-competitive. */
  ROTOR_PUSH {
    @Override
    public void adjust(Adjustment tree) {
      tree.pushDownAlongRotors();
    }
  },
  /** Pushes down along a uniform path. 16-competitive in expectation. */
  RANDOM_PUSH {
    @Override
    public void adjust(Adjustment tree) {
      tree.pushDown(tree.randomNode(Tree.level(tree.accessed())));
    }
  },
  /** Exchanges with the least recently used element at half the level. */
  MOVE_HALF {
    @Override
    public void adjust(Adjustment tree) {
      tree.exchange(tree.accessed(), tree.leastRecentlyUsed(Tree.level(tree.accessed()) / 2));
    }
  },
  /** Moves each level's least recently used element one level down, keeping recency order. */
  MAX_PUSH {
    @Override
    public void adjust(Adjustment tree) {
      int node = tree.accessed();
      for (int level = Tree.level(node); level >= 0; level--) {
        int oldest = tree.leastRecentlyUsed(level);
        tree.exchange(node, oldest);
        node = oldest;
      }
    }
  },
  /** Swaps the element up to the root. Not constant-competitive. */
  MOVE_TO_FRONT {
    @Override
    public void adjust(Adjustment tree) {
      tree.pushDown(tree.accessed());
    }
  },
  /** Never adjusts; elements start breadth-first by falling frequency in the whole sequence. */
  STATIC_OPT,
  /** Never adjusts. */
  STATIC_OBLIVIOUS;

  @Override
  public String id() {
    return Names.of(this);
  }

  @Override
  public void adjust(Adjustment tree) {}

  @Override
  public boolean usesRecency() {
    return this == MOVE_HALF || this == MAX_PUSH;
  }

  @Override
  public boolean pushesOnly() {
    return !usesRecency();
  }
}
