package org.rotortree.emulator.internal.fabric.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotortree.emulator.Emulators;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.fabric.plan.FabricPlan;
import org.rotortree.emulator.internal.fabric.plan.FabricPlanner;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.settings.Description;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.sim.RunControl;
import org.rotortree.metrics.internal.fabric.FabricRun;
import org.rotortree.metrics.internal.fabric.LinkUse;
import org.rotortree.metrics.internal.flows.FlowRecord;

/** What holds on any fabric, tried on random small ones. */
class FabricPropertiesTest {
  private static final int FABRICS = 12;

  private record Seen(FabricRun run, List<FlowRecord> flows, ModelTap tap) {}

  private static Seen run(Map<String, Object> options) {
    Description description = Description.DEFAULTS;
    for (Map.Entry<String, Object> option : options.entrySet()) {
      description = description.set(option.getKey(), option.getValue(), FabricKeys.ALL);
    }
    try (Inputs inputs = new Inputs(description, Monitor.NONE)) {
      FabricPlan plan = FabricPlanner.plan(description.settings(), inputs);
      FabricJob job = plan.jobs().get(0);
      List<FlowRecord> flows = new CopyOnWriteArrayList<>();
      ModelTap tap = new ModelTap(job);
      FabricRun run =
          FabricRunner.run(
              job,
              Emulators.SYSTEM,
              new RunControl(Monitor.NONE, () -> false, 0, 0),
              flows::addAll,
              tap);
      assertThat(run.failure()).as("%s", options).isEmpty();
      return new Seen(run, flows, tap);
    }
  }

  private static Map<String, Object> randomFabric(String topology, SplittableRandom random) {
    int racks = 2 * random.nextInt(2, 7);
    int mtu = pick(random, 200, 1436, 4000);
    Map<String, Object> options = new LinkedHashMap<>();
    options.put("topology", topology);
    options.put(
        "racks",
        racks
            + (topology.equals("expander") || topology.equals("adaptive") || topology.equals("clos")
                ? 0
                : random.nextInt(2)));
    options.put("hosts", random.nextInt(1, 4));
    options.put("ports", random.nextInt(3, Math.min(racks, 6)));
    options.put("pods", pick(random, 1, 2));
    options.put("routing", pick(random, "shortest", "valiant", "hybrid"));
    options.put("link", "opera");
    options.put("link-latency", pick(random, "0s", "500ns", "3us"));
    options.put("reconfiguration", pick(random, "0s", "10us", "40us"));
    options.put("control-delay", pick(random, "0s", "10us", "250us"));
    options.put("mtu", mtu);
    options.put("queue", (mtu + 64) * pick(random, 1, 4, 46));
    options.put("first-window", pick(random, 1, 8, 30));
    options.put("payload", pick(random, 1, mtu + 1, 30 * mtu, 150_001) + "B");
    options.put("load", pick(random, 0.1, 0.5, 3.0));
    options.put("flows", 40);
    options.put("seed", random.nextLong());
    options.put("engine", "direct");
    if (topology.equals("rotor")) {
      options.put("param.bulk", pick(random, "1B", "15MB"));
    }
    return options;
  }

