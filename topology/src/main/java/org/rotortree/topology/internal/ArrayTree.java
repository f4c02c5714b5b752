package org.rotortree.topology.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Seeds;
import org.rotortree.internal.UserCodeFailure;
import org.rotortree.topology.Adjustment;
import org.rotortree.topology.FullPlan;
import org.rotortree.topology.Move;
import org.rotortree.topology.Parameter;
import org.rotortree.topology.Rearrangement;
import org.rotortree.topology.StatefulAlgorithm;
import org.rotortree.topology.SubtreePush;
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
  // Null for an algorithm without state.
  private @Nullable Consumer<Adjustment> rule;
  // Null until a tree with such state is first copied.
  private @Nullable LearnedState learned;
  private long served;
  private long untilAdjustment;

  // These describe the latest request only.
  private int requested;
  private int accessed;
  private int swaps;
  private int leafSwaps;
  private @Nullable List<Rearrangement> moves;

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
    if (rules.algorithm() instanceof StatefulAlgorithm stateful) {
      try {
        rule = requireNonNull(stateful.start(new StartingView(this)), "start returned null");
      } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
        throw new UserCodeFailure("the algorithm " + stateful.id(), "as it started", e);
      }
    }
  }

  /** A tree whose algorithm keeps state must first be copied before its first request. */
  public ArrayTree(ArrayTree other) {
    if (other.rule != null && other.learned == null) {
      other.learned =
          new LearnedState(
              Arrays.copyOfRange(other.elementAt, 1, other.elementAt.length), other.rule);
    }
    learned = other.learned == null ? null : new LearnedState(other.learned);
    rule = other.rule;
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
    if (learned != null) {
      rule = learned.before(element, served, rules);
    }
    requested = element;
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
      adjust();
    }
    return Tree.level(accessed) + 1;
  }

  private void adjust() {
    try {
      if (rule == null) {
        rules.algorithm().adjust(this);
      } else {
        rule.accept(this);
      }
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      throw new UserCodeFailure(
          "the algorithm " + rules.algorithm().id(), "on request " + served, e);
    }
  }

  Consumer<Adjustment> rule() {
    return requireNonNull(rule);
  }

  /** Serves a request and says how. */
  public FullPlan plan(int element) {
    List<Rearrangement> made = new ArrayList<>(1);
    moves = made;
    serve(element);
    moves = null;
    return new FullPlan(accessed, made);
  }

  public int lastSwaps() {
    return swaps;
  }

  public int lastCircuitChanges() {
    return (swaps - leafSwaps) * Circuits.PER_SWAP + leafSwaps * Circuits.PER_LEAF_SWAP;
  }

  @Override
  public int nodeOf(int element) {
    return nodeOf[element];
  }

  @Override
  public int elementAt(int node) {
    if (node < Tree.ROOT || node >= elementAt.length) {
      throw new IllegalArgumentException(
          "there is no node " + node + "; the tree has 1 to " + nodeOf.length);
    }
    return elementAt[node];
  }

  @Override
  public int rotorAt(int node) {
    if (node < Tree.ROOT || node >= rotor.length) {
      throw new IllegalArgumentException("node " + node + " is no inner node, and has no rotor");
    }
    return 2 * node + rotor[node];
  }

  @Override
  public int element() {
    return requested;
  }

  @Override
  public long requestNumber() {
    return served;
  }

  @Override
  public long swapCost() {
    return rules.swapCost();
  }

  @Override
  public <T> T get(Parameter<T> parameter) {
    return rules.parameters().get(parameter);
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
    pushDownWithin(Tree.ROOT, v);
  }

  @Override
  public void pushDownWithin(int top, int v) {
    requireAncestor(top);
    if (Tree.level(v) != Tree.level(accessed) || !Tree.inSubtree(top, v)) {
      throw new IllegalArgumentException(
          "cannot push down to node "
              + v
              + ": it is not on the level of node "
              + accessed
              + (top == Tree.ROOT ? "" : " below node " + top));
    }
    push(top, v, false);
  }

  @Override
  public void pushDownAlongRotors() {
    push(Tree.ROOT, followRotors(Tree.ROOT), true);
  }

  @Override
  public void pushDownAlongRotorsWithin(int top) {
    requireAncestor(top);
    push(top, followRotors(top), true);
  }

  private void requireAncestor(int top) {
    if (top < Tree.ROOT || !Tree.inSubtree(top, accessed)) {
      throw new IllegalArgumentException(
          "cannot push down within node " + top + ": it is not above node " + accessed);
    }
  }

  private int followRotors(int top) {
    int node = top;
    for (int level = Tree.level(accessed) - Tree.level(top); level > 0; level--) {
      int side = rotor[node];
      rotor[node] = (byte) (side ^ 1);
      node = 2 * node + side;
    }
    return node;
  }

  @SuppressWarnings("deprecation") // Released protocols know a push-down from the root by its type.
  private void push(int top, int v, boolean alongRotors) {
    int u = accessed;
    if (u == top) {
      return;
    }
    int climbing = elementAt[u];
    put(u, elementAt[v]);
    for (int node = v; node > top; node >>= 1) {
      put(node, elementAt[node >> 1]);
    }
    put(top, climbing);
    int height = Tree.level(u) - Tree.level(top);
    int turn = Math.max(top, rules.swapPlan().turningPoint(u, v));
    swaps += u == v ? height : height + 2 * (Tree.level(u) - Tree.level(turn)) - 1;
    leafSwaps += leaf(u) * (u == v ? 1 : 2);
    if (moves != null) {
      moves.add(
          top == Tree.ROOT
              ? new Move.PushDown(u, v, alongRotors)
              : new SubtreePush(top, u, v, alongRotors));
    }
  }

  @Override
  public void exchange(int a, int b) {
    if (Math.min(a, b) < Tree.ROOT || Math.max(a, b) >= elementAt.length) {
      throw new IllegalArgumentException(
          "cannot exchange nodes %s and %s: the tree has nodes 1 to %s"
              .formatted(a, b, nodeOf.length));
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
        && (served == 0
            || learned == null
            || (tree.learned != null && learned.sameAs(tree.learned)))
        && (recency == null || (tree.recency != null && recency.sameAs(tree.recency)));
  }

  @Override
  public int hashCode() {
    return Objects.hash(served, Arrays.hashCode(elementAt), Arrays.hashCode(rotor));
  }
}
