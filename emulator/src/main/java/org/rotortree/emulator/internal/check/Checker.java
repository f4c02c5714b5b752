package org.rotortree.emulator.internal.check;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.check.CheckKeys.Mode;
import org.rotortree.emulator.internal.engine.Setup;
import org.rotortree.emulator.internal.host.Blueprint;
import org.rotortree.emulator.internal.host.Violation;
import org.rotortree.emulator.internal.run.Catalog;
import org.rotortree.emulator.internal.run.Setups;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.internal.Seeds;
import org.rotortree.topology.internal.Rules;

/** Chooses a search for the size of the problem, and runs it. */
public final class Checker {
  // Beyond this many request sequences, an exhaustive search has no hope of ending.
  private static final int MOST_SEQUENCES = 4000;

  private final Settings settings;
  private final Setup setup;
  private final Scope scope;

  public Checker(Settings given, Catalog catalog) {
    setup = Setups.of(given, catalog);
    int depth = given.get(CheckKeys.DEPTH);
    int requests = given.get(CheckKeys.REQUESTS);
    settings =
        given
            .with(Keys.PROTOCOL, setup.protocol().id())
            .with(Keys.ALGORITHM, setup.algorithm().id())
            .with(Keys.SWAP_PLAN, setup.swapPlan())
            .with(Keys.ADJUST_EVERY, setup.adjustEvery())
            .with(Keys.WINDOW, setup.window())
            .with(CheckKeys.DEPTH, depth)
            .with(CheckKeys.REQUESTS, requests)
            .with(Keys.SEED, setup.seed());
    Rules rules =
        new Rules(
            setup.algorithm(),
            setup.swapPlan(),
            setup.adjustEvery(),
            Seeds.child(setup.seed(), "coins"));
    scope =
        new Scope(
            new Blueprint(Blueprint.erase(setup.protocol()), rules, depth, Scope::label),
            requests,
            setup.window());
  }

  public CheckReport search(BooleanSupplier stopped) {
    Vigil vigil = new Vigil(stopped);
    return vigil.watch(() -> search(vigil), setup.stallMillis());
  }

  private CheckReport search(Vigil vigil) {
    Mode mode = settings.get(CheckKeys.MODE);
    long truncatedAt = 0;
    if (mode == Mode.EXHAUSTIVE
        || (mode == Mode.AUTO && Math.pow(scope.nodes(), scope.requests()) <= MOST_SEQUENCES)) {
      Outcome all = ExhaustiveSearch.run(scope, settings.get(CheckKeys.MAX_STATES), vigil);
      if (all.covered()
          || all.counterexample() != null
          || mode == Mode.EXHAUSTIVE
          || !vigil.goOn()) {
        return new CheckReport(
            settings,
            scope,
            CheckReport.Method.EXHAUSTIVE,
            all.covered(),
            all.states(),
            0,
            0,
            all.counterexample());
      }
      truncatedAt = all.states();
    }
    Outcome some = RandomSearch.run(scope, settings.get(CheckKeys.ORDERS), setup.seed(), vigil);
    return new CheckReport(
        settings,
        scope,
        CheckReport.Method.RANDOM,
        false,
        truncatedAt + some.states(),
        some.orders(),
        truncatedAt,
        some.counterexample());
  }

  /** Takes a replay file's steps, then lets the remaining messages arrive. */
  public CheckReport replay(ReplayFile file) {
    Vigil vigil = new Vigil(() -> false);
    return vigil.watch(() -> replay(file, vigil), setup.stallMillis());
  }

  private CheckReport replay(ReplayFile file, Vigil vigil) {
    World world = new World(scope, null);
    List<Step> path = new ArrayList<>();
    Violation violation = null;
    for (Iterator<Step> steps = file.steps().iterator();
        violation == null && steps.hasNext() && vigil.goOn(); ) {
      Step step = steps.next();
      if (world.requestOf(step) == 0) {
        throw new BadInputException(
            file.name()
                + ": step "
                + (path.size() + 1)
                + " cannot happen; the protocol is not the one that the file was made with. Run the check again.");
      }
      path.add(step);
      violation = world.take(step);
    }
    int recorded = path.size();
    while (violation == null && !world.quiet() && vigil.goOn()) {
      path.add(world.deliveries().get(0));
      violation = world.take(path.get(path.size() - 1));
      if (violation == null
          && path.size() - recorded > RandomSearch.PATIENCE + 200L * scope.requests()) {
        violation = RandomSearch.livelock();
        path.subList(recorded, path.size()).clear();
      }
    }
    return new CheckReport(
        settings,
        scope,
        CheckReport.Method.REPLAY,
        false,
        path.size(),
        1,
        0,
        violation == null ? null : Counterexample.of(scope, path, violation));
  }
}
