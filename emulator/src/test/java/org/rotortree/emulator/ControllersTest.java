package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotortree.BadInputException;
import org.rotortree.experiment.Fabric;
import org.rotortree.metrics.FabricResult;
import org.rotortree.testkit.ControllerKit;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.Controller;
import org.rotortree.topology.fabric.Demand;
import org.rotortree.topology.fabric.Routing;
import org.rotortree.topology.fabric.Site;
import org.rotortree.topology.fabric.Topologies;
import org.rotortree.topology.fabric.Topology;
import org.rotortree.topology.fabric.Wiring;
import org.rotortree.traffic.Traffic;
import org.rotortree.traffic.Transfer;
import org.rotortree.traffic.fabric.Flow;

/** Controllers, the users' and ours. */
@Timeout(60)
class ControllersTest {
  private static final Fabric TWO_RACKS =
      FabricTest.OPERA.size(2, 1, 2).pattern(FabricTest.listed(new Flow(0, 1, 1_436_000, 0)));
  private static final Circuit PAIR = new Circuit(0, 1);

  static Topology topology(Function<Site, Wiring> wiring) {
    return new Topology() {
      @Override
      public String id() {
        return "mine";
      }

      @Override
      public Wiring wire(Site site) {
        return wiring.apply(site);
      }
    };
  }

  private static Fabric controlled(Fabric fabric, List<Circuit> first, Controller controller) {
    return fabric.topologies(topology(site -> Wiring.of(first).withController(controller)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"virtual", "direct"})
  void ordersTakeTheControlDelayAndThenTheReconfiguration(String engine) {
    List<Demand> seen = new ArrayList<>();
    Fabric late =
        controlled(
            TWO_RACKS.pattern(FabricTest.listed(new Flow(0, 1, 1436, 0))),
            List.of(),
            epoch -> {
              seen.addAll(epoch.demands());
              epoch.rewire(List.of(PAIR));
            });
    FabricResult result = FabricTest.run(late.set("engine", engine).set("control-delay", "7us"));
    // The packet waits at its rack for the epoch, the orders and the switch.
    assertThat(result.virtualSeconds())
        .isCloseTo((100 + 7 + 10 + 1.2 + 0.5 + 1.2) / 1e6, within(1e-15));
    assertThat(seen).containsExactly(new Demand(0, 1, 1436, 1, 0));
    assertThat(result.circuitChanges()).isEqualTo(1);
    assertThat(result.darkShare()).isCloseTo(0.5 * 10 / 119.9, within(1e-9));
  }

  @Test
  void dataGoesRoundAChange() {
    List<Circuit> detour = List.of(new Circuit(0, 2), new Circuit(1, 2));
    Fabric fabric =
        controlled(
            TWO_RACKS.size(3, 1, 2).set("reconfiguration", "1s"),
            List.of(PAIR, detour.get(0), detour.get(1)),
            epoch ->
                epoch.rewire(
                    epoch.count(PAIR) == 0 ? List.of(PAIR, detour.get(0), detour.get(1)) : detour));
    FabricResult result = FabricTest.run(fabric);
    assertThat(result.flows().slowdown().orElseThrow().max()).isLessThan(1.01);
    assertThat(result.meanHops()).isBetween(1.85, 1.95);
  }

  @ParameterizedTest
  @ValueSource(strings = {"virtual", "direct"})
  void aControllerThatBreaksARuleIsNamed(String engine) {
    Function<Controller, Fabric> with =
        controller -> controlled(TWO_RACKS.set("engine", engine), List.of(PAIR), controller);
    Function<Controller, String> failure =
        controller -> FabricTest.run(with.apply(controller)).failure().orElseThrow();
    assertThat(failure.apply(epoch -> epoch.connect(PAIR)))
        .isEqualTo(
            "the controller of mine failed at 200 us: it asked for 3 circuits at rack 0, which has 2 ports");
    assertThat(failure.apply(epoch -> epoch.connect(new Circuit(0, 2))))
        .contains("the controller of mine", "there is no switch 2");
    assertThat(
            failure.apply(
                epoch -> {
                  throw new IllegalStateException("odd");
                }))
        .contains("the controller of mine failed at 100 us", "ControllersTest.java");
    assertThat(failure.apply(epoch -> epoch.rewire(List.of())))
        .contains("the controller of mine has cut racks off", "from rack 0 to rack 1");
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    try {
      Fabric hanging = with.apply(epoch -> released.join()).set("stall-timeout", "500ms");
      assertThat(FabricTest.run(hanging).failure().orElseThrow())
          .startsWith("the controller of mine has not returned from its call at 100 us");
    } finally {
      released.complete(true);
    }
  }

  @Test
  void aWiringThatBreaksARuleIsRefused() {
    Fabric three = TWO_RACKS.size(3, 1, 2);
    assertThatThrownBy(
            () -> FabricTest.run(three.topologies(topology(site -> Wiring.of(List.of(PAIR))))))
        .isInstanceOf(BadInputException.class)
        .hasMessage("the topology mine: it is not connected: no path leads from rack 0 to rack 2");
    assertThatThrownBy(
            () ->
                FabricTest.run(
                    three.topologies(topology(site -> Wiring.of(List.of(PAIR, PAIR, PAIR))))))
        .hasMessage("the topology mine: rack 0 needs 3 ports, and --ports is 2");
    assertThat(
            FabricTest.run(
                    three.topologies(
                        topology(
                            site ->
                                Wiring.of(List.of(new Circuit(0, 2), new Circuit(1, 2)))
                                    .withRouting(flow -> Routing.HELD))))
                .failure()
                .get())
        .contains("from rack 0 to rack 1 wait for a circuit");
  }

  @Test
  void hoursBetweenFlowsCostNoEpochs() {
    AtomicLong calls = new AtomicLong();
    Fabric sparse =
        TWO_RACKS.pattern(
            FabricTest.listed(new Flow(0, 1, 1, 0), new Flow(1, 0, 1, 7200_000_000_000_000L)));
    assertThat(
            FabricTest.run(controlled(sparse, List.of(PAIR), epoch -> calls.incrementAndGet()))
                .flows()
                .finished())
        .isEqualTo(2);
    assertThat(calls).hasValue(101);
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "7, 2", "12, 3", "33, 5", "6, 9"})
  void aRotorGivesEveryPairACircuitEachCycle(int racks, int ports) {
    ControllerKit kit = ControllerKit.start(Topologies.ROTOR, racks, 1, ports, Map.of());
    Set<Circuit> met = new HashSet<>(kit.circuits());
    for (int slot = ports; slot < racks - 1 + racks % 2; slot++) {
      assertThat(kit.epoch().added()).hasSize(racks / 2).allMatch(met::add);
    }
    assertThat(met).hasSize(racks * (racks - 1) / 2);
  }

