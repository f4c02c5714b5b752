package org.rotortree.emulator.internal.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PartitionClockTest {
  private static final class Mark extends OwnedEvent {
    long due;
  }

  @Property(seed = "1", tries = 60)
  void eventsComeInTheOrderOfTimeAndThenOfTheirKey(@ForAll long seed) {
    Random random = new Random(seed);
    PartitionClock clock = new PartitionClock(1L << random.nextInt(24), event -> 0);
    PriorityQueue<Mark> expected =
        new PriorityQueue<>(
            Comparator.<Mark>comparingLong(mark -> mark.due).thenComparingLong(mark -> mark.order));
    for (int step = 0; step < 500; step++) {
      for (int i = random.nextInt(random.nextInt(10) == 0 ? 60 : 3); i > 0; i--) {
        Mark mark = new Mark();
        mark.due = clock.nowPicos() + random.nextInt(1 << random.nextInt(28));
        clock.schedule(mark, 0, mark.due, random.nextLong());
        expected.add(mark);
      }
      assertThat(clock.nextPicos())
          .isEqualTo(expected.isEmpty() ? Long.MAX_VALUE : expected.peek().due);
      long limit = clock.nowPicos() + 1 + random.nextInt(1 << random.nextInt(26));
      for (int left = 5; left > 0; left--) {
        assertThat(clock.takeBefore(limit))
            .isSameAs(!expected.isEmpty() && expected.peek().due < limit ? expected.poll() : null);
      }
    }
  }

  @Test
  void itRefusesAPastTimeAndAnEventThatItHolds() {
    PartitionClock clock = new PartitionClock(100, event -> 0);
    Mark mark = new Mark();
    clock.schedule(mark, 0, 5, 0);
    assertThatThrownBy(() -> clock.schedule(mark, 0, 6, 1)).hasMessageContaining("already holds");
    assertThat(clock.takeBefore(9)).isSameAs(mark);
    assertThatThrownBy(() -> clock.schedule(mark, 0, 4, 1)).hasMessageContaining("4 ps at 5 ps");
  }
}
