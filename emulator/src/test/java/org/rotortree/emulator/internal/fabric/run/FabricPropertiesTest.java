package org.rotortree.emulator.internal.fabric.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rotortree.topology.fabric.Circuit;

/**
 * What holds on any fabric, tried on random small ones. {@code -Dseeds=5000} tries more with
 * failures.
 */
class FabricPropertiesTest {
  private static final int FABRICS = 12;

  static List<String> topologies() {
    return RandomFabrics.TOPOLOGIES;
  }

  @ParameterizedTest
  @MethodSource("topologies")
  void everyByteArrivesOnceWithinTheLimitsOnAnyEngineAndPartitions(String topology) {
    SplittableRandom random = new SplittableRandom(topology.hashCode());
    long overflowed = 0;
    long afterChanges = 0;
    for (int i = 0; i < FABRICS; i++) {
      Map<String, Object> options = RandomFabrics.draw(topology, random);
      RandomFabrics.Seen seen = RandomFabrics.run(options);
      RandomFabrics.requireAccounted(seen, options);
      assertThat(seen.run().failedFlows()).isZero();
      overflowed += seen.run().trimmed() + seen.run().dropped();
      afterChanges += seen.tap().packetsAfterAChange;
      RandomFabrics.requireSameWhenSplit(seen, options, random);
    }
    assertThat(overflowed).as("the sample reaches full queues").isPositive();
    assertThat(afterChanges > 0)
        .as("the sample reaches rewired ports")
        .isEqualTo(!List.of("expander", "clos").contains(topology));
  }

  @Test
  void underRandomFailuresNothingCrossesADeadCircuitAndEveryRunEnds() {
    long intoFailures = 0;
    long givenUp = 0;
    for (int seed = Integer.getInteger("firstSeed", 0);
        seed < Integer.getInteger("seeds", 70);
        seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Map<String, Object> options =
          RandomFabrics.draw(topologies().get(seed % topologies().size()), random);
      options.put("flows", 12);
      options.put(
          "payload", RandomFabrics.pick(random, 1, 10, 40) * (int) options.get("mtu") + "B");
      boolean lasting = addFailures(options, random);
      RandomFabrics.Seen seen = RandomFabrics.run(options);
      RandomFabrics.requireAccounted(seen, options);
      assertThat(lasting || seen.run().failedFlows() == 0)
          .as("all came back in seed %s, %s", seed, options)
          .isTrue();
      intoFailures += seen.tap().sentIntoFailures;
      givenUp += seen.run().failedFlows();
      if (seed % 3 == 0) {
        RandomFabrics.requireSameWhenSplit(seen, options, random);
      }
    }
    assertThat(List.of(intoFailures, givenUp))
        .as("the sample loses packets and flows")
        .allMatch(count -> count > 0);
  }

  /** Says whether any lasts for ever. */
  private static boolean addFailures(Map<String, Object> options, SplittableRandom random) {
    boolean lasting = random.nextInt(4) == 0;
    Supplier<String> period =
        () -> {
          int from = random.nextInt(200);
          return ":"
              + from
              + "us.."
              + (lasting && random.nextBoolean()
                  ? "never"
                  : (from + 1 + random.nextInt(900)) + "us");
        };
    options.put("loss", RandomFabrics.pick(random, 0, 0.01, 0.05));
    options.put("detection-delay", RandomFabrics.pick(random, "0s", "10us", "100us"));
    options.put("failed-ports", lasting ? RandomFabrics.pick(random, 0, 0.2) : 0);
    options.put(
        "crash",
        random
            .ints(random.nextInt(3), 0, (int) options.get("racks"))
            .mapToObj(rack -> rack + period.get())
            .toList());
    options.put(
        "switch-outage",
        random.ints(random.nextInt(2), 0, 3).mapToObj(port -> port + period.get()).toList());
    List<Circuit> circuits = RandomFabrics.job(options).wiring().circuits();
    Circuit cut =
        circuits.isEmpty() ? new Circuit(0, 1) : circuits.get(random.nextInt(circuits.size()));
    options.put("outage", List.of(cut + period.get()));
    return lasting;
  }

  @Test
  void anOverloadEndsAndIsNamed() {
    Map<String, Object> options =
        Map.of(
            "racks", 6, "hosts", 8, "ports", 2, "queue", 1500, "payload", "20kB", "load", 0.9,
            "flows", 400, "link", "opera", "engine", "direct");
    RandomFabrics.Seen seen = RandomFabrics.run(options);
    RandomFabrics.requireAccounted(seen, options);
    assertThat(seen.run().trimmed()).isGreaterThan(seen.run().packets());
    assertThat(seen.run().counts().overloaded()).isTrue();
  }

  @Test
  void windowsThatThreadsShareGiveTheSameAsOneThread() {
    Map<String, Object> options =
        new HashMap<>(
            Map.of(
                "topology",
                "adaptive",
                "racks",
                48,
                "payload",
                "100kB",
                "load",
                0.5,
                "flows",
                400,
                "link",
                "opera",
                "engine",
                "direct",
                "partitions",
                1));
    RandomFabrics.requireSameWhenSplit(
        RandomFabrics.run(options), options, new SplittableRandom(1));
  }
}
