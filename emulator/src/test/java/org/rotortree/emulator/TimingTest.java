package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rotortree.metrics.Result;
import org.rotortree.metrics.internal.collect.Backlog;
import org.rotortree.metrics.internal.collect.JournalEntry;
import org.rotortree.metrics.internal.collect.NetworkReport;
import org.rotortree.metrics.internal.export.RunResult;
import org.rotortree.protocol.Protocols;
import org.rotortree.topology.Algorithms;

/**
 * Cases worked out on paper. Sending 64 bytes takes 1 us and crossing 1 us; darkness lasts 10 us.
 */
class TimingTest {
  static Emulation onRoundLinks(Algorithms algorithm, int depth, String... requests) {
    return Emulators.serving(depth, requests)
        .algorithm(algorithm)
        .set("link-latency", "1us")
        .set("link-rate", "512Mb/s")
        .set("reconfiguration", "10us");
  }

  static List<Long> micros(Emulation emulation, String milestone) {
    return Emulators.journal(emulation).stream()
        .filter(entry -> entry instanceof JournalEntry.Milestone m && m.kind().equals(milestone))
        .peek(entry -> assertThat(entry.picos() % 1_000_000).isZero())
        .map(entry -> entry.picos() / 1_000_000)
        .toList();
  }

  private static NetworkReport network(Emulation emulation) {
    return ((RunResult) Emulators.run(emulation)).network();
  }

  @Test
  void anAccessGoesDownAndItsReplyComesBack() {
    Emulation run = onRoundLinks(Algorithms.STATIC_OBLIVIOUS, 1, "e2", "e1");
    assertThat(micros(run, "delivered")).containsExactly(4L, 10L);
    assertThat(micros(run, "completed")).containsExactly(8L, 12L);
  }

  @Test
  void eachSwapWaitsForTheLightOfTheOneBefore() {
    // Node 2 commits at 8 and is dark until 18. The root commits at 20; its uplink lights at 30.
    Emulation run = onRoundLinks(Algorithms.MOVE_TO_FRONT, 2, "e4");
    assertThat(micros(run, "delivered")).containsExactly(6L);
    assertThat(micros(run, "completed")).containsExactly(32L);
    assertThat(network(run).levels())
        .extracting(level -> Math.round(level.darkSeconds() * 1e6))
        .containsExactly(10L, 20L, 30L);
    assertThat(network(run).levels())
        .extracting(level -> Math.round(level.busySeconds() * 1e6))
        .containsExactly(2L, 3L, 3L);
  }

  @Test
  void aMessageOnTheWireArrivesAndLaterOnesWait() {
    // The root commits at 6. The third request left at 5 and arrives at 7; the fourth, ready at
    // 7.5, waits for 16.
    Emulation run =
        onRoundLinks(Algorithms.MOVE_TO_FRONT, 1, "e2", "e2", "e2", "e2")
            .protocol(Protocols.pipelined())
            .set("arrivals", "fixed")
            .set("arrival-rate", "400k/s");
    assertThat(micros(run, "delivered")).containsExactly(4L, 6L, 7L, 18L);
  }

  @Test
  void payloadsQueueOnALink() {
    Emulation run =
        onRoundLinks(Algorithms.STATIC_OBLIVIOUS, 0, "e1", "e1", "e1")
            .protocol(Protocols.pipelined())
            .set("payload", "192B");
    assertThat(micros(run, "delivered")).containsExactly(5L, 9L, 13L);
    assertThat(micros(run, "completed")).containsExactly(7L, 11L, 15L);
  }

  @Test
  void latencyIncludesTheWaitAtTheSource() {
    // Arrivals at 0, 1 and 2 start at 0, 4 and 8.
    Emulation run =
        onRoundLinks(Algorithms.STATIC_OBLIVIOUS, 0, "e1", "e1", "e1")
            .set("arrivals", "fixed")
            .set("arrival-rate", "1M/s");
    Result result = Emulators.run(run);
    assertThat(result.deliveryLatency().orElseThrow().maxSeconds()).isEqualTo(8e-6);
    assertThat(result.completionLatency().orElseThrow().meanSeconds()).isEqualTo(7e-6);
    assertThat(network(run).backlog())
        .returns(2L, Backlog::max)
        .returns(0.75, Backlog::mean)
        .returns(false, Backlog::overloaded);
  }

  private static Emulation poisson(String rate) {
    return onRoundLinks(Algorithms.STATIC_OBLIVIOUS, 0).requests(40_000).set("arrival-rate", rate);
  }

  @Test
  void poissonArrivalsMakeAnMd1Queue() {
    // At half load, the mean wait is half the service time of 4 us.
    assertThat(Emulators.run(poisson("125k/s")).completionLatency().orElseThrow().meanSeconds())
        .isCloseTo(6e-6, withinPercentage(2));
    assertThat(network(poisson("225k/s")).backlog().overloaded()).isFalse();
  }

  @Test
  void anOverloadedRunSaysSo() {
    assertThat(Emulators.run(poisson("500k/s")).toString()).contains("OVERLOADED");
    assertThat(network(poisson("500k/s")).backlog().max()).isBetween(19_000L, 21_000L);
  }
}
