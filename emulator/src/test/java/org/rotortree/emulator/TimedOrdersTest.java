package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rotortree.protocol.Protocol;
import org.rotortree.protocol.Request;

/** What a run does by default is within every check. */
@Timeout(1200)
class TimedOrdersTest {
  private static final long GAMES = Long.getLong("games", 30);

  @TempDir Path folder;

  private static Emulation run(Protocol<?> protocol, String... labels) {
    return Emulators.serving(1, labels).protocol(protocol).engine(Engine.DIRECT);
  }

  /** Every search finds it in a timed order, and each counterexample repeats. */
  private Verdict fails(Protocol<?> protocol, String words) throws IOException {
    Check check = Check.of(protocol).depth(1).requests(1);
    Verdict found = check.run();
    for (Verdict verdict :
        List.of(
            found,
            check.set("reduction", "none").run(),
            check.set("mode", "random").set("orders", 5).run())) {
      assertThat(verdict.toString()).contains("VIOLATION", "in this order in a run", words);
      assertThat(verdict.replayFile()).isEqualTo(found.replayFile());
    }
    assertThat(replay(protocol, found.replayFile().orElseThrow()).replayFile())
        .isEqualTo(found.replayFile());
    return found;
  }

  private Verdict replay(Protocol<?> protocol, String text) throws IOException {
    return Check.of(protocol).replay(Files.writeString(folder.resolve("steps.json"), text)).run();
  }

  private static void passes(Stateful protocol) {
    for (String reduction : List.of("auto", "none")) {
      Verdict verdict = protocol.check(reduction).verify();
      assertThat(verdict.complete()).isTrue();
      assertThat(verdict.toString())
          .contains(
              "Also tried with the timing of a real run on these links: 3 request sequences.");
    }
  }

  /**
   * Each leaf claims a lock when its timer fires. The root refuses while the other leaf holds it.
   */
  private static Stateful claiming(long rightLeafMicros, Stateful.Script onCrossing) {
    return Stateful.of(
        (node, message, state) -> {
          Request request = message.request();
          switch (message.body().toString()) {
            case "start" -> List.of(2, 3).forEach(leaf -> node.send(leaf, request, "wake"));
            case "wake" ->
                node.setTimer(
                    request, "try", Scripted.micros(node.id() == 2 ? 10 : rightLeafMicros));
            case "try" -> {
              state.count = 1;
              node.send(1, request, "claim");
            }
            case "claim" -> node.send(5 - message.from(), request, "claimed");
            case "claimed" -> {
              if (state.count == 1) {
                onCrossing.on(node, message, state);
              } else {
                node.send(1, request, "yield");
              }
            }
            case "yield" -> {
              node.send(5 - message.from(), request, "granted");
              if (++state.count == 2) {
                Stateful.serve(node, request);
              }
            }
            default -> state.count = 0;
          }
        });
  }

  @Test
  void claimsCrossWhenTwoTimersFireTogether() throws IOException {
    Stateful.Script refuse =
        (node, message, state) -> {
          throw new IllegalStateException("the claims crossed");
        };
    Verdict found = fails(claiming(10, refuse), "the claims crossed");
    assertThatThrownBy(() -> Emulators.run(run(claiming(10, refuse), "e1")))
        .hasMessageContaining("the claims crossed");
    passes(claiming(20, refuse));
    assertThat(replay(claiming(20, refuse), found.replayFile().orElseThrow()).violatedRule())
        .isEmpty();
  }

  @Test
  void anEqualBackOffCollidesForEver() throws IOException {
    IntFunction<Stateful> backingOff =
        stagger ->
            claiming(
                10,
                (node, message, state) -> {
                  state.count = 0;
                  node.setTimer(
                      message.request(), "try", Scripted.micros(100 + stagger * node.id()));
                });
    Verdict found = fails(backingOff.apply(0), "repeat for ever");
    assertThat(found.toString()).doesNotContain("No state came twice");
    JsonNode stored = new ObjectMapper().readTree(found.replayFile().orElseThrow());
    assertThat(stored.get("formatVersion").asInt()).isEqualTo(4);
    assertThat(stored.get("cycleStart").asInt()).isEqualTo(5);
    assertThat(stored.get("steps")).hasSize(16);
    passes(backingOff.apply(10));
  }

  private static Stateful askingWithin(Duration timeOut) {
    return Stateful.of(
        (node, message, state) -> {
          Request request = message.request();
          switch (message.body().toString()) {
            case "start" -> {
              node.send(2, request, "ask");
              node.setTimer(request, "late", timeOut);
            }
            case "ask" -> node.send(1, request, "reply");
            case "reply" -> {
              node.cancelTimer("late");
              Stateful.serve(node, request);
            }
            default -> throw new IllegalStateException("the timer came first");
          }
        });
  }

  @Test
  void aTimerOfZeroDelayBeatsAReply() throws IOException {
    fails(askingWithin(Duration.ZERO), "the timer came first");
  }

  @Test
  void theLinksDecideAndAreStoredWithTheCounterexample() throws IOException {
    Stateful protocol = askingWithin(Scripted.micros(2));
    passes(protocol);
    Verdict slow = protocol.check("auto").set("link-latency", "1us").run();
    assertThat(slow.violatedRule()).hasValue("no-exception");
    assertThat(replay(protocol, slow.replayFile().orElseThrow()).violatedRule())
        .hasValue("no-exception");
  }

