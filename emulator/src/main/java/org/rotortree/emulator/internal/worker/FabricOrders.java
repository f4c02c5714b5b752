package org.rotortree.emulator.internal.worker;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.pekko.actor.typed.ActorSystem;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.cluster.RunOrder;
import org.rotortree.emulator.internal.fabric.plan.FabricPlan;
import org.rotortree.emulator.internal.fabric.plan.FabricPlanner;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.settings.Description;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.sim.RunControl;
import org.rotortree.metrics.internal.fabric.FabricRun;
import org.rotortree.metrics.internal.fabric.FabricTables;
import org.rotortree.metrics.internal.format.Json;

/** A fabric's run as an order for a worker, and the row that it gives a sweep. */
public final class FabricOrders {
  /** The settings whose files travel with an order. */
  public static final List<Setting<Path>> FILES =
      List.of(Keys.TRACE, FabricKeys.GRAPH, FlowKeys.SIZES, FabricKeys.SCHEDULE);

  private static final List<Setting<?>> TEXTS =
      Stream.concat(FabricKeys.ALL.stream(), Stream.of(Keys.SPARE_PARAMS))
          .filter(
              key -> key.shape() != Setting.Shape.PATH && key.shape() != Setting.Shape.PATH_LIST)
          .toList();

  private FabricOrders() {}

  public static RunOrder order(Settings settings, List<Setting<Path>> files) {
    return new RunOrder(settings.only(TEXTS).texts(), files.stream().map(Setting::name).toList());
  }

  /** On a worker. It takes no setting that names a file. */
  public static RunOrder.Row run(
      RunOrder order,
      List<Path> files,
      Catalog catalog,
      ActorSystem<?> system,
      RunControl control) {
    Settings settings = Settings.NONE;
    for (Map.Entry<String, List<String>> one : order.settings().entrySet()) {
      settings =
          settings.with(
              Keys.named(one.getKey(), TEXTS),
              new Settings.Given(one.getValue(), one.getKey(), true));
    }
    for (int i = 0; i < files.size(); i++) {
      settings = settings.with(Keys.named(order.files().get(i), List.copyOf(FILES)), files.get(i));
    }
    try (Inputs inputs = new Inputs(new Description(settings, catalog, null), Monitor.NONE)) {
      return run(settings, inputs, system, control);
    }
  }

  /** In this JVM. */
  public static RunOrder.Row run(
      Settings settings, Inputs inputs, ActorSystem<?> system, RunControl control) {
    FabricPlan plan = FabricPlanner.plan(settings, inputs, Keys.threads(settings));
    try {
      FabricRun run = plan.runs().get(0).run(system, control, flows -> {}, null);
      return new RunOrder.Row(
          run.partial() ? null : Json.line(FabricTables.totals(run)), run.failure().orElse(null));
    } finally {
      plan.workload().trace().ifPresent(inputs::giveBack);
    }
  }
}
