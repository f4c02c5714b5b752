package org.rotortree.emulator.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The searches on a world that is no tree. */
class WorldTest {
  private static final SearchOptions OPTIONS =
      new SearchOptions(
          SearchOptions.Mode.RANDOM,
          SearchOptions.Reduction.NONE,
          SearchOptions.Scheduler.BOTH,
          1,
          1000,
          200,
          1,
          10_000);

  /**
   * Host 0 sends "a" and "b", which arrive in any order, and each may be lost. Host 1 takes them.
   * It bounces "b" until it has had "a", unless it is strict, and then that breaks a rule.
   */
  private static final class Pair implements World<String> {
    private final boolean strict;
    private Set<String> inFlight = Set.of("a", "b");
    private Set<String> taken = Set.of();
    private int faultsLeft;

    Pair(boolean strict, int faults) {
      this.strict = strict;
      faultsLeft = faults;
    }

    @Override
    public Object[] save() {
      return new Object[] {inFlight, taken, faultsLeft};
    }

    @Override
    @SuppressWarnings("unchecked")
    public void restore(Object[] saved) {
      inFlight = (Set<String>) saved[0];
      taken = (Set<String>) saved[1];
      faultsLeft = (Integer) saved[2];
    }

    @Override
    public List<String> inputs() {
      return List.of();
    }

    @Override
    public List<String> freeSteps() {
      return inFlight.stream().sorted().toList();
    }

    @Override
    public int faultsLeft() {
      return faultsLeft;
    }

    @Override
    public List<String> faults() {
      return faultsLeft == 0
          ? List.of()
          : freeSteps().stream().map(message -> "lose " + message).toList();
    }

    @Override
    public StepKind kindOf(String step) {
      return step.startsWith("lose") ? StepKind.FAULT : StepKind.DELIVERY;
    }

    @Override
    public String take(String step) {
      if (step.equals("b") && !taken.contains("a")) {
        return strict ? "in-order" : null;
      }
      inFlight =
          inFlight.stream().filter(message -> !step.endsWith(message)).collect(Collectors.toSet());
      if (kindOf(step) == StepKind.FAULT) {
        faultsLeft--;
      } else {
        taken = Stream.concat(taken.stream(), Stream.of(step)).collect(Collectors.toSet());
      }
      return null;
    }

    @Override
    public boolean atRest() {
      return inFlight.isEmpty();
    }

    @Override
    public int hosts() {
      return 2;
    }

    @Override
    public int hostOf(String step) {
      return 1;
    }

    @Override
    public List<PendingTimer<String>> timers(int host) {
      return List.of();
    }
  }

  private final SearchWatchdog watchdog = new SearchWatchdog(() -> false);

  private List<SearchResult<String>> searches(boolean strict, int faults) {
    return List.of(
        ExhaustiveSearch.run(new Pair(strict, faults), 1000, watchdog),
        new RandomSearch<>(new Pair(strict, faults), 3, OPTIONS, watchdog).run(200));
  }

  @Test
  void aCycleThatStarvesAMessageIsNoLivelock() {
    assertThat(searches(false, 0)).allMatch(SearchResult::passed);
    assertThat(searches(false, 0).get(0).states()).isEqualTo(3);
  }

  @Test
  void aBrokenRuleComesWithItsShortestOrder() {
    assertThat(searches(true, 0))
        .extracting(SearchResult::failing)
        .containsOnly(new Order<>(List.of("b"), Order.NO_CYCLE));
  }

  @Test
  void aLivelockAfterALossIsShownAndRepeats() {
    Order<String> livelock = new Order<>(List.of("lose a", "b"), 1);
    assertThat(searches(false, 1)).extracting(SearchResult::failing).containsOnly(livelock);
    assertThat(
            OrderReplay.run(new Pair(false, 1), livelock, (step, index) -> {}, 1, watchdog)
                .failing())
        .isEqualTo(livelock);
  }
}
