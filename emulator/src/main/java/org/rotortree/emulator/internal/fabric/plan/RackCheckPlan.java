package org.rotortree.emulator.internal.fabric.plan;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.check.SearchOptions;
import org.rotortree.emulator.internal.fabric.check.RackChecker;
import org.rotortree.emulator.internal.fabric.check.RackScope;
import org.rotortree.emulator.internal.plan.ParameterChecks;
import org.rotortree.emulator.internal.settings.CheckKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.LinkProfiles;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.sim.LinkProfile;
import org.rotortree.internal.Names;
import org.rotortree.topology.Algorithms;
import org.rotortree.topology.Parameter;
import org.rotortree.topology.fabric.RackProtocol;
import org.rotortree.topology.fabric.Routing;
import org.rotortree.topology.fabric.Topology;
import org.rotortree.topology.fabric.Wiring;
import org.rotortree.topology.internal.ParameterValues;
import org.rotortree.topology.internal.fabric.FabricSite;
import org.rotortree.topology.internal.fabric.WiringChecks;

/**
 * The check of a rack protocol, ready to run.
 *
 * @param settings with the sizes and the seed written out, as a replay file stores them
 */
public record RackCheckPlan(Settings settings, RackChecker<?> checker) {
  private static final int HOSTS = 4;
  private static final int LEAST_PORTS = 3;
  private static final int MOST_PORTS_TRIED = 16;
  // About a minute, after which random orders are the better use of time.
  private static final long AUTO_STATES = 5_000_000;

  public static RackCheckPlan of(Settings given, Catalog catalog) {
    given.forbid(
        "this option is for trees, and --topology checks a rack protocol",
        List.of(
            Keys.PROTOCOL,
            Keys.ALGORITHM,
            Keys.SWAP_COST,
            Keys.SWAP_PLAN,
            Keys.ADJUST_EVERY,
            Keys.WINDOW,
            CheckKeys.DEPTH,
            CheckKeys.REQUESTS));
    Topology topology =
        given.blaming(CheckKeys.TOPOLOGY, () -> catalog.topology(given.get(CheckKeys.TOPOLOGY)));
    List<Parameter<?>> declared =
        UserCalls.make(
            "the topology " + topology.id(), given, () -> List.copyOf(topology.parameters()));
    Map<String, String> texts =
        ParameterChecks.texts(given, declared, Names.printable(topology.id()) + " and its racks");
    int ports = given.find(CheckKeys.PORTS).orElseGet(() -> fewestPorts(topology, given, texts));
    Wiring wiring = wire(topology, given, texts, ports);
    RackProtocol<?> protocol =
        wiring
            .protocol()
            .orElseThrow(
                () ->
                    given.refuse(
                        CheckKeys.TOPOLOGY,
                        Names.printable(topology.id())
                            + " has no rack protocol to check; negotiated and swap-trees have one"));
    SearchOptions.Mode mode = given.get(CheckKeys.MODE);
    SearchOptions options =
        new SearchOptions(
            mode,
            SearchOptions.Reduction.NONE,
            given.get(CheckKeys.SCHEDULER),
            1,
            given
                .find(CheckKeys.MAX_STATES)
                .orElse(mode == SearchOptions.Mode.AUTO ? AUTO_STATES : Long.MAX_VALUE),
            given.get(CheckKeys.ORDERS),
            given.get(Keys.SEED),
            Keys.stallMillis(given));
    RackScope<?> scope =
        new RackScope<>(
            topology.id(),
            protocol,
            wiring.circuits(),
            given.get(CheckKeys.RACKS),
            ports,
            new ParameterValues(texts),
            given.get(CheckKeys.FLOWS),
            given.get(CheckKeys.FAULTS));
    return new RackCheckPlan(
        given
            .with(CheckKeys.PORTS, ports)
            .withDefaults(CheckKeys.RACKS, CheckKeys.FLOWS, CheckKeys.FAULTS, Keys.SEED),
        new RackChecker<>(scope, options));
  }

  /** If no number suits, the least is taken, so that the topology's refusal reaches the user. */
  private static int fewestPorts(Topology topology, Settings given, Map<String, String> texts) {
    return IntStream.rangeClosed(LEAST_PORTS, MOST_PORTS_TRIED)
        .filter(
            ports -> {
              try {
                wire(topology, given, texts, ports);
                return true;
              } catch (BadInputException e) {
                return false;
              }
            })
        .findFirst()
        .orElse(LEAST_PORTS);
  }

  private static Wiring wire(
      Topology topology, Settings given, Map<String, String> texts, int ports) {
    LinkProfile link = LinkProfiles.of(given);
    FabricSite site =
        new FabricSite(
            new FabricSite.Values(
                given.get(CheckKeys.RACKS),
                HOSTS,
                ports,
                1,
                List.of(),
                0,
                Optional.empty(),
                Routing.SHORTEST,
                given.get(Keys.SEED),
                link.bitsPerSecond(),
                link.reconfigurationPicos(),
                Algorithms.ROTOR_PUSH,
                texts));
    return UserCalls.make(
        "the topology " + topology.id(),
        given,
        () -> {
          Wiring made = requireNonNull(topology.wire(site), "wire returned null");
          WiringChecks.require(made, site);
          return made;
        });
  }
}
