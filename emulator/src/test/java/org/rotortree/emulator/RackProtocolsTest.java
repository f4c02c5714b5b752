package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.rotortree.experiment.Fabric;
import org.rotortree.metrics.FabricResult;
import org.rotortree.metrics.Result;
import org.rotortree.testkit.RackKit;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.RackContext;
import org.rotortree.topology.fabric.RackFlow;
import org.rotortree.topology.fabric.RackLogic;
import org.rotortree.topology.fabric.RackPort;
import org.rotortree.topology.fabric.RackProtocol;
import org.rotortree.topology.fabric.Topologies;
import org.rotortree.topology.fabric.Topology;
import org.rotortree.topology.fabric.Wiring;
import org.rotortree.traffic.Traffic;
import org.rotortree.traffic.Transfer;
import org.rotortree.traffic.fabric.Flow;

/** Rack protocols under traffic: ours, and users' against the rules. */
@Timeout(120)
class RackProtocolsTest {
  private static final Circuit PAIR = new Circuit(0, 1);
  private static final Fabric TWO_RACKS =
      FabricTest.OPERA.size(2, 1, 2).pattern(FabricTest.listed(new Flow(0, 1, 143_600, 0)));

  /** Does the same for each event, which it is told by name. */
  private record Reacting(BiConsumer<RackContext<String>, String> reaction)
      implements RackProtocol<String>, RackLogic<String> {
    @Override
    public RackLogic<String> newRack() {
      return this;
    }

    @Override
    public void onStart(RackContext<String> rack) {
      reaction.accept(rack, "start");
    }

    @Override
    public void onMessage(RackContext<String> rack, int from, String body) {
      reaction.accept(rack, body);
    }

    @Override
    public void onTimer(RackContext<String> rack, String body) {
      reaction.accept(rack, body);
    }

    @Override
    public void onLit(RackContext<String> rack, int port) {
      reaction.accept(rack, "lit");
    }

    @Override
    public RackLogic<String> copy() {
      return this;
    }
  }

  private static FabricResult run(Fabric fabric, BiConsumer<RackContext<String>, String> reaction) {
    return FabricTest.run(
        fabric.topologies(
            ControllersTest.topology(
                site -> Wiring.of(List.of(PAIR)).withProtocol(new Reacting(reaction)))));
  }

  @Test
  void aMessageTakesAPacketsTimeAndACircuitIsLitAfterTheLaterTuning() {
    List<String> seen = new ArrayList<>();
    FabricResult result =
        run(
            TWO_RACKS.set("engine", "virtual"),
            (rack, event) -> {
              seen.add(rack.id() + " " + event + " " + rack.nowPicos());
              if (event.equals("start") && rack.id() == 0) {
                rack.send(1, "join");
              }
              if (event.equals(rack.id() == 0 ? "start" : "join")) {
                rack.tune(1, 1 - rack.id(), 1);
              }
            });
    assertThat(seen)
        .containsExactly(
            "0 start 0", "1 start 0", "1 join 551200", "0 lit 10551200", "1 lit 10551200");
    assertThat(List.of(result.protocolMessages(), result.circuitChanges())).containsExactly(1L, 1L);
  }

  @Test
  void whatIsSentToAFarEndThatHasLeftIsLost() {
    FabricResult result =
        run(
            TWO_RACKS,
            (rack, event) -> {
              if (event.equals("start")) {
                rack.tune(1, 1 - rack.id(), 1);
                rack.setTimer("leave", Duration.ofNanos(50_000));
              } else if (event.equals("leave") && rack.id() == 1) {
                rack.tune(0, RackPort.NONE, 0);
              }
            });
    assertThat(result.dropped()).isBetween(1L, 10L);
    assertThat(result.deliveredBytes()).isEqualTo(143_600);
  }

  @Test
  void timersKeepNoRunGoingAndPauseWhileTheFabricIsIdle() {
    AtomicLong beats = new AtomicLong();
    FabricResult result =
        run(
            TWO_RACKS.pattern(
                FabricTest.listed(
                    new Flow(0, 1, 1, 0), new Flow(1, 0, 1_436_000, 7200_000_000_000_000L))),
            (rack, event) -> {
              beats.incrementAndGet();
              rack.setTimer("beat", Duration.ofMillis(1));
            });
    assertThat(result.flows().finished()).isEqualTo(2);
    // Each rack starts, beats for 10 ms, and beats twice during the second flow.
    assertThat(beats).hasValue(2 * (1 + 10 + 2));
  }

