package org.rotortree.emulator.internal.flows;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.rotortree.metrics.internal.collect.Backlog;
import org.rotortree.metrics.internal.flows.FlowRecord;
import org.rotortree.traffic.internal.Batch;

/** A packet takes a picosecond a byte and 10 more, and the latency is 1,000. */
class PacketSchedulerTest {
  private record Packet(int element, long bytes, long picos) {}

  private final Deque<Batch> undrawn = new ArrayDeque<>();
  private final List<FlowRecord> finished = new ArrayList<>();

  private PacketScheduler scheduler(long mtuBytes, Batch... batches) {
    undrawn.addAll(List.of(batches));
    return new PacketScheduler(
        () -> Optional.ofNullable(undrawn.poll()),
        new FlowOptions(mtuBytes, null, 0, false),
        150,
        bytes -> bytes + 10,
        1000);
  }

  /** The flows go to the elements 0, 1 and so on. */
  private static Batch flows(long[] arrivalPicos, long... bytes) {
    return new Batch(IntStream.range(0, bytes.length).toArray(), arrivalPicos, bytes);
  }

  /** Sends over one link, as fast as it allows. */
  private List<Packet> drain(PacketScheduler scheduler) {
    List<Packet> packets = new ArrayList<>();
    for (long picos = 0; scheduler.hasWork(); ) {
      picos = scheduler.readyPicos(picos);
      OpenFlow flow = scheduler.take(picos);
      long bytes = scheduler.payloadBytes();
      packets.add(new Packet(flow.element(), bytes, picos));
      picos += bytes + 10;
      Optional.ofNullable(flow.complete(bytes, 1, picos + 1000)).ifPresent(finished::add);
    }
    return packets;
  }

  @Test
  void withoutTimesOneFlowFollowsAnother() {
    PacketScheduler scheduler = scheduler(100, flows(null, 200, 0), new Batch(new int[] {7}));
    assertThat(drain(scheduler))
        .containsExactly(
            new Packet(0, 100, 0),
            new Packet(0, 100, 110),
            new Packet(1, 0, 220),
            new Packet(7, 100, 230),
            new Packet(7, 50, 340));
    assertThat(finished).allMatch(flow -> flow.completionPicos() == flow.directPicos()).hasSize(3);
    assertThat(scheduler.backlog()).isNull();
  }

  @Test
  void aFlowThatArrivesDuringAPacketGoesNextAndThenTheyTakeTurns() {
    PacketScheduler scheduler = scheduler(100, flows(new long[] {0, 5, 970}, 250, 120, 20));
    assertThat(drain(scheduler))
        .containsExactly(
            new Packet(0, 100, 0),
            new Packet(1, 100, 110),
            new Packet(0, 100, 220),
            new Packet(1, 20, 330),
            new Packet(0, 50, 360),
            new Packet(2, 20, 970));
    assertThat(finished)
        .containsExactly(
            new FlowRecord(2, 0, 1, 120, 2, 5, 1355, 1140, 120),
            new FlowRecord(1, 0, 0, 250, 3, 0, 1420, 1280, 250),
            new FlowRecord(3, 0, 2, 20, 1, 970, 1030, 1030, 20));
    // A flow is open until its last packet starts.
    assertThat(scheduler.backlog())
        .returns(false, Backlog::overloaded)
        .isEqualTo(
            new Backlog(2, (360 + 325) / 1000.0, scheduler.backlog().verdict(), 390, 970 * 1.5));
  }

  @Test
  void anUncutFlowIsOnePacket() {
    assertThat(drain(scheduler(FlowOptions.UNCUT, flows(new long[] {0, 1}, 1L << 40, 3))))
        .containsExactly(new Packet(0, 1L << 40, 0), new Packet(1, 3, (1L << 40) + 10));
  }

  @Test
  void flowsAreDrawnOnlyAsTheyArrive() {
    Batch late = flows(new long[] {9000}, 1);
    scheduler(100, flows(new long[] {0, 500}, 1L << 50, 1), late).take(0);
    assertThat(undrawn).containsExactly(late);
  }

  @Test
  void twiceWhatTheLinkCarriesIsOverloadAndHalfIsNot() {
    for (long gap : new long[] {55, 220}) {
      long[] arrivals = IntStream.range(0, 100).mapToLong(flow -> flow * gap).toArray();
      long[] bytes = IntStream.range(0, 100).mapToLong(flow -> 100).toArray();
      PacketScheduler scheduler = scheduler(100, flows(arrivals, bytes));
      drain(scheduler);
      assertThat(scheduler.backlog().overloaded()).isEqualTo(gap == 55);
    }
  }

  @Property(seed = "1", tries = 100)
  void everyByteIsSentOnceAndTheLinkIdlesOnlyWithoutWork(
      @ForAll long seed, @ForAll @IntRange(min = 20, max = 400) int mtu) {
    Random random = new Random(seed);
    long[] arrivals = random.longs(20, 0, 10_000).sorted().toArray();
    long[] bytes = random.longs(20, 0, 800).toArray();
    PacketSchedulerTest fresh = new PacketSchedulerTest();
    List<Packet> packets = fresh.drain(fresh.scheduler(mtu, flows(arrivals, bytes)));
    long[] sent = new long[20];
    PacketScheduler untimed = fresh.scheduler(mtu, flows(arrivals, bytes));
    for (Packet packet : packets) {
      assertThat(packet.picos()).isGreaterThanOrEqualTo(arrivals[packet.element()]);
      assertThat(packet.bytes())
          .isEqualTo(Math.min(mtu, bytes[packet.element()] - sent[packet.element()]));
      sent[packet.element()] += packet.bytes();
      assertThat(untimed.hasWork()).isTrue();
      assertThat(untimed.takeAtLinkRate().element()).isEqualTo(packet.element());
    }
    assertThat(sent).isEqualTo(bytes);
    assertThat(fresh.finished).hasSize(20);
    // The order of service does not change when a busy link is done.
    long end = 0;
    for (int flow = 0; flow < 20; flow++) {
      long count = Math.max(1, (bytes[flow] + mtu - 1) / mtu);
      end = Math.max(end, arrivals[flow]) + bytes[flow] + 10 * count;
    }
    Packet last = packets.get(packets.size() - 1);
    assertThat(last.picos() + last.bytes() + 10).isEqualTo(end);
  }
}
