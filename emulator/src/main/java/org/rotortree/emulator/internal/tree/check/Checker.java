package org.rotortree.emulator.internal.tree.check;

import java.util.concurrent.CompletionException;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.check.ExhaustiveSearch;
import org.rotortree.emulator.internal.check.Findings;
import org.rotortree.emulator.internal.check.Limit;
import org.rotortree.emulator.internal.check.Order;
import org.rotortree.emulator.internal.check.OrderReplay;
import org.rotortree.emulator.internal.check.RandomSearch;
import org.rotortree.emulator.internal.check.SearchOptions;
import org.rotortree.emulator.internal.check.SearchResult;
import org.rotortree.emulator.internal.check.SearchWatchdog;

/** Chooses a search for the size of the problem, and runs it and the timed orders. */
public record Checker(CheckScope scope, SearchOptions options) {
  // Beyond this many request sequences, an exhaustive search has little hope of ending soon.
  private static final int MOST_SEQUENCES = 30_000;
  private static final int MOST_PLAIN_SEQUENCES = 4000;
  // A protocol that set no timer in any random order may yet set one in a timed order.
  private static final int ORDERS_PER_TIMED_ORDER = 10;
  private static final SearchResult<Step> NOTHING = new SearchResult<>(0, 0, null, null);

  public CheckReport search(Monitor monitor) {
    SearchWatchdog watchdog =
        new SearchWatchdog(() -> monitor.stopRequested() || scope.unseen().hasChanged());
    return watchdog.watch(() -> searchUnlessVoid(watchdog, monitor), options.stallMillis());
  }

  /** Unseen state also explains a protocol that acts differently when its steps are repeated. */
  private CheckReport searchUnlessVoid(SearchWatchdog watchdog, Monitor monitor) {
    try {
      CheckReport report = search(watchdog, monitor);
      boolean stands = report.counterexample() != null && !scope.unseen().hasChanged();
      return stands || scope.unseen().finding() == null
          ? report
          : voided(report.method(), report.states());
    } catch (BadInputException | CompletionException e) {
      if (scope.unseen().finding() == null) {
        throw e;
      }
      return voided(
          options.mode() == SearchOptions.Mode.RANDOM
              ? Findings.Method.RANDOM
              : Findings.Method.EXHAUSTIVE,
          0);
    }
  }

  private CheckReport voided(Findings.Method method, long states) {
    return report(
        method, new SearchResult<>(states, 0, Limit.UNSEEN_STATE, null), NOTHING, NOTHING, null);
  }

  private CheckReport search(SearchWatchdog watchdog, Monitor monitor) {
    SearchOptions.Mode mode = options.mode();
    boolean plain =
        options.reduction() == SearchOptions.Reduction.NONE
            || scope.requests() > ReducedSearch.MOST_REQUESTS;
    if (new CheckedTree(scope, null).brokenAtStart() != null) {
      return report(
          Findings.Method.EXHAUSTIVE,
          new SearchResult<>(1, 0, null, Order.empty()),
          NOTHING,
          NOTHING,
          null);
    }
    SearchResult<Step> all = NOTHING;
    Coverage coverage = null;
    if (mode == SearchOptions.Mode.EXHAUSTIVE
        || (mode == SearchOptions.Mode.AUTO
            && Math.pow(scope.nodes(), scope.requests())
                <= (plain ? MOST_PLAIN_SEQUENCES : MOST_SEQUENCES))) {
      ReducedSearch reduced = new ReducedSearch(scope, options, watchdog, monitor);
      all =
          plain
              ? ExhaustiveSearch.run(new TreeWorld(scope), options.mostStates(), watchdog)
              : reduced.run();
      coverage = plain ? null : reduced.coverage();
      if (all.passed()) {
        ProofAudit.run(scope, options.seed(), watchdog);
      }
      if (all.limit() == null || mode == SearchOptions.Mode.EXHAUSTIVE || !watchdog.goOn()) {
        // If no order sets a timer, every timed order is among those that were searched.
        SearchResult<Step> timed =
            all.passed() && scope.usesTimers().get()
                ? new TimedSearch(scope, options, watchdog).ofAll()
                : NOTHING;
        return report(Findings.Method.EXHAUSTIVE, all, timed, NOTHING, coverage);
      }
    }
    // Each request goes down to a leaf and back.
    int expectedSteps = scope.requests() * (2 * scope.tree().depth() + 3);
    SearchResult<Step> some =
        new RandomSearch<>(new TreeWorld(scope), expectedSteps, options, watchdog)
            .run(options.orders());
    long sequences =
        scope.usesTimers().get() ? options.orders() : options.orders() / ORDERS_PER_TIMED_ORDER;
    SearchResult<Step> timed =
        some.passed() ? new TimedSearch(scope, options, watchdog).ofSample(sequences) : NOTHING;
    return report(Findings.Method.RANDOM, some, timed, all, coverage);
  }

  /**
   * Takes a replay file's steps, then lets the remaining messages arrive. Of a timed order it takes
   * only the requests, as the links and the timers decide the rest.
   */
  public CheckReport replay(String name, Order<Step> stored, boolean timed) {
    SearchWatchdog watchdog = new SearchWatchdog(() -> false);
    return watchdog.watch(
        () -> timed ? replayTimed(stored, watchdog) : replay(name, stored, watchdog),
        options.stallMillis());
  }

  private CheckReport replayTimed(Order<Step> stored, SearchWatchdog watchdog) {
    int[] requests =
        stored.steps().stream()
            .filter(Step.Issue.class::isInstance)
            .mapToInt(step -> ((Step.Issue) step).element())
            .limit(scope.requests())
            .toArray();
    SearchResult<Step> timed = TimedOrder.run(scope, requests, watchdog::goOn);
    return report(
        Findings.Method.REPLAY,
        new SearchResult<>(timed.states(), 1, null, null),
        timed,
        NOTHING,
        null);
  }

  private CheckReport replay(String name, Order<Step> stored, SearchWatchdog watchdog) {
    TreeWorld world = new TreeWorld(scope);
    ObjIntConsumer<Step> requirePossible =
        (step, index) -> {
          if (!Choices.repeats(world.tree, step)) {
            throw new BadInputException(
                "%s: step %s cannot happen; the protocol is not the one that the file was made with. Run the check again."
                    .formatted(name, index + 1));
          }
        };
    SearchResult<Step> found =
        stored.steps().isEmpty() && world.tree.brokenAtStart() != null
            ? new SearchResult<>(0, 1, null, stored)
            : OrderReplay.run(world, stored, requirePossible, options.seed(), watchdog);
    return report(Findings.Method.REPLAY, found, NOTHING, NOTHING, null);
  }

  /** {@code givenUp} is an exhaustive search that gave way to random orders. */
  private CheckReport report(
      Findings.Method method,
      SearchResult<Step> found,
      SearchResult<Step> timed,
      SearchResult<Step> givenUp,
      @Nullable Coverage coverage) {
    SearchResult<Step> last = found.passed() ? timed : found;
    Order<Step> failing = last.failing();
    return new CheckReport(
        options,
        scope,
        method,
        last.limit(),
        givenUp.states() + found.states(),
        found.orders(),
        timed.orders(),
        givenUp.states(),
        givenUp.limit(),
        coverage,
        failing == null ? null : Counterexample.of(scope, failing, found.passed()));
  }
}