  @Test
  void aProtocolThatBreaksARuleIsNamed() {
    assertThat(run(TWO_RACKS, (rack, event) -> rack.tune(2, 1, 0)).failure().orElseThrow())
        .startsWith("the topology mine failed at 0 s")
        .contains("rack 0 named port 2, and the last is 1", "RackProtocolsTest.java");
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    try {
      assertThat(
              run(TWO_RACKS.set("stall-timeout", "500ms"), (rack, event) -> released.join())
                  .failure()
                  .orElseThrow())
          .startsWith("the topology mine has not returned");
    } finally {
      released.complete(true);
    }
  }

  @Test
  void theKitPlaysTheOtherRacks() {
    RackKit<String> kit =
        RackKit.start(
            new Reacting(
                (rack, event) -> {
                  rack.count(event, 1);
                  if (event.equals("join")) {
                    rack.tune(1, 1, 1);
                    rack.setTimer("late", Duration.ZERO);
                  } else if (event.equals("late")) {
                    rack.send(1, "hurry");
                  }
                }),
            0,
            2,
            2,
            List.of(PAIR));
    assertThat(kit.receive(1, "join").fire("late").takeSent())
        .containsExactly(new RackKit.Letter<>(1, "hurry"));
    assertThat(kit.setLit(1, true).port(1)).isEqualTo(new RackPort(1, 1, true, false));
    assertThat(kit.counters()).containsOnlyKeys("start", "join", "late", "lit");
  }

  @Test
  void negotiatedWaitsLongEnoughForAnswersThatQueueBehindData() {
    Map<String, Long> counters =
        FabricTest.run(
                FabricTest.OPERA
                    .topologies(Topologies.NEGOTIATED)
                    .set("transport", "dctcp")
                    .set("pattern", "hot-racks")
                    .set("payload", "100kB")
                    .set("load", 0.25)
                    .set("duration", "3ms"))
            .counters();
    assertThat(counters.getOrDefault("timed-out", 0L)).isLessThan(counters.get("swaps") / 10);
  }

  /** Lets a state machine run, and shows its ports after each of its steps. */
  private record Watched<M>(RackLogic<M> logic, Map<Integer, List<RackPort>> ports)
      implements RackLogic<M> {
    private void after(RackContext<M> rack, Runnable step) {
      step.run();
      ports.put(rack.id(), IntStream.range(0, rack.ports()).mapToObj(rack::port).toList());
    }

    @Override
    public void onFlow(RackContext<M> rack, RackFlow flow) {
      after(rack, () -> logic.onFlow(rack, flow));
    }

    @Override
    public void onMessage(RackContext<M> rack, int from, M body) {
      after(rack, () -> logic.onMessage(rack, from, body));
    }

    @Override
    public void onTimer(RackContext<M> rack, M body) {
      after(rack, () -> logic.onTimer(rack, body));
    }

    @Override
    public void onLit(RackContext<M> rack, int port) {
      after(rack, () -> logic.onLit(rack, port));
    }

    @Override
    public void onDark(RackContext<M> rack, int port) {
      after(rack, () -> logic.onDark(rack, port));
    }

    @Override
    public Optional<RackLogic<M>> afterCrash() {
      return logic.afterCrash().map(left -> new Watched<>(left, ports));
    }

    @Override
    public void onRestart(RackContext<M> rack) {
      after(rack, () -> logic.onRestart(rack));
    }

    @Override
    public RackLogic<M> copy() {
      return new Watched<>(logic.copy(), ports);
    }

    static <M> RackProtocol<M> of(RackProtocol<M> protocol, Map<Integer, List<RackPort>> ports) {
      return () -> new Watched<>(protocol.newRack(), ports);
    }
  }