  @SafeVarargs
  private static <T> T pick(SplittableRandom random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @ParameterizedTest
  @ValueSource(strings = {"expander", "clos", "rotor", "matching", "ego-trees", "adaptive"})
  void everyByteArrivesOnceWithinTheLimitsAndActorsAgree(String topology) {
    SplittableRandom random = new SplittableRandom(topology.hashCode());
    long trimmed = 0;
    long afterChanges = 0;
    for (int i = 0; i < FABRICS; i++) {
      Map<String, Object> options = randomFabric(topology, random);
      Seen direct = run(options);
      requireWhole(direct, options);
      trimmed += direct.run().trimmed();
      afterChanges += direct.tap().packetsAfterAChange;

      options.put("engine", "virtual");
      Seen actors = run(options);
      assertThat(actors.flows()).as("%s", options).isEqualTo(direct.flows());
      assertThat(actors.run().counts().links()).isEqualTo(direct.run().counts().links());
      assertThat(actors.run().counts().timeline()).isEqualTo(direct.run().counts().timeline());
      assertThat(actors.run().circuits()).isEqualTo(direct.run().circuits());
    }
    assertThat(trimmed).as("the sample reaches full queues").isPositive();
    assertThat(afterChanges > 0)
        .as("the sample reaches rewired ports")
        .isEqualTo(!List.of("expander", "clos").contains(topology));
  }

  private static void requireWhole(Seen seen, Map<String, Object> options) {
    FabricRun run = seen.run();
    assertThat(seen.flows())
        .as("%s", options)
        .hasSize((int) options.get("flows"))
        .allSatisfy(
            flow -> {
              assertThat(flow.completionPicos()).isGreaterThanOrEqualTo(flow.directPicos());
              BitSet delivered = seen.tap().deliveredByFlow.get(flow.number());
              assertThat((long) delivered.cardinality())
                  .isEqualTo(delivered.length())
                  .isEqualTo(flow.packets());
            });
    assertThat(run.deliveredBytes())
        .isEqualTo(seen.tap().deliveredBytes)
        .isEqualTo(seen.flows().stream().mapToLong(FlowRecord::bytes).sum());
    assertThat(run.counts().total().hops()).isEqualTo(seen.tap().circuitsCrossed);
    assertThat(run.counts().links())
        .allSatisfy(
            link -> {
              assertThat(link.use()).isBetween(0.0, 1.0);
              assertThat(link.longestQueueBytes()).isLessThanOrEqualTo(run.facts().queueBytes());
            });
    assertThat(run.counts().links().stream().mapToLong(LinkUse::trimmed).sum())
        .isEqualTo(run.trimmed());
    assertThat(run.flows().mostPorts().getAsInt()).isLessThanOrEqualTo(run.facts().ports());
  }

  @Test
  void anOverloadEndsAndIsNamed() {
    Map<String, Object> options =
        Map.of(
            "racks", 6, "hosts", 8, "ports", 2, "queue", 1500, "payload", "20kB", "load", 0.9,
            "flows", 400, "link", "opera", "engine", "direct");
    Seen seen = run(options);
    requireWhole(seen, options);
    assertThat(seen.run().trimmed()).isGreaterThan(seen.run().packets());
    assertThat(seen.run().counts().overloaded()).isTrue();
  }

  @Test
  void routesAreTheShortestAfterEveryChange() {
    SplittableRandom random = new SplittableRandom(3);
    int racks = 150;
    int[][] peers = new int[racks][3];
    int[] ports = new int[racks];
    Arrays.fill(ports, 3);
    ShortestPaths paths = new ShortestPaths(racks, ports);
    for (int rack = 0; rack < racks; rack++) {
      Arrays.fill(peers[rack], rack);
    }
    for (int round = 0; round < 12; round++) {
      for (int change = 0; change < 80; change++) {
        int rack = random.nextInt(racks);
        int port = random.nextInt(3);
        peers[rack][port] = random.nextInt(racks);
        paths.set(rack, port, peers[rack][port], false);
      }
      int target = random.nextInt(racks);
      int[] distance = new int[racks];
      Arrays.setAll(distance, rack -> rack == target ? 0 : 1000);
      for (int pass = 0; pass < racks; pass++) {
        Arrays.setAll(
            distance,
            rack ->
                Math.min(
                    distance[rack],
                    1
                        + Arrays.stream(peers[rack])
                            .map(peer -> distance[peer])
                            .min()
                            .orElseThrow()));
      }
      for (int rack = 0; rack < racks; rack++) {
        int from = rack;
        int[] found = new int[3];
        if (from != target) {
          int count = paths.firstHops(from, target, found);
          assertThat(Arrays.copyOf(found, count))
              .containsExactly(
                  IntStream.range(0, 3)
                      .filter(port -> distance[peers[from][port]] == distance[from] - 1)
                      .toArray());
        }
      }
    }
  }
}
