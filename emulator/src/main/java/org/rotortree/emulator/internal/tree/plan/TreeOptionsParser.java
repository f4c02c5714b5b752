package org.rotortree.emulator.internal.tree.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.plan.LoadOptionsParser;
import org.rotortree.emulator.internal.plan.ParameterChecks;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.LinkProfiles;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.TraceKeys;
import org.rotortree.emulator.internal.sim.EngineTraits;
import org.rotortree.emulator.internal.tree.engine.LayoutOptions;
import org.rotortree.emulator.internal.tree.engine.Placement;
import org.rotortree.emulator.internal.tree.engine.ProtocolOptions;
import org.rotortree.emulator.internal.tree.engine.RuleOptions;
import org.rotortree.emulator.internal.tree.engine.TreeOptions;
import org.rotortree.emulator.internal.tree.virtual.Faults;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.collect.RunFacts;
import org.rotortree.protocol.Protocol;
import org.rotortree.topology.Algorithm;
import org.rotortree.topology.internal.ParameterValues;
import org.rotortree.traffic.internal.generate.Arrivals;

/** Resolves settings into a {@link TreeOptions}, and refuses those that do not go together. */
public final class TreeOptionsParser {
  private TreeOptionsParser() {}

  public static TreeOptions of(Settings settings, Inputs inputs) {
    return of(settings, inputs, PlacementFiles.of(settings));
  }

  static TreeOptions of(Settings settings, Inputs inputs, Placement placement) {
    EngineTraits engine = Keys.engine(settings);
    Catalog catalog = inputs.catalog(settings);
    Protocol<?> protocol = protocol(settings, catalog);
    RuleOptions rules = rules(settings, catalog, protocol);
    ProtocolOptions talk = protocolOptions(settings, protocol);
    if (!engine.virtualTime()) {
      refuseTiming(settings, engine);
    }
    refuseFeatures(settings, protocol, engine);
    return new TreeOptions(
        engine,
        rules,
        talk,
        new LayoutOptions(
            settings.find(Keys.DEPTH).orElse(-1), placement, settings.get(Keys.FINAL_STATE)),
        LinkProfiles.of(settings),
        new Faults(
            settings.get(Keys.LOSS),
            settings.get(Keys.DUPLICATE),
            settings.get(Keys.JITTER),
            Keys.ofNodes(settings, Keys.OUTAGE),
            Keys.ofNodes(settings, Keys.CRASH),
            settings.get(Keys.RECONFIGURATION_FAILURE)),
        LoadOptionsParser.of(settings, inputs.recorded(settings)),
        settings.get(Keys.SEED),
        Keys.stallMillis(settings));
  }

  static RuleOptions rules(Settings settings, Catalog catalog, Protocol<?> protocol) {
    Algorithm algorithm =
        settings
            .find(Keys.ALGORITHM)
            .map(name -> settings.blaming(Keys.ALGORITHM, () -> catalog.algorithm(name)))
            .orElseGet(() -> catalog.defaultAlgorithm(protocol));
    if (!Catalog.serves(protocol, algorithm)) {
      throw settings.refuse(
          Keys.PROTOCOL,
          "the %s protocol cannot run %s; use --protocol serial"
              .formatted(protocol.id(), algorithm.id()));
    }
    return new RuleOptions(
        algorithm,
        settings
            .find(Keys.SWAP_PLAN)
            .or(algorithm::defaultSwapPlan)
            .orElse(protocol.defaultSwapPlan()),
        settings.get(Keys.ADJUST_EVERY),
        settings.get(Keys.SWAP_COST),
        ParameterChecks.texts(settings, algorithm, protocol));
  }

  static ProtocolOptions protocolOptions(Settings settings, Protocol<?> protocol) {
    int window = settings.find(Keys.WINDOW).orElse(protocol.defaultWindow());
    if (window > 1 && protocol.defaultWindow() == 1) {
      throw settings.refuse(
          Keys.WINDOW,
          "the "
              + protocol.id()
              + " protocol serves one request at a time; use --protocol pipelined");
    }
    return new ProtocolOptions(protocol, window, !settings.get(Keys.SKIP_INVARIANTS));
  }

  private static void refuseFeatures(Settings settings, Protocol<?> protocol, EngineTraits engine) {
    String name = "the " + protocol.id() + " protocol";
    if (!engine.messages() && protocol.ownRule().isPresent()) {
      throw settings.refuse(
          Keys.ENGINE, name + " has a rule of its own, which needs an engine with messages");
    }
    if (!protocol.handlesCrashes()) {
      settings.forbid(
          name + " does not handle crashes; try --protocol recovering", List.of(Keys.CRASH));
    }
    if (engine.spansJvms()
        && !protocol.invariants().isEmpty()
        && !settings.get(Keys.SKIP_INVARIANTS)) {
      throw settings.refuse(
          Keys.ENGINE,
          "the cluster engine cannot check "
              + name
              + "'s invariants, as no JVM has all nodes; add --skip-invariants");
    }
  }

  static Protocol<?> protocol(Settings settings, Catalog catalog) {
    return settings.blaming(Keys.PROTOCOL, () -> catalog.protocol(settings.get(Keys.PROTOCOL)));
  }

  /** A scenario that only spells out the default links may run on any engine. */
  private static void refuseTiming(Settings settings, EngineTraits engine) {
    String lacks = "the " + engine.name() + " engine %s; use --engine virtual or direct";
    String reason = lacks.formatted("does not time links");
    settings.forbid(lacks.formatted("has no crashes"), List.of(Keys.CRASH));
    settings.forbid(lacks.formatted("has no link faults"), Keys.FAULTS);
    if (FlowKeys.wanted(settings)) {
      // Arrivals and the link's rate still decide how packets are interleaved.
      return;
    }
    settings.forbid(reason, List.of(Keys.ARRIVAL_RATE, Keys.PAYLOAD, TraceKeys.SIZES));
    if (settings.find(Keys.ARRIVALS).orElse(Arrivals.CLOSED) != Arrivals.CLOSED) {
      throw settings.refuse(Keys.ARRIVALS, reason);
    }
    Settings defaults = LinkProfiles.filled(Settings.NONE);
    for (Setting<?> setting :
        Stream.<Setting<?>>concat(Stream.of(Keys.LINK), LinkProfiles.parts().stream()).toList()) {
      if (settings.has(setting)
          && !(settings.isStored(setting) && settings.get(setting).equals(defaults.get(setting)))) {
        throw settings.refuse(setting, reason);
      }
    }
  }

  private static Map<String, Object> parametersInForce(TreeOptions options) {
    ParameterValues given = new ParameterValues(options.rules().parameters());
    Map<String, Object> values = new LinkedHashMap<>();
    (options.engine().messages()
            ? ParameterChecks.declaredBy(options.algorithm(), options.protocol().protocol())
            : options.algorithm().parameters())
        .forEach(parameter -> values.put(parameter.name(), given.get(parameter)));
    return values;
  }

  static RunFacts facts(TreeOptions options, Settings settings) {
    boolean messages = options.engine().messages();
    boolean asPublished = options.link().equals(LinkProfiles.of(settings.only(List.of(Keys.LINK))));
    return new RunFacts(
        options.algorithm().id(),
        options.engine().name(),
        messages ? options.protocol().protocol().id() : null,
        messages ? options.protocol().window() : null,
        Names.of(options.rules().swapPlan()),
        options.rules().swapCost(),
        parametersInForce(options),
        !options.engine().virtualTime() ? null : asPublished ? settings.get(Keys.LINK) : "custom",
        options.seed());
  }
}
