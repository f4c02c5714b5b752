package org.rotortree.emulator.internal.tree.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.rotortree.emulator.internal.sim.LinkProfile;
import org.rotortree.emulator.internal.sim.Outage;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.Envelope.Kind;
import org.rotortree.emulator.internal.tree.host.TrackedRequest;
import org.rotortree.metrics.internal.collect.LinkWork;

/** A message crosses in 1,064 ps, and without jitter its first timeout is four times that. */
class LinkLayerTest {
  private static final LinkProfile LINK = new LinkProfile(1000, 8_000_000_000_000L, 100_000);

  private record Delivery(int number, long picos) {}

  /** A network whose nodes only note what reaches them. */
  private static final class Wire {
    final VirtualNetwork network;
    final List<Delivery> delivered = new ArrayList<>();

    Wire(Faults faults, long seed, boolean raw) {
      network = new VirtualNetwork(LINK, faults, seed, 3, raw, null);
    }

    Wire send(Kind kind, int from, int to, int number) {
      network.send(
          message -> delivered.add(new Delivery(number, network.nowPicos())),
          envelope(kind, from, to));
      return this;
    }

    Wire send(int messages) {
      IntStream.range(0, messages).forEach(number -> send(Kind.CONTROL, 1, 2, number));
      return this;
    }

    List<Delivery> run() {
      network.clock().run(new CompletableFuture<>());
      return delivered;
    }

    LinkWork work() {
      return network.report(null).linkWork();
    }
  }

  private static Envelope envelope(Kind kind, int from, int to) {
    return new Envelope(kind, from, to, new TrackedRequest(1, 0, 0, 0), "", Envelope.NO_ELEMENT);
  }

  private static Faults chance(double loss, double duplicate, long jitterPicos) {
    return new Faults(loss, duplicate, jitterPicos, List.of(), List.of(), 0);
  }

  private static Wire down(int link, long fromPicos, long untilPicos) {
    List<Outage> outage = List.of(new Outage(link, fromPicos, untilPicos));
    return new Wire(new Faults(0, 0, 0, outage, List.of(), 0), 1, false);
  }

  @Test
  void aLostMessageIsSentAgainAndHoldsUpTheOneBehindIt() {
    Wire wire = down(2, 0, 1).send(2);
    long picos = 1064 + 4256 + 1064;
    assertThat(wire.run()).containsExactly(new Delivery(0, picos), new Delivery(1, picos));
    assertThat(wire.work()).isEqualTo(new LinkWork(1, 2, 1, 0, 0));
  }

  @Test
  void theTimeoutDoubles() {
    Wire wire = down(2, 0, 20_000).send(1);
    assertThat(wire.run()).containsExactly(new Delivery(0, 4 * 1064 + (1 + 2 + 4) * 4256));
    assertThat(wire.work()).isEqualTo(new LinkWork(3, 1, 3, 0, 0));
  }

  @Test
  void aLostAcknowledgementCostsATransmissionAndNoSecondDelivery() {
    Wire wire = down(2, 1000, 1100).send(1);
    assertThat(wire.run()).containsExactly(new Delivery(0, 1064));
    assertThat(wire.work()).isEqualTo(new LinkWork(1, 2, 1, 0, 0));
  }

  @Test
  void darknessIsNotTakenForLoss() {
    Wire wire = down(7, 0, 1).send(1);
    wire.network.rewire(envelope(Kind.OFFER, 4, 2));
    assertThat(wire.run()).containsExactly(new Delivery(0, 1064));
    assertThat(wire.network.nowPicos()).isGreaterThan(LINK.reconfigurationPicos());
    assertThat(wire.work()).isEqualTo(new LinkWork(0, 1, 0, 0, 0));
  }

  @Test
  void aLinkThatCarriesNothingEndsTheRun() {
    assertThatThrownBy(down(2, 0, Outage.NEVER).send(1)::run)
        .isInstanceOf(RunFailure.class)
        .hasMessageContainingAll("node 1 to node 2 is down and never returns", "sent 16 times");
    assertThatThrownBy(new Wire(chance(1, 0, 0), 1, false).send(1)::run)
        .hasMessageContainingAll("loses everything", "sent 1000 times");
  }

  @Test
  void aLinkThatDiesAfterTheMessageCrossedFailsNothing() {
    assertThat(down(2, 1000, Outage.NEVER).send(1).run()).containsExactly(new Delivery(0, 1064));
  }

  @Test
  void rawLinksLeaveFaultsToTheProtocolExceptInASwap() {
    Wire copying = new Wire(chance(0, 1, 0), 1, true).send(1).send(Kind.OFFER, 3, 1, 1);
    assertThat(copying.run()).map(Delivery::number).containsExactly(0, 0, 1);
    Wire losing = new Wire(chance(1, 0, 0), 1, true).send(3);
    assertThat(losing.run()).isEmpty();
    assertThat(losing.work()).isEqualTo(new LinkWork(0, 0, 3, 0, 0));
  }

  @Property(seed = "1", tries = 100)
  void eachDirectionDeliversEveryMessageOnceAndInOrder(
      @ForAll long seed,
      @ForAll @IntRange(max = 60) int lossPercent,
      @ForAll @IntRange(max = 100) int duplicatePercent,
      @ForAll @IntRange(min = 1, max = 5000) int jitterPicos) {
    Wire wire =
        new Wire(chance(lossPercent / 100.0, duplicatePercent / 100.0, jitterPicos), seed, false);
    for (int i = 0; i < 40; i++) {
      int number = i;
      wire.network
          .clock()
          .schedule(
              700L * i,
              () -> wire.send(Kind.CONTROL, 1, 2, number).send(Kind.CONTROL, 2, 1, 40 + number));
    }
    List<Integer> numbers = wire.run().stream().map(Delivery::number).toList();
    assertThat(numbers.stream().filter(number -> number < 40))
        .isEqualTo(IntStream.range(0, 40).boxed().toList());
    assertThat(numbers.stream().filter(number -> number >= 40))
        .isEqualTo(IntStream.range(40, 80).boxed().toList());
  }
}
