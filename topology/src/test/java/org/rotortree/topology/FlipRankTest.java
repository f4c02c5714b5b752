package org.rotortree.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rotortree.topology.Walks.flipRank;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.rotortree.topology.internal.ArrayTree;

/** Section 4.1 of the paper, on rotor states that Rotor-Push reaches. */
class FlipRankTest {
  private static final int DEPTH = 4;
  private static final int SIZE = Tree.size(DEPTH);

  private static ArrayTree afterRandomRequests(long seed) {
    ArrayTree tree = Walks.tree(DEPTH, Algorithms.ROTOR_PUSH);
    new Random(seed).ints(40, 0, SIZE).forEach(tree::serve);
    return tree;
  }

  @Test
  void figure1ShowsTheseRanks() {
    ArrayTree tree = Walks.tree(3, Algorithms.ROTOR_PUSH);
    assertThat(IntStream.rangeClosed(1, 15).map(node -> flipRank(Walks.rotors(tree), node)))
        .containsExactly(0, 0, 1, 0, 2, 1, 3, 0, 4, 2, 6, 1, 5, 3, 7);
    tree.serve(5);
    assertThat(IntStream.rangeClosed(1, 15).map(node -> flipRank(Walks.rotors(tree), node)))
        .containsExactly(0, 1, 0, 3, 1, 0, 2, 3, 7, 1, 5, 0, 4, 2, 6);
  }

  @Property(seed = "2", tries = 50)
  void lemma2RanksComposeOverSubtrees(@ForAll long seed) {
    int[] rotors = Walks.rotors(afterRandomRequests(seed));
    for (int v = 1; v <= SIZE; v++) {
      for (int u = v; u >= 1; u /= 2) {
        assertThat(flipRank(rotors, v))
            .isEqualTo(flipRank(rotors, u) + (flipRank(rotors, u, v) << Tree.level(u)));
      }
    }
  }

  /** The paper prints the flip's level in the first case, where the node's own level belongs. */
  @Property(seed = "3", tries = 100)
  void lemma3AFlipLowersRanksByOneOrWrapsThem(
      @ForAll long seed, @ForAll @IntRange(max = DEPTH) int d) {
    ArrayTree tree = afterRandomRequests(seed);
    int[] before = Walks.rotors(tree);
    tree.serve(tree.elementAt(1 << d));
    int[] after = Walks.rotors(tree);
    for (int node = 1; node <= SIZE; node++) {
      int rank = flipRank(before, node);
      if (Tree.level(node) <= d) {
        assertThat(flipRank(after, node))
            .isEqualTo(rank == 0 ? (1 << Tree.level(node)) - 1 : rank - 1);
      } else {
        assertThat(flipRank(after, node)).isIn(rank - 1, rank + (1 << d) - 1);
      }
    }
  }

  @Property(seed = "4", tries = 100)
  void observation1ElementsChangeRankAsThePaperSays(
      @ForAll long seed, @ForAll @IntRange(max = 30) int requested) {
    ArrayTree before = afterRandomRequests(seed);
    ArrayTree after = new ArrayTree(before);
    int d = after.serve(requested) - 1;
    for (int element = 0; element < SIZE; element++) {
      int level = Tree.level(before.nodeOf(element));
      int rank = flipRank(Walks.rotors(before), before.nodeOf(element));
      int newLevel = Tree.level(after.nodeOf(element));
      int newRank = flipRank(Walks.rotors(after), after.nodeOf(element));
      if (element == requested) {
        assertThat(newLevel).isZero();
      } else if (rank == 0 && level < d) {
        assertThat(List.of(newLevel, newRank)).containsExactly(level + 1, (2 << level) - 1);
      } else if (rank == 0 && level == d) {
        assertThat(List.of(newLevel, newRank))
            .containsExactly(d, flipRank(Walks.rotors(before), before.nodeOf(requested)) - 1);
      } else {
        assertThat(newLevel).isEqualTo(level);
        assertThat(newRank).isGreaterThanOrEqualTo(rank - 1);
      }
    }
  }
}
