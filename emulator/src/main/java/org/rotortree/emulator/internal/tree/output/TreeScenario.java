package org.rotortree.emulator.internal.tree.output;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rotortree.emulator.internal.flows.FlowOptions;
import org.rotortree.emulator.internal.output.StoredScenario;
import org.rotortree.emulator.internal.plan.LoadOptionsParser;
import org.rotortree.emulator.internal.plan.ParameterChecks;
import org.rotortree.emulator.internal.settings.ClusterKeys;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.LinkProfiles;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.tree.engine.Placement;
import org.rotortree.emulator.internal.tree.engine.RuleOptions;
import org.rotortree.emulator.internal.tree.engine.TreeOptions;
import org.rotortree.emulator.internal.tree.run.TreePlan;
import org.rotortree.traffic.internal.generate.Arrivals;
import org.rotortree.traffic.internal.read.LabelFiles;

/** Spells out the settings of a plan of trees, for a folder that is to repeat it. */
final class TreeScenario {
  private TreeScenario() {}

  static StoredScenario ofRun(Settings given, TreePlan plan, List<Setting<?>> known) {
    RuleOptions rules = plan.options().rules();
    List<String> parameters =
        ParameterChecks.declaredBy(rules.algorithm(), plan.options().protocol().protocol()).stream()
            .map(one -> ParameterChecks.assignment(one, rules.parameters()))
            .toList();
    Settings settings = withDefaults(given, plan).with(Keys.SWAP_PLAN, rules.swapPlan());
    return stored("run", settings.withAll(Keys.PARAM, parameters), plan, known);
  }

  /**
   * It leaves the swap plan and the algorithms' parameters as given, since each may have its own.
   */
  static StoredScenario ofComparison(
      Settings given, List<TreePlan> plans, Setting<String> list, List<Setting<?>> known) {
    List<String> names = plans.stream().map(plan -> plan.options().algorithm().id()).toList();
    Settings defaults =
        Settings.NONE.withAll(
            Keys.PARAM,
            plans.get(0).options().protocol().protocol().parameters().stream()
                .map(one -> ParameterChecks.assignment(one, Map.of()))
                .toList());
    return stored(
        "compare",
        defaults.overriddenBy(withDefaults(given, plans.get(0))).withAll(list, names),
        plans.get(0),
        known);
  }

  private static StoredScenario stored(
      String command, Settings settings, TreePlan plan, List<Setting<?>> known) {
    return new StoredScenario(
        command,
        settings,
        known,
        plan.workload().trace(),
        Optional.ofNullable(plan.options().load().flows()).map(FlowOptions::sizes).orElse(null),
        plan.options().layout().placement() instanceof Placement.Listed listed
            ? Map.of(Keys.PLACEMENT, out -> LabelFiles.write(listed.labels(), out))
            : Map.of());
  }

  private static Settings withDefaults(Settings given, TreePlan plan) {
    TreeOptions options = plan.options();
    Settings settings =
        LoadOptionsParser.withDefaults(given, options.load())
            .only(Keys.ALL)
            .without(List.of(Keys.THREADS))
            .with(Keys.ALGORITHM, options.algorithm().id())
            .with(Keys.WINDOW, options.protocol().window())
            .with(Keys.PLACEMENT, given.get(Keys.PLACEMENT))
            .withDefaults(Keys.ADJUST_EVERY, Keys.SEED, Keys.ENGINE, Keys.PROTOCOL);
    if (options.load().arrivals() == Arrivals.TRACE) {
      settings = settings.withDefaults(Keys.ROW_ORDER);
    }
    if (given.has(Keys.SWAP_PLAN)) {
      settings = settings.with(Keys.SWAP_PLAN, given.get(Keys.SWAP_PLAN));
    }
    if (given.has(Keys.SEQUENCE)) {
      settings = settings.withDefaults(Keys.DEPTH);
    } else if (plan.workload().trace().isEmpty()) {
      boolean inFlows =
          given.has(FlowKeys.FLOWS) || (given.has(FlowKeys.SIZES) && !given.has(Keys.REQUESTS));
      settings =
          settings
              .withDefaults(Keys.DEPTH, Keys.ZIPF, Keys.REPEAT)
              .with(inFlows ? FlowKeys.FLOWS : Keys.REQUESTS, FlowKeys.generatedRows(given));
    }
    if (options.engine().virtualTime()) {
      settings = LinkProfiles.filled(settings).withDefaults(Keys.LINK);
    }
    return options.engine().spansJvms()
        ? settings.with(ClusterKeys.WORKERS, Math.max(1, given.get(ClusterKeys.WORKERS)))
        : settings;
  }
}
