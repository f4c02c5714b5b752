package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rotortree.BadInputException;
import org.rotortree.experiment.Fabric;
import org.rotortree.metrics.FabricResult;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.Topologies;
import org.rotortree.topology.fabric.Topology;
import org.rotortree.topology.fabric.Wiring;
import org.rotortree.traffic.fabric.Flow;
import org.rotortree.traffic.fabric.Job;
import org.rotortree.transport.Transport;

/** Late news and failures on a fabric. */
@Timeout(60)
class FabricFailuresTest {
  private static final Fabric BUSY =
      FabricTest.OPERA
          .size(16, 2, 4)
          .set("payload", "300kB")
          .set("load", 0.3)
          .set("duration", "3ms");

  private static double slowdown(Fabric fabric) {
    return FabricTest.run(fabric).flows().slowdown().orElseThrow().mean();
  }

  @Test
  void lateNewsCostsANetworkThatRewiresAndNoOther() {
    Fabric adaptive = BUSY.topologies(Topologies.ADAPTIVE);
    assertThat(slowdown(adaptive.set("route-delay", "0s"))).isEqualTo(slowdown(adaptive));
    assertThat(slowdown(adaptive.set("route-delay", "1ms")))
        .isGreaterThan(1.2 * slowdown(adaptive));
    assertThat(FabricTest.run(adaptive.set("route-delay", "1ms")).toJson())
        .containsPattern("\"looped\": [1-9]");
    assertThat(slowdown(BUSY.set("route-delay", "1ms"))).isEqualTo(slowdown(BUSY));
  }

  @Test
  void aFailedCircuitLosesWhatIsSentUntilItsEndsNotice() {
    Fabric triangle =
        FabricTest.OPERA
            .size(3, 1, 2)
            .pattern(FabricTest.listed(new Flow(0, 1, 1_436_000, 0)))
            .set("outage", "0-1:100us..never");
    FabricResult result = FabricTest.run(triangle.set("detection-delay", "12us"));
    assertThat(result.dropped()).isEqualTo(10);
    assertThat(result.deliveredBytes()).isEqualTo(1_436_000);
    assertThat(result.meanHops()).isCloseTo(1.92, within(0.01));
  }

  @ParameterizedTest
  @MethodSource("org.rotortree.emulator.TransportsTest#ours")
  void flowsOutlastACrashThatEndsAndAreGivenUpAfterOneThatDoesNot(Transport transport) {
    Fabric two =
        FabricTest.OPERA
            .size(4, 1, 2)
            .transports(transport)
            .pattern(
                FabricTest.listed(
                    new Flow(0, 1, 500_000, 0),
                    new Job("waits", 0, job -> job.send(2, 1, 500_000)),
                    new Flow(2, 3, 1000, 5)));
    assertThat(FabricTest.run(two.set("crash", "1:100us..3s")).flows().finished()).isEqualTo(3);
    FabricResult lost = FabricTest.run(two.set("crash", "1:100us..never"));
    assertThat(List.of(lost.failedFlows(), lost.flows().finished())).containsExactly(2L, 1L);
    assertThat(lost.partial()).isFalse();
    assertThat(lost.toString()).contains("FAILED FLOWS: 2 flows and 1 job could not finish");
  }

  @Test
  void aVerdictFirstSaysThatFlowsWereLost() {
    String json =
        BUSY.topologies(Topologies.EXPANDER, Topologies.CLOS)
            .set("duration", "500us")
            .set("crash", "3:0s..never")
            .run(Emulators.SHARED)
            .toJson();
    assertThat(json).contains("\"conclusion\": \"These runs may not have finished the same flows");
  }

  @Test
  void aControllerSeesFailuresAndItsCircuitMovesToAWorkingPort() {
    Circuit pair = new Circuit(0, 1);
    List<String> seen = new ArrayList<>();
    Topology one =
        ControllersTest.topology(
            site ->
                Wiring.of(List.of(pair))
                    .withController(
                        epoch -> seen.add(epoch.litCount(pair) + " " + epoch.failedPorts(0))));
    FabricResult result =
        FabricTest.run(
            FabricTest.OPERA
                .size(2, 1, 2)
                .topologies(one)
                .pattern(FabricTest.listed(new Flow(0, 1, 1_000_000, 0)))
                .set("switch-outage", "0:150us..never"));
    assertThat(seen).startsWith("1 0", "0 1", "1 1");
    assertThat(result.flows().finished()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "crash, 16:1ms..2ms, no rack or switch '16'",
    "switch-outage, 4:1ms..2ms, no port '4'",
    "outage, 3:1ms..2ms, is not two racks",
    "outage, 0-0:1ms..2ms, is not two racks"
  })
  void aFailureOfWhatDoesNotExistIsRefused(String key, String value, String cause) {
    assertThatThrownBy(() -> FabricTest.run(BUSY.set(key, value)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
