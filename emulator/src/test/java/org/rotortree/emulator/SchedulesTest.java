package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotortree.BadInputException;
import org.rotortree.experiment.Fabric;
import org.rotortree.metrics.FabricResult;
import org.rotortree.testkit.ControllerKit;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.Router;
import org.rotortree.topology.fabric.RoutingScheme;
import org.rotortree.topology.fabric.RoutingSchemes;
import org.rotortree.topology.fabric.RoutingView;
import org.rotortree.topology.fabric.Topologies;
import org.rotortree.topology.fabric.Topology;
import org.rotortree.topology.fabric.Wiring;
import org.rotortree.traffic.fabric.Flow;

/** Schedules and their routers, against arithmetic. */
@Timeout(60)
class SchedulesTest {
  private static final Fabric ROUND_ROBIN =
      FabricTest.OPERA
          .topologies(Topologies.ROUND_ROBIN)
          .set("reconfiguration", "1us")
          .set("param.slot", "10us");
  private static final Fabric TO_THE_FIFTH =
      ROUND_ROBIN
          .size(16, 1, 1)
          .pattern(
              FabricTest.listed(
                  IntStream.range(0, 16)
                      .mapToObj(host -> new Flow(host, (host + 5) % 16, 5_000_000, 0))
                      .toArray(Flow[]::new)));

  @Test
  void waitingUsesOneSlotOfFifteenAndValiantSpreadsOverAll() {
    FabricResult waiting = FabricTest.run(TO_THE_FIFTH.routing(RoutingSchemes.WAITING));
    // 3,482 packets, at 7 to a slot, take 497 cycles of 150 us and a part of the next.
    assertThat(waiting.virtualSeconds()).isBetween(0.07455, 0.0748);
    assertThat(waiting.meanHops()).isEqualTo(1);
    assertThat(waiting.darkShare()).isCloseTo(0.1, within(0.001));
    FabricResult valiant = FabricTest.run(TO_THE_FIFTH);
    assertThat(valiant.virtualSeconds()).isBetween(0.0093, 0.0115);
    assertThat(valiant.meanHops()).isBetween(1.9, 2.0);
  }

  @Test
  void twoDimensionsShortenTheCycleAndTakeAtMostFourHops() {
    List<Integer> slots = new CopyOnWriteArrayList<>();
    AtomicInteger mostHops = new AtomicInteger();
    RoutingScheme watched =
        new RoutingScheme() {
          @Override
          public String id() {
            return "watched";
          }

          @Override
          public Router newRouter(RoutingView rack) {
            slots.add(rack.timetable().orElseThrow().schedule().slots());
            Router valiant = RoutingSchemes.VALIANT.newRouter(rack);
            return packet -> {
              mostHops.accumulateAndGet(
                  packet.hops() + (packet.destinationRack() == rack.rack() ? 0 : 1), Math::max);
              return valiant.nextRack(packet);
            };
          }
        };
    FabricTest.run(
        ROUND_ROBIN
            .size(64, 1, 1)
            .set("param.dimensions", 2)
            .routing(watched)
            .set("flows", 100)
            .set("payload", "20kB"));
    assertThat(slots).isNotEmpty().containsOnly(14);
    assertThat(mostHops).hasValue(4);
  }

  @Test
  void theEarliestPathBeatsWaitingForTheDirectCircuit() {
    Fabric one = ROUND_ROBIN.size(16, 1, 1).pattern(FabricTest.listed(new Flow(0, 15, 1436, 0)));
    // The direct circuit has the last slot. Steps of 1, 2, 3, 4 and 5 get there in the fifth, and
    // so do some with fewer.
    assertThat(FabricTest.run(one.routing(RoutingSchemes.WAITING)).virtualSeconds())
        .isCloseTo((141 + 1.2 + 0.5 + 1.2) / 1e6, within(1e-12));
    assertThat(FabricTest.run(one.routing(RoutingSchemes.EARLIEST)).virtualSeconds())
        .isLessThanOrEqualTo(44e-6);
  }

  @Test
  void slotsOfNanosecondsAreDarkOnlyForTheSwitch() {
    Fabric sirius =
        Fabric.defaults()
            .set("engine", "direct")
            .set("link", "sirius")
            .topologies(Topologies.ROUND_ROBIN)
            .size(16, 1, 2)
            .set("param.slot", "100ns")
            .set("flows", 50)
            .set("payload", "20kB");
    assertThat(FabricTest.run(sirius.set("mtu", 500)).darkShare()).isBetween(0.03, 0.05);
    assertThatThrownBy(() -> FabricTest.run(sirius))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "a packet of 1500 bytes takes 240 ns", "--mtu 537B", "--param slot=244ns");
    assertThatThrownBy(() -> FabricTest.run(sirius.set("mtu", 500).set("guard", "20ns")))
        .hasMessageContaining("--guard");
  }

  @Test
  void rotorLbCarriesALoneBulkFlowAtNearlyItsHostsRate() {
    FabricResult result =
        FabricTest.run(
            FabricTest.OPERA
                .size(24, 2, 4)
                .topologies(Topologies.ROTOR)
                .pattern(FabricTest.listed(new Flow(0, 47, 30_000_000, 0))));
    // Its own circuit is lit for a sixth of each cycle of 2.4 ms.
    assertThat(result.virtualSeconds()).isBetween(0.025, 0.025 + 2 * 0.0024);
    assertThat(result.meanHops()).isBetween(1.7, 2.0);
    assertThat(result.trimmed() + result.resent()).isZero();
    assertThat(result.mostStoredBytes()).isGreaterThan(400_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {1026, 1028})
  void largeRotorsStillJoinEveryPairOnceACycle(int racks) {
    ControllerKit kit = ControllerKit.start(Topologies.ROTOR, racks, 1, 256, Map.of());
    Set<Circuit> met = new HashSet<>(kit.circuits());
    assertThat(met).hasSize(256 * racks / 2);
    IntStream.range(0, 3)
        .forEach(slot -> assertThat(kit.epoch().added()).hasSize(racks / 2).allMatch(met::add));
  }

  @Test
  void valiantStrandsNoPacketInARackWithoutAWayOn() {
    Fabric fabric =
        Fabric.defaults()
            .size(4, 1, 1)
            .topologies(Topologies.MATCHING)
            .set("param.static-ports", 0)
            .set("routing", "valiant")
            .set("flows", 1)
            .set("payload", "20kB");
    assertThat(FabricTest.run(fabric).flows().finished()).isEqualTo(1);
  }

  @Test
  void aControllerWhosePortsAreMostlyDarkGetsAWarning() {
    Topology restless =
        ControllersTest.topology(
            site ->
                Wiring.of(Topologies.randomGraph(8, 2, 1))
                    .withController(
                        epoch -> epoch.rewire(Topologies.randomGraph(8, 2, epoch.nowPicos()))));
    assertThat(
            FabricTest.run(
                    FabricTest.OPERA
                        .size(8, 1, 2)
                        .topologies(restless)
                        .set("reconfiguration", "90us")
                        .set("flows", 20)
                        .set("payload", "30kB"))
                .toString())
        .contains("MOSTLY DARK");
  }

  @Test
  void aRouterThatNamesNoSwitchIsNamed() {
    RoutingScheme astray =
        new RoutingScheme() {
          @Override
          public String id() {
            return "astray";
          }

          @Override
          public Router newRouter(RoutingView rack) {
            return packet -> 99;
          }
        };
    assertThat(FabricTest.run(TO_THE_FIFTH.routing(astray)).failure().orElseThrow())
        .startsWith("the routing astray failed")
        .contains("to 99");
  }
}