  @Test
  void aRotorRelaysBulkOnlyOverIdleCircuits() {
    ControllerKit kit =
        ControllerKit.start(Topologies.ROTOR, 8, 1, 4, Map.of("bulk", "1MB"))
            .open(0, 1, 1_000_000)
            .open(2, 3, 999_999);
    int relayed = 0;
    for (int slot = 0; slot < 7; slot++) {
      List<Integer> vias = kit.epoch().relays(0, 1);
      assertThat(kit.relays(2, 3)).isEmpty();
      vias.forEach(
          via ->
              assertThat(kit.circuits())
                  .contains(new Circuit(0, via), new Circuit(via, 1))
                  .doesNotContain(PAIR));
      relayed += vias.size();
    }
    assertThat(relayed).isEqualTo(3);
    IntStream.range(2, 8).forEach(rack -> kit.open(0, rack, 1_000_000));
    IntStream.range(0, 7).forEach(slot -> assertThat(kit.epoch().relays(0, 1)).isEmpty());
  }

  @Test
  void aRotorCarriesAShuffleInOneHop() {
    Flow[] shuffle =
        IntStream.range(0, 128 * 128)
            .filter(i -> i / 128 / 4 != i % 128 / 4)
            .mapToObj(i -> new Flow(i / 128, i % 128, 100_000, 0))
            .toArray(Flow[]::new);
    FabricResult result =
        FabricTest.run(
            FabricTest.OPERA
                .size(32, 4, 4)
                .topologies(Topologies.ROTOR)
                .set("param.bulk", "50kB")
                .pattern(FabricTest.listed(shuffle)));
    assertThat(result.virtualSeconds()).isBetween(0.0104, 0.020);
    assertThat(result.meanHops()).isLessThan(1.2);
  }

  @Test
  void aMatchingServesTheHeaviestPairsFirst() {
    ControllerKit kit =
        ControllerKit.start(Topologies.MATCHING, 8, 2, 1, Map.of("static-ports", "0"));
    kit.open(0, 1, 500).open(2, 1, 900).open(0, 3, 400).open(4, 5, 1).epoch();
    assertThat(kit.circuits()).contains(new Circuit(1, 2), new Circuit(0, 3), new Circuit(4, 5));
    assertThat(kit.epoch().added()).isEmpty();
    assertThat(kit.finish(2, 1).epoch().added()).containsExactly(PAIR);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rotor-push",
        "random-push",
        "move-half",
        "max-push",
        "move-to-front",
        "static-oblivious",
        "lazy-push"
      })
  void oneSourcesCircuitsEndAsTheTreeThatRunGives(String algorithm) {
    SplittableRandom random = new SplittableRandom(5);
    Traffic traffic =
        Traffic.of(
            IntStream.range(0, 400)
                .mapToObj(
                    i ->
                        Transfer.between(
                                "0",
                                Integer.toString(
                                    i < 15
                                        ? 15 - i
                                        : 1 + (int) (15 * Math.pow(random.nextDouble(), 3))))
                            .at(Duration.ofNanos(3000L * i))
                            .withBytes(100))
                .toList());
    List<String> placement =
        Emulators.SHARED
            .run(
                Emulation.defaults()
                    .traffic(traffic)
                    .set("algorithm", algorithm)
                    .set("placement", "first-seen")
                    .set("final-state", true)
                    .engine(Engine.DIRECT))
            .placement();
    List<Circuit> expected = new ArrayList<>(Topologies.randomGraph(16, 2, 1));
    IntStream.rangeClosed(1, 15)
        .forEach(
            node ->
                expected.add(
                    new Circuit(
                        node == 1 ? 0 : Integer.parseInt(placement.get(node / 2 - 1)),
                        Integer.parseInt(placement.get(node - 1)))));
    FabricResult result =
        FabricTest.run(
            FabricTest.OPERA
                .size(16, 1, 5)
                .topologies(Topologies.EGO_TREES)
                .set("algorithm", algorithm)
                .set("param.tree-depth", 4)
                .traffic(traffic));
    assertThat(result.circuits()).containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void aNewDestinationReplacesTheLeastRecentlyUsedLeaf() {
    ControllerKit kit =
        ControllerKit.start(Topologies.EGO_TREES, 8, 1, 5, Map.of("tree-depth", "2"));
    IntStream.of(1, 2, 3, 1, 4).forEach(rack -> kit.open(0, rack, 1));
    assertThat(kit.epoch().added())
        .containsExactlyInAnyOrder(new Circuit(0, 4), new Circuit(4, 1), new Circuit(4, 3));
  }
}
