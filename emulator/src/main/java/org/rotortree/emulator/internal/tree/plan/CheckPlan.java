package org.rotortree.emulator.internal.tree.plan;

import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.check.SearchOptions;
import org.rotortree.emulator.internal.settings.CheckKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.LinkProfiles;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.tree.check.CheckScope;
import org.rotortree.emulator.internal.tree.check.Checker;
import org.rotortree.emulator.internal.tree.engine.ProtocolOptions;
import org.rotortree.emulator.internal.tree.engine.RuleOptions;
import org.rotortree.protocol.Protocol;

/**
 * A check that is ready to run.
 *
 * @param settings with every default written out, as a replay file stores them
 */
public record CheckPlan(Settings settings, Checker checker) {
  // About a minute, after which random orders are the better use of time.
  private static final long AUTO_STATES = 200_000_000;

  public static CheckPlan of(Settings given, Catalog catalog) {
    Protocol<?> protocol = TreeOptionsParser.protocol(given, catalog);
    RuleOptions rules = TreeOptionsParser.rules(given, catalog, protocol);
    ProtocolOptions talk = TreeOptionsParser.protocolOptions(given, protocol);
    int depth = given.get(CheckKeys.DEPTH);
    int requests = given.get(CheckKeys.REQUESTS);
    long seed = given.get(Keys.SEED);
    return new CheckPlan(
        given
            .with(Keys.PROTOCOL, protocol.id())
            .with(Keys.ALGORITHM, rules.algorithm().id())
            .with(Keys.SWAP_PLAN, rules.swapPlan())
            .with(Keys.ADJUST_EVERY, rules.adjustEvery())
            .with(Keys.WINDOW, talk.window())
            .with(CheckKeys.DEPTH, depth)
            .with(CheckKeys.REQUESTS, requests)
            .with(Keys.SEED, seed),
        new Checker(
            new CheckScope(
                talk.spec(rules.seeded(seed), depth, CheckScope::label),
                requests,
                talk.window(),
                given.get(CheckKeys.FAULTS),
                LinkProfiles.of(given)),
            new SearchOptions(
                given.get(CheckKeys.MODE),
                given.get(CheckKeys.REDUCTION),
                given.get(CheckKeys.SCHEDULER),
                Keys.threads(given),
                given
                    .find(CheckKeys.MAX_STATES)
                    .orElse(
                        given.get(CheckKeys.MODE) == SearchOptions.Mode.AUTO
                            ? AUTO_STATES
                            : Long.MAX_VALUE),
                given.get(CheckKeys.ORDERS),
                seed,
                Keys.stallMillis(given))));
  }
}
