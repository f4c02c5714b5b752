package org.rotortree.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TreeTest {
  @Test
  void aTraceGetsTheSmallestTreeThatHoldsIt() {
    assertThat(IntStream.of(1, 2, 3, 4, 7, 8, 65535).map(Tree::depthFor))
        .containsExactly(0, 1, 1, 2, 2, 3, 15);
  }

  @Test
  void routesPassThroughTheSourceLink() {
    assertThat(Tree.toward(Tree.SOURCE, 13)).isEqualTo(Tree.ROOT);
    assertThat(Tree.toward(Tree.ROOT, Tree.SOURCE)).isEqualTo(Tree.SOURCE);
  }

  @Property(seed = "1")
  void walkingTowardANodeTakesItsDistanceAndTurnsAtTheCommonAncestor(
      @ForAll @IntRange(min = 1, max = 1023) int a, @ForAll @IntRange(min = 1, max = 1023) int b) {
    int steps = 0;
    int highest = a;
    for (int node = a; node != b; steps++) {
      node = Tree.toward(node, b);
      highest = Math.min(highest, node);
    }
    assertThat(steps).isEqualTo(Tree.distance(a, b));
    assertThat(highest).isEqualTo(Tree.commonAncestor(a, b));
    assertThat(Tree.inSubtree(a, b)).isEqualTo(highest == a);
  }
}
