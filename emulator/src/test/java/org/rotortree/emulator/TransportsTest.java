package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rotortree.experiment.Fabric;
import org.rotortree.metrics.FabricResult;
import org.rotortree.metrics.Latency;
import org.rotortree.testkit.TransportKit;
import org.rotortree.topology.fabric.RoutingSchemes;
import org.rotortree.topology.fabric.Topologies;
import org.rotortree.traffic.fabric.Flow;
import org.rotortree.transport.HostContext;
import org.rotortree.transport.HostTransport;
import org.rotortree.transport.Packet;
import org.rotortree.transport.QueueContext;
import org.rotortree.transport.QueueDiscipline;
import org.rotortree.transport.Sender;
import org.rotortree.transport.SenderContext;
import org.rotortree.transport.Transport;
import org.rotortree.transport.Transports;

/** Our transports against what their authors describe, and users' against the rules. */
@Timeout(60)
class TransportsTest {
  private static final Fabric ONE_CIRCUIT = FabricTest.OPERA.size(2, 4, 1);

  static List<Transport> ours() {
    return Transports.all();
  }

  private static Fabric flows(Fabric fabric, long bytes, int count) {
    return fabric.pattern(
        FabricTest.listed(
            IntStream.range(0, count)
                .mapToObj(i -> new Flow(i, 4 + i, bytes, 0))
                .toArray(Flow[]::new)));
  }

  /** The first and the last flow's times. */
  private static List<Double> millis(FabricResult result) {
    Latency times = result.flows().completion().orElseThrow();
    return List.of(1e3 * times.percentileSeconds(0), 1e3 * times.maxSeconds());
  }

