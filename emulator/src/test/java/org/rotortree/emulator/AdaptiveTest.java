package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotortree.experiment.FabricResults;
import org.rotortree.testkit.ControllerKit;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.Topologies;

/** The rule of {@code adaptive}, and what it and {@code negotiated} gain over an expander. */
@Timeout(60)
class AdaptiveTest {
  private static final int RACKS = 16;
  private static final long LARGE = 5_000_000;

  private static ControllerKit start(int ports) {
    return ControllerKit.start(Topologies.ADAPTIVE, RACKS, 4, ports, Map.of());
  }

  private static int[] withoutACircuitToRackZero(ControllerKit kit) {
    return IntStream.range(1, RACKS)
        .filter(rack -> !kit.circuits().contains(new Circuit(0, rack)))
        .toArray();
  }

  private static int reachable(
      int from, List<Circuit> circuits, BiPredicate<Integer, Integer> open) {
    BitSet reached = new BitSet();
    reached.set(from);
    for (int round = 0; round < RACKS; round++) {
      for (Circuit circuit : circuits) {
        for (int end : List.of(circuit.a(), circuit.b())) {
          if (reached.get(end) && open.test(end, circuit.other(end))) {
            reached.set(circuit.other(end));
          }
        }
      }
    }
    return reached.cardinality();
  }

  @Test
  void aLargeFlowGetsACircuitOfItsOwnAndNoPortIdles() {
    ControllerKit kit = start(4);
    List<Circuit> first = kit.circuits();
    assertThat(first).isEqualTo(Topologies.randomGraph(RACKS, 4, 1));
    int far = withoutACircuitToRackZero(kit)[0];
    assertThat(kit.open(0, far, 20_000).epoch().added()).isEmpty();
    assertThat(kit.finish(0, far).open(0, far, LARGE).epoch().added())
        .hasSize(2)
        .contains(new Circuit(0, far));
    assertThat(kit.circuits()).hasSameSizeAs(first);
    assertThat(List.of(kit.reserved(0, far), kit.reserved(far, 0))).containsExactly(true, false);
  }

  @ParameterizedTest
  @CsvSource({"false, 4", "true, 2"})
  void allPortsFollowTheDemandUnlessTheRingIsKept(String keepRing, int served) {
    ControllerKit kit =
        ControllerKit.start(Topologies.ADAPTIVE, RACKS, 4, 4, Map.of("keep-ring", keepRing));
    List<Circuit> ring = kit.circuits().subList(0, RACKS);
    List<Circuit> wanted =
        IntStream.of(withoutACircuitToRackZero(kit))
            .limit(4)
            .mapToObj(far -> new Circuit(0, far))
            .toList();
    wanted.forEach(pair -> kit.open(0, pair.b(), LARGE));
    kit.epoch().epoch().epoch();
    assertThat(wanted).filteredOn(kit.circuits()::contains).hasSize(served);
    assertThat(kit.circuits().containsAll(ring)).isEqualTo(Boolean.parseBoolean(keepRing));
  }