  @Test
  void noCrashInTheMiddleOfASwapLeavesALivingRacksPortLockedOrDark() {
    long disturbed = 0;
    for (int seed = 0; seed < Integer.getInteger("seeds", 120); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int victim = random.nextInt(8);
      int from = random.nextInt(12_000);
      boolean returns = random.nextBoolean();
      Map<Integer, List<RackPort>> ports = new HashMap<>();
      Topology watched =
          ControllersTest.topology(
              site -> {
                Wiring wiring = Topologies.NEGOTIATED.wire(site);
                return wiring.withProtocol(Watched.of(wiring.protocol().orElseThrow(), ports));
              });
      // The last flow keeps the run going until all has settled.
      FabricResult result =
          FabricTest.run(
              FabricTest.OPERA
                  .size(8, 1, 4)
                  .topologies(watched)
                  .set("seed", seed)
                  .set("loss", seed % 2 * 0.01)
                  .set("give-up", "100ms")
                  .set(
                      "crash",
                      victim
                          + ":"
                          + from
                          + "ns.."
                          + (returns ? from + 1 + random.nextInt(3_000_000) + "ns" : "never"))
                  .pattern(
                      FabricTest.listed(
                          new Flow(0, 4, 150_000, 0),
                          new Flow(1, 6, 150_000, 0),
                          new Flow(7, 3, 150_000, 0),
                          new Flow(5, 2, 1, 9_000_000_000L))));
      disturbed +=
          result.counters().containsKey("timed-out") || result.counters().containsKey("abandoned")
              ? 1
              : 0;
      ports.forEach(
          (rack, own) ->
              assertThat(own)
                  .as(
                      "rack %s, with %s down in %s",
                      rack, victim, result.toJson().replaceAll("(?s).*(\"seed\": \\d+).*", "$1"))
                  .filteredOn(port -> returns || (rack != victim && port.peer() != victim))
                  .allMatch(RackPort::inRoutes));
    }
    assertThat(disturbed).as("the sample crashes racks inside swaps").isPositive();
  }

  @Test
  void oneSourcesTreeMakesTheSwapsOfRunAndEndsAsItsTree() {
    SplittableRandom random = new SplittableRandom(5);
    // The last request is to the root, and only lets the push-down before it end.
    List<Integer> racks =
        new ArrayList<>(
            IntStream.range(0, 60)
                .map(i -> i < 15 ? i + 1 : 1 + (int) (15 * Math.pow(random.nextDouble(), 2)))
                .boxed()
                .toList());
    racks.add(racks.get(racks.size() - 1));
    Traffic traffic =
        Traffic.of(
            IntStream.range(0, racks.size())
                .mapToObj(
                    i ->
                        Transfer.between("0", racks.get(i).toString())
                            .at(Duration.ofMillis(1 + i))
                            .withBytes(100))
                .toList());
    Result tree =
        Emulators.SHARED.run(
            Emulation.defaults()
                .traffic(traffic)
                .set("placement", "first-seen")
                .set("final-state", true)
                .engine(Engine.DIRECT));
    List<Circuit> expected = new ArrayList<>(Topologies.randomGraph(16, 2, 1));
    IntStream.rangeClosed(1, 15)
        .forEach(
            node ->
                expected.add(
                    new Circuit(
                        node == 1 ? 0 : Integer.parseInt(tree.placement().get(node / 2 - 1)),
                        Integer.parseInt(tree.placement().get(node - 1)))));
    FabricResult result =
        FabricTest.run(
            FabricTest.OPERA
                .size(16, 1, 5)
                .topologies(Topologies.SWAP_TREES)
                .set("param.tree-depth", 4)
                .traffic(traffic));
    assertThat(result.circuits()).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(result.counters())
        .containsEntry("swaps", tree.swaps())
        .doesNotContainKey("given-way");
  }

  @Test
  void aPushDownGivesWayToTheOneUnderWayAndANewRackReplacesALeaf() {
    FabricResult result =
        FabricTest.run(
            FabricTest.OPERA
                .size(12, 2, 5)
                .topologies(Topologies.SWAP_TREES)
                .pattern(
                    FabricTest.listed(
                        new Flow(0, 22, 1_000_000, 0), new Flow(1, 4, 1000, 1_000_000))));
    assertThat(result.counters())
        .contains(
            Map.entry("given-way", 1L), Map.entry("replacements", 1L), Map.entry("push-downs", 1L));
    assertThat(result.circuits()).contains(new Circuit(0, 11));
  }
}