  /** Each time-out of the root starts an epoch, and only that epoch's answer counts. */
  private static Stateful epochs(IntToLongFunction timeOutNanos) {
    return Stateful.of(
        (node, message, state) -> {
          Request request = message.request();
          if (node.id() > 1) {
            node.send(1, request, message.body());
          } else if (message.body() instanceof String) {
            node.send(2, request, ++state.count);
            node.setTimer(
                request, "again", Duration.ofNanos(timeOutNanos.applyAsLong(state.count)));
          } else if (message.body().equals(state.count)) {
            node.cancelTimer("again");
            Stateful.serve(node, request);
          }
        });
  }

  @Test
  void aTimeOutShorterThanTheRoundTripStartsEpochsForEver() throws IOException {
    Stateful hasty = epochs(epoch -> 700);
    Verdict found = hasty.check("auto").faults(2).run();
    assertThat(found.toString())
        .containsSubsequence(
            "no-deadlock", "repeat for ever", "timer \"again\" fires", "No state came twice");
    assertThat(found.toString().lines()).hasSizeLessThan(30);
    assertThat(hasty.check("none").run().replayFile().orElseThrow()).contains("\"timed\": true");
    assertThat(replay(hasty, found.replayFile().orElseThrow()).violatedRule())
        .hasValue("no-deadlock");
    passes(epochs(epoch -> 100L << epoch));
  }

  /** The root polls until its timer fires, and counts the polls if asked to. */
  private static Stateful pollingFor(Duration wait, boolean counts) {
    return Stateful.of(
        (node, message, state) -> {
          Request request = message.request();
          if (message.body().equals("start")) {
            node.setTimer(request, "stop", wait);
            node.setTimer(request, "poll", Duration.ZERO);
          } else if (message.body().equals("poll")) {
            node.send(2, request, "ask");
            node.setTimer(request, "late", Duration.ZERO);
          } else if (node.id() > 1) {
            node.send(1, request, "reply");
          } else if (message.body().equals("late")) {
            state.count += counts ? 1 : 0;
            state.notes = state.notes.isEmpty() ? "late" : state.notes;
          } else if (message.body().equals("stop")) {
            state.notes = "stopped";
          } else if (state.notes.equals("late")) {
            node.setTimer(request, "poll", Duration.ZERO);
          } else {
            node.cancelTimer("late");
            Stateful.serve(node, request);
          }
        });
  }

  @Test
  void aLongWaitIsNoLivelock() {
    passes(pollingFor(Duration.ofHours(1), false));
    Verdict undecided = pollingFor(Duration.ofHours(1), true).check("auto").run();
    assertThat(undecided.cutShort()).isTrue();
    assertThat(undecided.toString()).contains("Nothing is proved: a timed order was abandoned");
  }

  private static List<String[]> sequences() {
    List<String> labels = List.of("e1", "e2", "e3");
    return labels.stream()
        .flatMap(
            first ->
                Stream.concat(
                    Stream.<String[]>of(new String[] {first}),
                    labels.stream().map(second -> new String[] {first, second})))
        .toList();
  }

  /** {@code -Dgames=2000} tries more. */
  @Test
  void noRandomProtocolThatPassesFailsARun() {
    Map<String, Integer> verdicts = new TreeMap<>();
    for (long seed = 0; seed < GAMES; seed++) {
      TimerGame game = new TimerGame(seed);
      Verdict verdict =
          Check.of(game)
              .depth(1)
              .requests(2)
              .set("link", game.link())
              .set("mode", "exhaustive")
              .set("threads", 1)
              .run();
      boolean timed = verdict.toString().contains("in this order in a run");
      assertThat(verdict.cutShort()).as("seed %d: %s", seed, verdict).isFalse();
      if (verdict.complete() || (timed && !verdict.toString().contains("livelock"))) {
        boolean runFails =
            sequences().stream()
                .anyMatch(
                    labels ->
                        catchThrowable(
                                () -> Emulators.run(run(game, labels).set("link", game.link())))
                            != null);
        assertThat(runFails).as("seed %d: %s", seed, verdict).isEqualTo(timed);
      }
      verdicts.merge(
          verdict.complete() ? "passes" : timed ? "fails when timed" : "fails", 1, Integer::sum);
    }
    System.out.println("Verdicts on timer games: " + verdicts);
    assertThat(verdicts).containsOnlyKeys("passes", "fails when timed", "fails");
  }

  @Test
  void eachNodeHandlesWhatItWouldInARun() throws IOException {
    int withSwaps = 0;
    for (long seed = 0; seed < GAMES; seed++) {
      Map<Integer, List<String>> log = new TreeMap<>();
      TimerGame game =
          new TimerGame(
              seed, (node, event) -> log.computeIfAbsent(node, id -> new ArrayList<>()).add(event));
      String file =
          """
          {"formatVersion": 4, "timed": true, "cycleStart": null, "steps": ["e2", "e1", "e3"],
           "settings": {"protocol": "timer-game", "algorithm": "none", "swap-plan": "paper", "adjust-every": "1",
                        "window": "%d", "depth": "1", "requests": "3", "seed": "1", "link": "%s"}}
          """
              .formatted(game.defaultWindow(), game.link());
      if (replay(game, file).violatedRule().isEmpty()) {
        Map<Integer, List<String>> timed = new TreeMap<>(log);
        log.clear();
        Emulators.run(run(game, "e2", "e1", "e3").set("link", game.link()));
        assertThat(timed).as("seed %d", seed).isEqualTo(log);
        withSwaps += log.toString().contains("swapped back") ? 1 : 0;
      }
    }
    assertThat(withSwaps).isGreaterThan(1);
  }
}
