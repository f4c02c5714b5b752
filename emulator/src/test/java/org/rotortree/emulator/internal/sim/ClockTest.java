package org.rotortree.emulator.internal.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ClockTest {
  private record Firing(long picos, int number) {}

  private final Clock clock = new Clock();
  private final List<Firing> fired = new ArrayList<>();
  private final CompletableFuture<String> failure = new CompletableFuture<>();

  private class Noted extends ClockEvent {
    final int number;
    boolean off;

    Noted(int number) {
      this.number = number;
    }

    @Override
    protected void fire() {
      fired.add(new Firing(clock.nowPicos(), number));
    }

    @Override
    protected boolean isCalledOff() {
      return off;
    }
  }

  @Test
  void eventsOfOneInstantFireAsTheyWereSetWhateverTheirKind() {
    clock.scheduleTimer(7, new Noted(0));
    clock.scheduleArrival(7, new Noted(1));
    clock.schedule(7, new Noted(2));
    clock.scheduleArrival(7, new Noted(3));
    clock.schedule(3, new Noted(4));
    clock.run(failure);
    assertThat(fired).map(Firing::number).containsExactly(4, 0, 1, 2, 3);
    assertThat(fired).map(Firing::picos).containsExactly(3L, 7L, 7L, 7L, 7L);
    assertThat(clock.in(5)).isEqualTo(12);
  }

  @Property(seed = "1", tries = 100)
  void eventsThatSetOthersFireInTheOrderOfAStableSort(@ForAll long seed) {
    ClockTest fresh = new ClockTest();
    List<Firing> set = new ArrayList<>();
    fresh.setSome(20, new Random(seed), set);
    fresh.clock.run(fresh.failure);
    set.sort(Comparator.comparingLong(Firing::picos));
    assertThat(fresh.fired).hasSizeGreaterThanOrEqualTo(20).isEqualTo(set);
  }

  private void setSome(int count, Random random, List<Firing> set) {
    for (int i = 0; i < count && set.size() < 300; i++) {
      long picos = clock.in(random.nextInt(8));
      Noted event =
          new Noted(set.size()) {
            @Override
            protected void fire() {
              super.fire();
              setSome(random.nextInt(3), random, set);
            }
          };
      set.add(new Firing(picos, event.number));
      switch (random.nextInt(3)) {
        case 0 -> clock.schedule(picos, event);
        case 1 -> clock.scheduleArrival(picos, event);
        default -> clock.scheduleTimer(picos, event);
      }
    }
  }

  @Test
  void anEventThatHasFiredCanBeSetAgain() {
    Noted again = new Noted(0);
    clock.schedule(1, again);
    clock.schedule(2, new Noted(1));
    clock.schedule(3, () -> clock.scheduleArrival(clock.in(6), again));
    clock.run(failure);
    assertThat(fired).containsExactly(new Firing(1, 0), new Firing(2, 1), new Firing(9, 0));
  }

  @Test
  void timersThatWereCalledOffDoNotPileUpAndTheOthersStay() {
    List<Noted> timers = IntStream.range(0, 1000).mapToObj(Noted::new).toList();
    for (Noted timer : timers) {
      clock.scheduleTimer(5000 - timer.number, timer);
      if (timer.number % 250 != 0) {
        timer.off = true;
        clock.calledOff();
      }
    }
    clock.run(failure);
    assertThat(fired)
        .hasSizeLessThan(50)
        .map(Firing::number)
        .filteredOn(number -> !timers.get(number).off)
        .containsExactly(750, 500, 250, 0);
  }

  @Test
  void aFailureStopsItWhereItIs() {
    clock.schedule(4, () -> failure.complete("broken"));
    clock.schedule(9, new Noted(0));
    clock.run(failure);
    assertThat(fired).isEmpty();
    assertThat(clock.nowPicos()).isEqualTo(4);
  }

  @Test
  void timeBeyondItsRangeFailsTheRun() {
    assertThat(Clock.plus(Long.MAX_VALUE - 3, 2)).isEqualTo(Long.MAX_VALUE - 1);
    for (long more : new long[] {3, 4, Long.MAX_VALUE}) {
      assertThatThrownBy(() -> Clock.plus(Long.MAX_VALUE - 3, more))
          .isInstanceOf(RunFailure.class)
          .hasMessageContaining("106 days");
    }
  }

  @Test
  void itRefusesAPastTimeAndAnEventThatItHolds() {
    Noted once = new Noted(0);
    clock.schedule(5, once);
    assertThatThrownBy(() -> clock.scheduleTimer(6, once)).hasMessageContaining("already holds");
    clock.run(failure);
    assertThat(fired).hasSize(1);
    assertThatThrownBy(() -> clock.scheduleArrival(4, once)).hasMessageContaining("4 ps at 5 ps");
  }
}
