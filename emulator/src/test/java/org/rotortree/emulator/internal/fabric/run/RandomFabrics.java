package org.rotortree.emulator.internal.fabric.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.rotortree.emulator.Emulators;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.fabric.plan.FabricPlanner;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.settings.Description;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.sim.RunControl;
import org.rotortree.metrics.internal.fabric.FabricCounts;
import org.rotortree.metrics.internal.fabric.FabricRun;
import org.rotortree.metrics.internal.fabric.LinkUse;
import org.rotortree.metrics.internal.flows.FlowRecord;

/** Draws small fabrics, and runs them under a {@link ModelTap}. */
final class RandomFabrics {
  static final List<String> TOPOLOGIES =
      List.of(
          "expander",
          "clos",
          "rotor",
          "matching",
          "ego-trees",
          "adaptive",
          "round-robin",
          "negotiated",
          "swap-trees");

  record Seen(FabricRun run, List<FlowRecord> flows, ModelTap tap) {}

  private RandomFabrics() {}

  static FabricJob job(Map<String, Object> options) {
    Description description = Description.DEFAULTS;
    for (Map.Entry<String, Object> option : options.entrySet()) {
      description = description.set(option.getKey(), option.getValue(), FabricKeys.ALL);
    }
    try (Inputs inputs = new Inputs(description, Monitor.NONE)) {
      return FabricPlanner.plan(description.settings(), inputs).jobs().get(0);
    }
  }

  static RunControl control() {
    return new RunControl(Monitor.NONE, () -> false, 0, 0);
  }

  static Seen run(Map<String, Object> options) {
    FabricJob job = job(options);
    List<FlowRecord> flows = new CopyOnWriteArrayList<>();
    ModelTap tap = new ModelTap(job);
    FabricRun run = new FabricRunner(job, Emulators.SYSTEM, flows::addAll).run(control(), tap);
    assertThat(run.failure()).as("%s", options).isEmpty();
    return new Seen(run, flows, tap);
  }

  static Map<String, Object> draw(String topology, SplittableRandom random) {
    int racks = 2 * random.nextInt(2, 7);
    int mtu = pick(random, 200, 1436, 4000);
    Map<String, Object> options = new LinkedHashMap<>();
    options.put("topology", topology);
    options.put("transport", pick(random, "ndp", "ndp", "dctcp", "pfabric"));
    options.put(
        "racks",
        racks
            + (List.of("rotor", "matching", "ego-trees", "round-robin").contains(topology)
                ? random.nextInt(2)
                : 0));
    options.put("hosts", random.nextInt(1, 4));
    options.put("ports", random.nextInt(3, Math.min(racks, 6)));
    if (topology.equals("swap-trees")) {
      options.put("ports", 5);
    }
    options.put("pods", pick(random, 1, 2));
    options.put(
        "routing",
        topology.equals("round-robin")
            ? pick(random, "valiant", "waiting", "earliest")
            : pick(random, "shortest", "valiant", "hybrid", "ecmp", "flowlet"));
    options.put("link", "opera");
    options.put("link-latency", pick(random, "0s", "500ns", "3us"));
    options.put("host-latency", pick(random, "0s", "0s", "300ns"));
    options.put("reconfiguration", pick(random, "0s", "10us", "40us"));
    options.put("control-delay", pick(random, "0s", "10us", "250us"));
    options.put("route-delay", pick(random, "0s", "0s", "30us"));
    options.put("mtu", mtu);
    options.put("queue", (mtu + 64) * pick(random, 1, 4, 46));
    options.put("first-window", pick(random, 1, 8, 30));
    options.put("payload", pick(random, 1, mtu + 1, 30 * mtu, 150_001) + "B");
    options.put("load", pick(random, 0.1, 0.5, 3.0));
    options.put("flows", 30);
    options.put("seed", random.nextLong());
    options.put("engine", "direct");
    options.put("partitions", 1);
    if (topology.equals("negotiated") && random.nextBoolean()) {
      options.put("param.payback", 0);
    }
    if (topology.equals("rotor")) {
      options.put("param.bulk", pick(random, "1B", "15MB"));
    }
    return options;
  }

  @SafeVarargs
  static <T> T pick(SplittableRandom random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /**
   * Every flow has finished or was given up, and each byte that the run counts was seen to arrive,
   * once.
   */
  static void requireAccounted(Seen seen, Map<String, Object> options) {
    FabricRun run = seen.run();
    assertThat(seen.flows().size() + run.failedFlows())
        .as("%s", options)
        .isEqualTo((int) options.get("flows"));
    assertThat(seen.flows())
        .as("%s", options)
        .allSatisfy(
            flow -> {
              assertThat(flow.completionPicos()).isGreaterThanOrEqualTo(flow.directPicos());
              BitSet delivered = seen.tap().deliveredByFlow.get(flow.number());
              assertThat((long) delivered.cardinality())
                  .isEqualTo(delivered.length())
                  .isEqualTo(flow.packets());
            });
    assertThat(run.deliveredBytes()).as("%s", options).isEqualTo(seen.tap().deliveredBytes);
    assertThat(run.counts().total().waitingBytes()).as("%s", options).isZero();
    assertThat(run.counts().total().hops()).isEqualTo(seen.tap().circuitsCrossed);
    assertThat(run.counts().links())
        .as("%s", options)
        .allSatisfy(
            link -> {
              assertThat(link.use()).isBetween(0.0, 1.0);
              assertThat(link.longestQueueBytes()).isLessThanOrEqualTo(run.facts().queueBytes());
            });
    assertThat(run.counts().links().stream().mapToLong(LinkUse::trimmed).sum())
        .as("%s", options)
        .isEqualTo(run.trimmed());
    assertThat(run.flows().mostPorts().getAsInt())
        .isLessThanOrEqualTo(
            run.facts().ports()
                * (options.getOrDefault("topology", "").equals("round-robin") ? 2 : 1));
  }

  /** The same run on the actors, and split, gives the same of everything. */
  static void requireSameWhenSplit(
      Seen seen, Map<String, Object> options, SplittableRandom random) {
    options.put("engine", pick(random, "virtual", "virtual", "direct"));
    options.put("partitions", random.nextInt(2, 6));
    Seen split = run(options);
    assertThat(split.flows()).as("%s", options).isEqualTo(seen.flows());
    assertThat(split.run().counts())
        .as("%s", options)
        .usingRecursiveComparison()
        .comparingOnlyFields("frames")
        .isEqualTo(seen.run().counts());
    Function<FabricCounts, List<?>> rest =
        counts ->
            List.of(
                counts.links(),
                counts.timeline(),
                counts.circuits(),
                counts.litCircuits(),
                counts.trouble(),
                counts.darkShare());
    assertThat(rest.apply(split.run().counts()))
        .as("%s", options)
        .isEqualTo(rest.apply(seen.run().counts()));
  }
}
