package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rotortree.protocol.Protocols;
import org.rotortree.protocol.Request;

/** Livelocks are found, and protocols that only seem to circle pass. */
@Timeout(120)
class CyclesAndTimersTest {
  private static final List<String> REDUCTIONS = List.of("auto", "none");

  @TempDir Path folder;

  private static void passes(Stateful protocol) {
    for (String reduction : REDUCTIONS) {
      assertThat(protocol.check(reduction).verify().complete()).isTrue();
    }
    protocol.check("auto").set("mode", "random").set("orders", 50).verify();
  }

  /** Both searches and random orders find it, and each counterexample repeats. */
  private Verdict fails(Stateful protocol, String words) throws IOException {
    Check check = protocol.check("auto");
    for (Check search : List.of(check, protocol.check("none"), check.set("mode", "random"))) {
      Verdict found = search.run();
      assertThat(found.toString()).contains("VIOLATION", words);
      Path file = Files.writeString(folder.resolve("steps.json"), found.replayFile().orElseThrow());
      assertThat(Check.of(protocol).replay(file).run().replayFile()).isEqualTo(found.replayFile());
    }
    return check.run();
  }

  private static Stateful racing(boolean forwards) {
    return Stateful.of(
        (node, message, state) -> {
          Request request = message.request();
          if (node.id() > 1) {
            node.send(1, request, "pong");
          } else if (message.from() > 0 && state.count == 0) {
            state.count = message.from();
          } else if (state.count == 3) {
            Stateful.serve(node, request);
          } else {
            state.count = 0;
            node.send(3, request, "ping");
            if (forwards) {
              node.forward(2, request, "ping");
            } else {
              node.send(2, request, "ping");
            }
          }
        });
  }

  @Test
  void aCycleThatCouldBeLeftIsALivelockAndIsShown() throws IOException {
    Verdict found = fails(racing(false), "livelock");
    assertThat(found.toString())
        .containsSubsequence(
            "   2. ", "repeat for ever:", "   3. ", "node 1: count 0 -> 2", "   6. ");
    JsonNode stored = new ObjectMapper().readTree(found.replayFile().orElseThrow());
    assertThat(stored.get("formatVersion").asInt()).isEqualTo(3);
    assertThat(stored.get("cycleStart").asInt()).isEqualTo(3);
    assertThat(stored.get("nodes")).hasToString("[1,2,3]");
  }

  @Test
  void soIsOneThatCostsHops() {
    Stateful bouncing =
        Stateful.of(
            (node, message, state) ->
                node.forward(node.id() == 1 ? 2 : 1, message.request(), "on"));
    for (String reduction : REDUCTIONS) {
      assertThat(bouncing.check(reduction).requests(2).run().toString())
          .contains("repeat for ever");
      assertThat(racing(true).check(reduction).run().violatedRule()).isPresent();
    }
  }

  /** The root polls node 2 until it has had a "stop", which the script must arrange. */
  private static Stateful polling(Stateful.Script more) {
    return Stateful.of(
        (node, message, state) -> {
          more.on(node, message, state);
          Request request = message.request();
          if (message.body().equals("poll")) {
            node.send(1, request, "not yet");
          } else if (message.body().equals("stop")) {
            state.count = 1;
          } else if (message.body().equals("start") || message.body().equals("not yet")) {
            if (state.count == 0) {
              node.send(2, request, "poll");
            } else {
              Stateful.serve(node, request);
            }
          }
        });
  }

  private static Stateful.Script timerAt(String event, String timer, long micros) {
    return (node, message, state) -> {
      if (message.body().equals(event)) {
        node.setTimer(message.request(), timer, Scripted.micros(micros));
      }
    };
  }

  @Test
  void pollingUntilATimerFiresIsNone() {
    passes(polling(timerAt("start", "stop", 5)));
  }

  @Test
  void norIsPollingUntilAMessageArrivesWhichNoTimeOutBeats() {
    passes(
        polling(
            (node, message, state) -> {
              timerAt("start", "time-out", 1000).on(node, message, state);
              switch (message.body().toString()) {
                case "start" -> node.send(3, message.request(), "ask");
                case "ask" -> node.send(1, message.request(), "stop");
                case "stop" -> node.cancelTimer("time-out");
                case "time-out" -> throw new IllegalStateException("timed out");
                default -> {}
              }
            }));
  }

  @Test
  void aTimerThatEachRoundSetsAgainNeverEndsThePolling() throws IOException {
    fails(polling(timerAt("not yet", "stop", 5)), "livelock");
  }

  @Test
  void whatFollowsAnOverdueTimerIsSearched() throws IOException {
    Stateful broken =
        polling(
            (node, message, state) -> {
              timerAt("start", "stop", 5).on(node, message, state);
              if (state.count == 1) {
                throw new IllegalStateException("after the timer");
              }
            });
    assertThat(fails(broken, "after the timer").replayFile().orElseThrow())
        .contains("overdue timer 0 of 1");
  }

  /** The root's "slow" timer must not fire before its "quick" one has, this many times. */
  private static Stateful twoTimers(String quickSetAt, int ticks) {
    return Stateful.of(
        (node, message, state) -> {
          timerAt("start", "slow", 1_000_000).on(node, message, state);
          timerAt(quickSetAt, "quick", 1).on(node, message, state);
          switch (message.body().toString()) {
            case "start" -> node.send(2, message.request(), "ping");
            case "ping" -> node.send(1, message.request(), "pong");
            case "quick" -> {
              if (++state.count < ticks) {
                timerAt("quick", "quick", 1).on(node, message, state);
              }
            }
            case "slow" -> {
              if (state.count < ticks) {
                throw new IllegalStateException("too soon");
              }
              Stateful.serve(node, message.request());
            }
            default -> {}
          }
        });
  }

  @Test
  void aNodesTimersKeepTheOrderThatItsClockGivesThem() {
    passes(twoTimers("start", 1));
    passes(twoTimers("start", 10));
    twoTimers("start", 1).check("auto").faults(2).verify();
  }

  @Test
  void butOneSetAfterAMessageMayComeTooLate() throws IOException {
    fails(twoTimers("pong", 1), "too soon");
  }

  @Test
  void theLiveEngineKeepsThatOrderToo() {
    Scripted close =
        Scripted.of(
            (node, message) -> {
              if (message.body().equals("start")) {
                IntStream.range(0, 20)
                    .forEach(
                        i -> node.setTimer(message.request(), "t" + i, Scripted.micros(20 - i)));
              } else if (message.body().equals("t0")) {
                Scripted.serve(node, message.request());
              } else if (message.body().equals("t1")) {
                node.cancelTimer("t0");
                node.count("inOrder", 1);
                Scripted.serve(node, message.request());
              }
            });
    assertThat(
            Emulators.run(Emulators.serving(1, "e1", "e1").protocol(close).engine(Engine.LIVE))
                .counters())
        .containsEntry("inOrder", 2L);
  }

  @Test
  void theVerdictSaysWhatWentUntried() {
    Check timed = polling(timerAt("start", "stop", 5)).check("auto");
    assertThat(timed.run().toString())
        .contains(
            "Not tried, as --faults is 0: timers that fire while a message is in flight, other than in the timed orders.");
    assertThat(timed.faults(1).run().toString()).doesNotContain("Not tried");
    assertThat(Check.of(Protocols.recovering()).depth(1).requests(1).run().toString())
        .contains("timers", "lost, duplicated and overtaken messages; crashes");
  }
}
