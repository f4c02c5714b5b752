package org.rotortree.emulator.internal.tree.check;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.check.SearchOptions;
import org.rotortree.emulator.internal.check.SearchOptions.Mode;
import org.rotortree.internal.Seeds;

/** Chooses a search for the size of the problem, and runs it. */
public record Checker(CheckScope scope, SearchOptions options) {
  // Beyond this many request sequences, an exhaustive search has little hope of ending soon.
  private static final int MOST_SEQUENCES = 30_000;
  private static final int MOST_PLAIN_SEQUENCES = 4000;
  private static final int STEPS_IN_TURN = 1000;

  public CheckReport search(Monitor monitor) {
    SearchWatchdog watchdog = new SearchWatchdog(monitor::stopRequested);
    return watchdog.watch(() -> search(watchdog, monitor), options.stallMillis());
  }

  private CheckReport search(SearchWatchdog watchdog, Monitor monitor) {
    Mode mode = options.mode();
    boolean plain =
        options.reduction() == SearchOptions.Reduction.NONE
            || scope.requests() > ReducedSearch.MOST_REQUESTS;
    if (new CheckedTree(scope, null).brokenAtStart() != null) {
      SearchResult none = new SearchResult(1, 0, null, Counterexample.of(scope, Order.EMPTY));
      return report(CheckReport.Method.EXHAUSTIVE, none, null, null);
    }
    SearchResult all = null;
    Coverage coverage = null;
    if (mode == Mode.EXHAUSTIVE
        || (mode == Mode.AUTO
            && Math.pow(scope.nodes(), scope.requests())
                <= (plain ? MOST_PLAIN_SEQUENCES : MOST_SEQUENCES))) {
      ReducedSearch reduced = new ReducedSearch(scope, options, watchdog, monitor);
      all = plain ? ExhaustiveSearch.run(scope, options.mostStates(), watchdog) : reduced.run();
      coverage = plain ? null : reduced.coverage();
      if (all.limit() == null && all.counterexample() == null) {
        ProofAudit.run(scope, options.seed(), watchdog);
      }
      if (all.limit() == null || mode == Mode.EXHAUSTIVE || !watchdog.goOn()) {
        return report(CheckReport.Method.EXHAUSTIVE, all, null, coverage);
      }
    }
    SearchResult some = new RandomSearch(scope, options, watchdog).run(options.orders());
    return report(CheckReport.Method.RANDOM, some, all, coverage);
  }

  /** Takes a replay file's steps, then lets the remaining messages arrive. */
  public CheckReport replay(String name, Order stored) {
    SearchWatchdog watchdog = new SearchWatchdog(() -> false);
    return watchdog.watch(() -> replay(name, stored, watchdog), options.stallMillis());
  }

  private CheckReport replay(String name, Order stored, SearchWatchdog watchdog) {
    CheckedTree world = new CheckedTree(scope, null);
    if (stored.steps().isEmpty() && world.brokenAtStart() != null) {
      SearchResult none = new SearchResult(0, 1, null, Counterexample.of(scope, stored));
      return report(CheckReport.Method.REPLAY, none, null, null);
    }
    Walk walk = new Walk(world);
    while (!walk.brokeARule() && walk.length() < stored.steps().size() && watchdog.goOn()) {
      Step step = stored.steps().get(walk.length());
      if (!Choices.repeats(world, step)) {
        throw new BadInputException(
            "%s: step %s cannot happen; the protocol is not the one that the file was made with. Run the check again."
                .formatted(name, walk.length() + 1));
      }
      if (walk.length() == stored.cycleStart()) {
        walk.beginLap();
      }
      walk.repeat(step);
    }
    UniformRandomProvider random = Seeds.random(options.seed(), "replay");
    while (!walk.brokeARule() && !walk.isTooLarge() && !world.atRest() && watchdog.goOn()) {
      // Chance starves none of the steps that could end it.
      List<Step> free = Choices.free(world);
      boolean inTurn = walk.length() - stored.steps().size() < STEPS_IN_TURN;
      walk.advance(() -> free.get(inTurn ? 0 : random.nextInt(free.size())));
    }
    SearchResult found =
        new SearchResult(
            walk.length(),
            1,
            walk.isTooLarge() ? Limit.MEMORY : null,
            walk.brokeARule() ? walk.counterexample(false, watchdog) : null);
    return report(CheckReport.Method.REPLAY, found, null, null);
  }

  /** {@code givenUp} is an exhaustive search that gave way to random orders. */
  private CheckReport report(
      CheckReport.Method method,
      SearchResult found,
      @Nullable SearchResult givenUp,
      @Nullable Coverage coverage) {
    long truncatedAt = givenUp == null ? 0 : givenUp.states();
    return new CheckReport(
        options,
        scope,
        method,
        found.limit(),
        truncatedAt + found.states(),
        found.orders(),
        truncatedAt,
        givenUp == null ? null : givenUp.limit(),
        coverage,
        found.counterexample());
  }
}
