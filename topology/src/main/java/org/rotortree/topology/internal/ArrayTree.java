package org.rotortree.topology.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Seeds;
import org.rotortree.topology.Adjustment;
import org.rotortree.topology.Move;
import org.rotortree.topology.Plan;
import org.rotortree.topology.Tree;

/**
 * The sequential model: a tree in arrays that serves one request after another. It is the {@code
 * model} engine's state, and the directory by which a source actor routes.
 */
public final class ArrayTree implements Adjustment {
  private final Rules rules;
  private final int depth;
  private final int[] elementAt;
  private final int[] nodeOf;
  private final byte[] rotor;
  private final @Nullable Recency recency;
  private long served;
  private long untilAdjustment;

  // These describe the latest request only.
  private int accessed;
  private int swaps;
  private int leafSwaps;
  private @Nullable List<Move> moves;

  public ArrayTree(int[] placement, Rules rules) {
    this.rules = rules;
    depth = Tree.depthFor(placement.length);
    elementAt = new int[placement.length + 1];
    nodeOf = new int[placement.length];
    for (int node = 1; node <= placement.length; node++) {
      elementAt[node] = placement[node - 1];
      nodeOf[placement[node - 1]] = node;
    }
    rotor = new byte[1 << depth];
    recency = rules.algorithm().usesRecency() ? new Recency(elementAt) : null;
    untilAdjustment = rules.adjustEvery();
  }

  public ArrayTree(ArrayTree other) {
    rules = other.rules;
    depth = other.depth;
    elementAt = other.elementAt.clone();
    nodeOf = other.nodeOf.clone();
    rotor = other.rotor.clone();
    recency = other.recency == null ? null : new Recency(other.recency);
    served = other.served;
    untilAdjustment = other.untilAdjustment;
  }

  /** Serves a request and returns its access cost. */
  public int serve(int element) {
    accessed = nodeOf[element];
    swaps = 0;
    leafSwaps = 0;
    served++;
    if (recency != null) {
      recency.refresh(elementAt);
      recency.used(element, served);
      recency.changed(accessed);
    }
    if (--untilAdjustment == 0) {
      untilAdjustment = rules.adjustEvery();
      rules.algorithm().adjust(this);
    }
    return Tree.level(accessed) + 1;
  }

  /** Serves a request and says how. */
  public Plan plan(int element) {
    List<Move> made = new ArrayList<>(1);
    moves = made;
    serve(element);
    moves = null;
    return new Plan(accessed, made);
  }

  public int lastSwaps() {
    return swaps;
  }

  public int lastCircuitChanges() {
    return (swaps - leafSwaps) * Circuits.PER_SWAP + leafSwaps * Circuits.PER_LEAF_SWAP;
  }

  public int nodeOf(int element) {
    return nodeOf[element];
  }

  public int elementAt(int node) {
    return elementAt[node];
  }

  public Snapshot snapshot() {
    Snapshot snapshot = new Snapshot(Arrays.copyOfRange(elementAt, 1, elementAt.length));
    for (int node = 1; node < rotor.length; node++) {
      snapshot.set(node, elementAt[node], rotor[node] == 1);
    }
    return snapshot;
  }

  @Override
  public int depth() {
    return depth;
  }

  @Override
  public int accessed() {
    return accessed;
  }

  @Override
  public int leastRecentlyUsed(int level) {
    if (recency == null) {
      throw new IllegalStateException("the algorithm says that it uses no recency, but reads it");
    }
    return recency.oldest(level);
  }

  @Override
  public int randomNode(int level) {
    // The coin of level j is bit 63 - j of the request's hash.
    return (1 << level) | (int) (Seeds.hash(rules.coinSeed(), served) >>> 1 >>> (63 - level));
  }

  @Override
  public void pushDown(int v) {
    if (Tree.level(v) != Tree.level(accessed)) {
      throw new IllegalArgumentException(
          "cannot push down to node " + v + ": it is not on the level of node " + accessed);
    }
    push(v, false);
  }

  @Override
  public void pushDownAlongRotors() {
    int node = Tree.ROOT;
    for (int level = Tree.level(accessed); level > 0; level--) {
      int side = rotor[node];
      rotor[node] = (byte) (side ^ 1);
      node = 2 * node + side;
    }
    push(node, true);
  }

  private void push(int v, boolean alongRotors) {
    int u = accessed;
    if (u == Tree.ROOT) {
      return;
    }
    int requested = elementAt[u];
    put(u, elementAt[v]);
    for (int node = v; node > Tree.ROOT; node >>= 1) {
      put(node, elementAt[node >> 1]);
    }
    put(Tree.ROOT, requested);

    int level = Tree.level(u);
    swaps += u == v ? level : 3 * level - 2 * Tree.level(rules.swapPlan().turningPoint(u, v)) - 1;
    leafSwaps += leaf(u) * (u == v ? 1 : 2);
    if (moves != null) {
      moves.add(new Move.PushDown(u, v, alongRotors));
    }
  }

  @Override
  public void exchange(int a, int b) {
    if (Math.min(a, b) < Tree.ROOT || Math.max(a, b) >= elementAt.length) {
      throw new IllegalArgumentException(
          "cannot exchange nodes "
              + a
              + " and "
              + b
              + ": the tree has nodes 1 to "
              + nodeOf.length);
    }
    if (a == b) {
      return;
    }
    int travelling = elementAt[a];
    put(a, elementAt[b]);
    put(b, travelling);

    int links = Tree.distance(a, b);
    swaps += 2 * links - 1;
    // The way back stops one link short of b, so only a's link is crossed twice.
    leafSwaps += leaf(a) * Math.min(links, 2) + leaf(b);
    if (moves != null) {
      moves.add(new Move.Exchange(a, b));
    }
  }

  /** 1 for a leaf, otherwise 0. */
  private int leaf(int node) {
    return node >> depth;
  }

  private void put(int node, int element) {
    elementAt[node] = element;
    nodeOf[element] = node;
    if (recency != null) {
      recency.changed(node);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ArrayTree tree
        && served == tree.served
        && rules.equals(tree.rules)
        && Arrays.equals(elementAt, tree.elementAt)
        && Arrays.equals(rotor, tree.rotor)
        && (recency == null || (tree.recency != null && recency.sameAs(tree.recency)));
  }

  @Override
  public int hashCode() {
    return Objects.hash(served, Arrays.hashCode(elementAt), Arrays.hashCode(rotor));
  }
}