  @Test
  void aHugeFlowGivesUpItsSecondCircuitOnceItIsAlone() {
    ControllerKit kit = start(4);
    int[] far = withoutACircuitToRackZero(kit);
    Circuit pair = new Circuit(0, far[0]);
    kit.open(0, far[0], 100 * LARGE).open(0, far[0], LARGE).epoch().epoch();
    assertThat(Collections.frequency(kit.circuits(), pair)).isEqualTo(2);
    kit.finish(0, far[0]).open(0, far[0], 100 * LARGE);
    IntStream.rangeClosed(1, 3).forEach(i -> kit.open(0, far[i], LARGE));
    kit.epoch().epoch().epoch();
    assertThat(kit.circuits())
        .containsOnlyOnce(pair)
        .contains(new Circuit(0, far[1]), new Circuit(0, far[2]), new Circuit(0, far[3]));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 6})
  void theLitAndUnreservedDirectionsAlwaysConnectAllRacks(int ports) {
    ControllerKit kit = start(ports);
    SplittableRandom random = new SplittableRandom(ports);
    int changes = 0;
    for (int epoch = 0; epoch < 200; epoch++) {
      // All demand lies within groups of four racks, which would rather have no circuits between
      // them.
      int from = random.nextInt(RACKS);
      int to = from ^ (1 + random.nextInt(3));
      (random.nextInt(4) == 0 ? kit.finish(from, to) : kit.open(from, to, LARGE)).epoch();
      List<Circuit> lit = new ArrayList<>(kit.circuits());
      kit.added().forEach(lit::remove);
      changes += kit.added().size();
      assertThat(IntStream.range(0, RACKS))
          .allMatch(rack -> reachable(rack, lit, (a, b) -> !kit.reserved(a, b)) == RACKS);
    }
    assertThat(changes).isGreaterThan(RACKS);
  }

  @Test
  void thePortsThatACrashLeavesOverAreJoined() {
    ControllerKit kit = start(6).failPorts(3, 6).epoch();
    assertThat(kit.removed()).hasSize(6).allMatch(circuit -> circuit.a() == 3 || circuit.b() == 3);
    assertThat(kit.added()).isNotEmpty().noneMatch(circuit -> circuit.a() == 3 || circuit.b() == 3);
  }

  @Test
  void racksThatCrashesHaveSeparatedAreConnectedAgain() {
    for (int crashed = 1; crashed < RACKS; crashed++) {
      for (int alsoCrashed = crashed + 1; alsoCrashed < RACKS; alsoCrashed++) {
        ControllerKit kit = start(3);
        IntStream.range(0, RACKS)
            .forEach(
                rack -> IntStream.of(1, 2, 3).forEach(bits -> kit.open(rack, rack ^ bits, LARGE)));
        IntStream.range(0, 10).forEach(epoch -> kit.epoch());
        kit.failPorts(crashed, 3).failPorts(alsoCrashed, 3).epoch().epoch();
        assertThat(reachable(0, kit.circuits(), (a, b) -> true)).isEqualTo(RACKS - 2);
        kit.failPorts(crashed, 0).failPorts(alsoCrashed, 0).epoch();
        assertThat(reachable(0, kit.circuits(), (a, b) -> true)).isEqualTo(RACKS);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "adaptive, 64, hot-racks, 29kB, 0.12, 10us, 0.88",
    "adaptive, 64, uniform, 14kB, 0.3, 10us, 1",
    "adaptive, 64, hot-racks, 29kB, 0.12, 1ms, 1.03",
    "adaptive, 64, uniform, 300kB, 0.25, 25ms, 1.03",
    "negotiated, 32, uniform, 14kB, 0.3, 10us, 1.03",
    "negotiated, 32, uniform, 300kB, 0.25, 1ms, 1.03",
    "negotiated, 32, uniform, 1MB, 0.25, 10us, 0.85"
  })
  void rewiringGainsOnFavouritesAndLargeFlowsAndDoesNotLoseElsewhere(
      String topology,
      int racks,
      String pattern,
      String payload,
      double load,
      String reconfiguration,
      double most) {
    FabricResults both =
        FabricTest.OPERA
            .size(racks, 4, 6)
            .set("topology", "expander," + topology)
            .set("pattern", pattern)
            .set("payload", payload)
            .set("load", load)
            .set("duration", pattern.equals("uniform") ? "3ms" : "12ms")
            .set("reconfiguration", reconfiguration)
            .run(Emulators.SHARED);
    ToDoubleFunction<String> slowdown =
        name -> both.result(name).flows().slowdown().orElseThrow().mean();
    assertThat(slowdown.applyAsDouble(topology) / slowdown.applyAsDouble("expander"))
        .isLessThanOrEqualTo(most);
  }
}
