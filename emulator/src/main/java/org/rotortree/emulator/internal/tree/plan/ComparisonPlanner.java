package org.rotortree.emulator.internal.tree.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.plan.ParameterChecks;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Values;
import org.rotortree.emulator.internal.tree.engine.Placement;
import org.rotortree.emulator.internal.tree.engine.TreeOptions;
import org.rotortree.emulator.internal.tree.run.TreePlan;
import org.rotortree.protocol.Protocol;
import org.rotortree.protocol.Protocols;
import org.rotortree.topology.Algorithm;
import org.rotortree.topology.LazyPush;
import org.rotortree.topology.Parameter;

/** Plans a run for each algorithm of a comparison. */
public final class ComparisonPlanner {
  private ComparisonPlanner() {}

  /** The list names the algorithms; without it, all that the protocol can run take part. */
  public static List<TreePlan> plans(
      Settings settings, Setting<String> list, Inputs inputs, Monitor monitor) {
    Placement placement = PlacementFiles.of(settings);
    List<String> named = Values.items(settings.all(list));
    String origin = settings.given(list).map(Settings.Given::origin).orElse(list.name());
    List<String> names =
        named.isEmpty() ? supported(settings, inputs.catalog(settings), monitor) : named;
    List<TreeOptions> variants = new ArrayList<>();
    List<Parameter<?>> declared = new ArrayList<>();
    for (String name : new LinkedHashSet<>(names)) {
      Settings.Given given = new Settings.Given(List.of(name), origin, false);
      Settings variant = settings.withSpareParameters().with(Keys.ALGORITHM, given);
      TreeOptions one = TreeOptionsParser.of(variant, inputs, placement);
      variants.add(one);
      declared.addAll(ParameterChecks.declaredBy(one.algorithm(), one.protocol().protocol()));
    }
    ParameterChecks.requireDeclared(settings, declared, "these algorithms and their protocol");
    return TreePlanner.plans(settings, variants, inputs);
  }

  private static List<String> supported(Settings settings, Catalog catalog, Monitor monitor) {
    Protocol<?> protocol = TreeOptionsParser.protocol(settings, catalog);
    if (protocol.ownRule().isPresent()) {
      return List.of(protocol.ownRule().get());
    }
    List<String> names = new ArrayList<>();
    // Scripts find results by their place, so what a release adds comes last.
    Comparator<Algorithm> addedLast =
        Comparator.<Algorithm, Boolean>comparing(LazyPush.class::isInstance)
            .thenComparing(
                algorithm -> protocol.equals(Protocols.pipelined()) && !algorithm.pushesOnly());
    for (Algorithm algorithm : catalog.algorithms().stream().sorted(addedLast).toList()) {
      if (Catalog.serves(protocol, algorithm)) {
        names.add(algorithm.id());
      } else {
        monitor.note(
            "leaving out %s, which the %s protocol cannot run"
                .formatted(algorithm.id(), protocol.id()));
      }
    }
    if (names.isEmpty()) {
      throw settings.refuse(Keys.PROTOCOL, "it can run none of the algorithms");
    }
    return names;
  }
}
