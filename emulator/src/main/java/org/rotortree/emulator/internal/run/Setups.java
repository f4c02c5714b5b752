package org.rotortree.emulator.internal.run;

import java.util.List;
import java.util.stream.Stream;
import org.rotortree.emulator.internal.engine.Engine;
import org.rotortree.emulator.internal.engine.Placement;
import org.rotortree.emulator.internal.engine.Setup;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.LinkProfiles;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.RunFacts;
import org.rotortree.protocol.Protocol;
import org.rotortree.topology.Algorithm;

/** Resolves settings into a {@link Setup}, and refuses those that do not go together. */
public final class Setups {
  private Setups() {}

  public static Setup of(Settings settings, Catalog catalog) {
    return of(settings, catalog, PlacementFiles.of(settings));
  }

  public static Setup of(Settings settings, Catalog catalog, Placement placement) {
    Engine engine = settings.get(Keys.ENGINE);
    Algorithm algorithm = catalog.algorithm(settings);
    Protocol<?> protocol = catalog.protocol(settings);
    if (!protocol.supports(algorithm)) {
      throw settings.refuse(
          Keys.PROTOCOL,
          "the "
              + protocol.id()
              + " protocol cannot run "
              + algorithm.id()
              + "; use --protocol serial");
    }
    int window = settings.find(Keys.WINDOW).orElse(protocol.defaultWindow());
    if (window > 1 && protocol.defaultWindow() == 1) {
      throw settings.refuse(
          Keys.WINDOW,
          "the "
              + protocol.id()
              + " protocol serves one request at a time; use --protocol pipelined");
    }
    if (engine != Engine.VIRTUAL) {
      refuseTiming(settings, engine);
    }
    return new Setup(
        engine,
        algorithm,
        protocol,
        window,
        settings.find(Keys.SWAP_PLAN).orElse(protocol.defaultSwapPlan()),
        settings.get(Keys.ADJUST_EVERY),
        settings.get(Keys.SEED),
        settings.find(Keys.DEPTH).orElse(-1),
        placement,
        LinkProfiles.of(settings),
        Math.max(1, settings.get(Keys.STALL_TIMEOUT) / 1_000_000_000),
        settings.get(Keys.FINAL_STATE));
  }

  /** A scenario that only spells out the default links may run on any engine. */
  private static void refuseTiming(Settings settings, Engine engine) {
    Settings defaults = LinkProfiles.filled(Settings.NONE);
    for (Setting<?> setting :
        Stream.<Setting<?>>concat(Stream.of(Keys.LINK), LinkProfiles.parts().stream()).toList()) {
      if (settings.has(setting)
          && !(settings.given(setting).orElseThrow().stored()
              && settings.get(setting).equals(defaults.get(setting)))) {
        throw settings.refuse(
            setting,
            "the " + Names.of(engine) + " engine does not time links; use --engine virtual");
      }
    }
  }

  public static RunFacts facts(Setup setup, Settings settings) {
    boolean messages = setup.engine() != Engine.MODEL;
    boolean asPublished = setup.link().equals(LinkProfiles.of(settings.only(List.of(Keys.LINK))));
    return new RunFacts(
        setup.algorithm().id(),
        Names.of(setup.engine()),
        messages ? setup.protocol().id() : null,
        messages ? setup.window() : null,
        Names.of(setup.swapPlan()),
        setup.engine() != Engine.VIRTUAL ? null : asPublished ? settings.get(Keys.LINK) : "custom",
        setup.seed());
  }
}
