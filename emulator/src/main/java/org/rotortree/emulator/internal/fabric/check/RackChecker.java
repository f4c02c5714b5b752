package org.rotortree.emulator.internal.fabric.check;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.check.ExhaustiveSearch;
import org.rotortree.emulator.internal.check.Findings;
import org.rotortree.emulator.internal.check.Fingerprinter;
import org.rotortree.emulator.internal.check.Limit;
import org.rotortree.emulator.internal.check.Order;
import org.rotortree.emulator.internal.check.OrderReplay;
import org.rotortree.emulator.internal.check.RandomSearch;
import org.rotortree.emulator.internal.check.SearchOptions;
import org.rotortree.emulator.internal.check.SearchResult;
import org.rotortree.emulator.internal.check.SearchWatchdog;
import org.rotortree.emulator.internal.check.UnseenState;

/**
 * Chooses a search for the size of a rack protocol's check, and runs it.
 *
 * @param <M> the protocol's messages
 */
public final class RackChecker<M> {
  // Beyond this many sequences of flows, an exhaustive search has little hope of ending soon.
  private static final int MOST_SEQUENCES = 4000;
  private static final int EXPECTED_STEPS_PER_FLOW = 20;

  private final RackScope<M> scope;
  private final SearchOptions options;
  private final UnseenState unseen;

  public RackChecker(RackScope<M> scope, SearchOptions options) {
    this.scope = scope;
    this.options = options;
    unseen = new UnseenState(Fingerprinter.PLAIN, List.of(scope.protocol()));
  }

  public RackFindings search(Monitor monitor) {
    SearchWatchdog watchdog =
        new SearchWatchdog(() -> monitor.stopRequested() || unseen.hasChanged());
    return watchdog.watch(() -> search(watchdog), options.stallMillis());
  }

  private RackWorld<M> newWorld() {
    return new RackWorld<>(scope, unseen, RackWorld.Use.SINGLE_ORDERS);
  }

  private RackFindings search(SearchWatchdog watchdog) {
    if (newWorld().breach() != null) {
      return findings(
          Findings.Method.EXHAUSTIVE, new SearchResult<>(1, 0, null, Order.empty()), null);
    }
    SearchOptions.Mode mode = options.mode();
    Limit truncatedBy = null;
    if (mode == SearchOptions.Mode.EXHAUSTIVE
        || (mode == SearchOptions.Mode.AUTO
            && Math.pow(scope.racks() * (scope.racks() - 1.0), scope.flows()) <= MOST_SEQUENCES)) {
      SearchResult<RackMove<M>> all =
          ExhaustiveSearch.run(
              new RackWorld<>(scope, unseen, RackWorld.Use.EXHAUSTIVE),
              options.mostStates(),
              watchdog);
      if (all.limit() == null || mode == SearchOptions.Mode.EXHAUSTIVE || !watchdog.goOn()) {
        return findings(Findings.Method.EXHAUSTIVE, all, null);
      }
      truncatedBy = all.limit();
    }
    return findings(
        Findings.Method.RANDOM,
        new RandomSearch<>(newWorld(), EXPECTED_STEPS_PER_FLOW * scope.flows(), options, watchdog)
            .run(options.orders()),
        truncatedBy);
  }

  /** Takes a replay file's steps, and then lets the racks come to rest. */
  public RackFindings replay(String name, Order<String> stored) {
    SearchWatchdog watchdog = new SearchWatchdog(() -> false);
    return watchdog.watch(
        () -> findings(Findings.Method.REPLAY, replay(name, stored, watchdog), null),
        options.stallMillis());
  }

  private SearchResult<RackMove<M>> replay(
      String name, Order<String> stored, SearchWatchdog watchdog) {
    RackWorld<M> world = newWorld();
    List<RackMove<M>> moves = new ArrayList<>();
    while (world.breach() == null && moves.size() < stored.steps().size() && watchdog.goOn()) {
      RackMove<M> move =
          world
              .find(stored.steps().get(moves.size()))
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "%s: step %s cannot happen; the protocol is not the one that the file was made with. Run the check again."
                              .formatted(name, moves.size() + 1)));
      moves.add(move);
      world.take(move);
    }
    return world.breach() != null
        ? new SearchResult<>(moves.size(), 1, null, new Order<>(moves, Order.NO_CYCLE))
        : OrderReplay.run(
            newWorld(),
            new Order<>(moves, stored.cycleStart()),
            (move, index) -> {},
            options.seed(),
            watchdog);
  }

  /** A violation stands unless a step has changed state that the checker cannot see. */
  private RackFindings findings(
      Findings.Method method, SearchResult<RackMove<M>> found, @Nullable Limit truncatedBy) {
    Order<RackMove<M>> failing = unseen.hasChanged() ? null : found.failing();
    String voiding = failing == null ? unseen.finding() : null;
    return new RackFindings(
        scope,
        options,
        method,
        voiding == null ? found.limit() : Limit.UNSEEN_STATE,
        found.states(),
        found.orders(),
        truncatedBy,
        voiding,
        failing == null ? null : RackCounterexample.of(scope, unseen, failing));
  }
}