  @ParameterizedTest
  @MethodSource("ours")
  void eachRecoversFromTheLossOfAnyOneOrTwoPackets(Transport transport) {
    Map<String, String> parameters =
        transport == Transports.DCTCP ? Map.of("handshake", "true") : Map.of();
    for (long bytes : new long[] {0, 5000, 50_000}) {
      int all =
          TransportKit.start(transport, bytes, parameters)
              .run(Duration.ofMillis(1))
              .departures()
              .size();
      for (int first = 0; first < all; first++) {
        Set<Integer> lost = Set.of(first, first + 1 + first % 7);
        AtomicInteger nth = new AtomicInteger();
        TransportKit kit =
            TransportKit.start(transport, bytes, parameters)
                .lose(packet -> lost.contains(nth.getAndIncrement()))
                .run(Duration.ofMillis(20));
        assertThat(kit.isComplete() && kit.isFinished())
            .as("%s B without %s", bytes, lost)
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("ours")
  void noneLimitsALoneFlow(Transport transport) {
    assertThat(
            FabricTest.run(flows(ONE_CIRCUIT.transports(transport), 3_000_000, 1))
                .flows()
                .slowdown()
                .orElseThrow()
                .max())
        .isEqualTo(1);
  }

  @Test
  void ndpSendsATrimmedPacketAgainOnlyForAPull() {
    FabricResult incast =
        FabricTest.run(
            FabricTest.OPERA
                .size(4, 16, 4)
                .topologies(Topologies.CLOS)
                .pattern(
                    FabricTest.listed(
                        IntStream.range(0, 192)
                            .mapToObj(i -> new Flow(16 + i % 48, 0, 5744, 0))
                            .toArray(Flow[]::new))));
    // htsim trims 749.
    assertThat(incast.trimmed()).isBetween(700L, 800L).isEqualTo(incast.resent());
  }

  @Test
  void ndpSharesACircuitAmongEqualFlows() {
    assertThat(millis(FabricTest.run(flows(ONE_CIRCUIT, 5_000_000, 3))))
        .allSatisfy(time -> assertThat(time).isBetween(12.5, 13.8));
    assertThat(millis(FabricTest.run(flows(ONE_CIRCUIT.set("queue", "12000B"), 5_000_000, 2))))
        .allSatisfy(time -> assertThat(time).isBetween(8.4, 9.0));
  }

  @Test
  void twoDctcpFlowsShareALinkEvenlyWithAQueueNearTheMark() {
    Fabric two =
        flows(
            ONE_CIRCUIT
                .transports(Transports.DCTCP)
                .set("first-window", 10)
                .set("param.mark", "30kB"),
            20_000_000,
            2);
    FabricResult result = FabricTest.run(two);
    // The link needs 33.4 ms for both.
    assertThat(millis(result)).allSatisfy(time -> assertThat(time).isBetween(31.0, 34.0));
    assertThat(result.dropped()).isZero();
    assertThat(result.marked()).isPositive();
    assertThat(result.mostStoredBytes()).isBetween(30_000L, 75_000L);
  }

  @Test
  void aShortPfabricFlowHardlyNoticesALongOne() {
    Fabric both =
        ONE_CIRCUIT.pattern(
            FabricTest.listed(
                new Flow(0, 4, 5_000_000, 0),
                new Flow(1, 4, 5_000_000, 0),
                new Flow(2, 4, 30_000, 1_000_000_000)));
    ToDoubleFunction<Transport> shortOne =
        transport ->
            FabricTest.run(both.transports(transport))
                .flows()
                .bySize()
                .get(0)
                .slowdown()
                .orElseThrow()
                .max();
    assertThat(shortOne.applyAsDouble(Transports.PFABRIC)).isLessThan(1.1);
    assertThat(shortOne.applyAsDouble(Transports.DCTCP)).isGreaterThan(1.5);
  }

  @Test
  void ecmpKeepsAFlowInOrderAndFlowletsMoveOnlyAfterAPause() {
    Fabric clos =
        FabricTest.OPERA
            .size(4, 4, 4)
            .topologies(Topologies.CLOS)
            .set("payload", "300kB")
            .set("load", 0.6)
            .set("flows", 60);
    Function<Fabric, Long> reordered =
        fabric -> FabricTest.run(fabric.set("queue", "5MB")).reordered();
    assertThat(reordered.apply(clos.routing(RoutingSchemes.ECMP))).isZero();
    assertThat(reordered.apply(clos.routing(RoutingSchemes.FLOWLET).set("param.gap", "1s")))
        .isZero();
    assertThat(reordered.apply(clos.routing(RoutingSchemes.FLOWLET).set("param.gap", "1us")))
        .isPositive();
  }

  @Test
  void theHostsLinkAndTheHeaderSetALoneFlowsTime() {
    FabricResult result =
        FabricTest.run(
            flows(
                ONE_CIRCUIT
                    .set("link-rate", "40Gb/s")
                    .set("host-rate", "10Gb/s")
                    .set("host-latency", "2us")
                    .set("mtu", 1460)
                    .set("header-bytes", 40),
                146_000,
                1));
    assertThat(result.virtualSeconds())
        .isCloseTo((101 * 1.2 + 0.3 + 0.5 + 2 * 2) / 1e6, within(1e-15));
    assertThat(result.flows().slowdown().orElseThrow().max()).isEqualTo(1);
  }

  private static Transport starting(Consumer<SenderContext> start) {
    return new Transport() {
      @Override
      public String id() {
        return "mine";
      }

      @Override
      public HostTransport newHost(HostContext host) {
        return HostTransport.of(
            flow ->
                new Sender() {
                  @Override
                  public void onStart() {
                    start.accept(flow);
                  }

                  @Override
                  public void onPacket(Packet packet) {}
                },
            flow -> packet -> {});
      }

      @Override
      public QueueDiscipline newQueue(QueueContext port) {
        return Transports.DCTCP.newQueue(port);
      }
    };
  }

  @ParameterizedTest
  @CsvSource({"virtual, 1", "direct, 2"})
  void aTransportThatBreaksARuleIsNamed(String engine, int partitions) {
    Fabric one = flows(ONE_CIRCUIT.set("engine", engine).set("partitions", partitions), 3000, 1);
    Function<Consumer<SenderContext>, String> failure =
        start ->
            FabricTest.run(one.set("stall-timeout", "500ms").transports(starting(start)))
                .failure()
                .orElseThrow();
    assertThat(failure.apply(flow -> flow.send(3, 0, 0)))
        .startsWith("the transport mine failed at 0 s")
        .contains("packet 3 of a flow that has 3", "TransportsTest.java");
    assertThat(failure.apply(SenderContext::finish))
        .isEqualTo(
            "the transport mine finished flow 1, from host 0 to host 4, before all of it had arrived");
    assertThat(failure.apply(flow -> List.of(0, 0, 0).forEach(same -> flow.send(same, 0, 0))))
        .startsWith("the transport mine")
        .contains("has not finished flow 1");
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    try {
      assertThat(failure.apply(flow -> released.join()))
          .startsWith("the transport mine has not returned");
    } finally {
      released.complete(true);
    }
  }
}
