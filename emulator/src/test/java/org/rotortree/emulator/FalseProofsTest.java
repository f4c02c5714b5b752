package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotortree.BadInputException;
import org.rotortree.protocol.Invariant;
import org.rotortree.protocol.Protocols;
import org.rotortree.protocol.Request;
import org.rotortree.protocol.TreeState;

/** What a state machine or a message hides from {@code equals} must not hide a bug. */
@Timeout(120)
class FalseProofsTest {
  private record Answer(int sender) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Answer;
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  private record Visit(List<Integer> visited) {}

  @ParameterizedTest
  @ValueSource(strings = {"auto", "none"})
  void aMessageThatHidesAFieldIsToldApart(String reduction) {
    for (int bad : List.of(2, 3)) {
      Stateful protocol =
          Stateful.of(
              (node, message, state) -> {
                Request request = message.request();
                if (message.body().equals("start")) {
                  node.send(2, request, "ping");
                  node.send(3, request, "ping");
                } else if (message.body().equals("ping")) {
                  node.send(1, request, "pong");
                } else if (message.body() instanceof Answer last) {
                  if (last.sender() == bad) {
                    throw new IllegalStateException("the wrong order");
                  }
                } else if (++state.count == 2) {
                  node.send(2, request, new Answer(message.from()));
                  Stateful.serve(node, request);
                }
              });
      assertThat(protocol.check(reduction).run().toString())
          .contains("the wrong order", "Answer[sender=" + bad + "]");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "none"})
  void aListThatTwoNodesShareIsRefusedByItsMessage(String reduction) {
    Stateful protocol =
        Stateful.of(
            (node, message, state) -> {
              if (message.body() instanceof Visit visit) {
                visit.visited().add(node.id());
                if (visit.visited().equals(List.of(3, 2))) {
                  throw new IllegalStateException("the wrong order");
                }
              } else {
                Visit shared = new Visit(new ArrayList<>());
                node.send(2, message.request(), shared);
                node.send(3, message.request(), shared);
                Stateful.serve(node, message.request());
              }
            });
    assertThatThrownBy(() -> protocol.check(reduction).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(Visit.class.getName())
        .hasMessageEndingWith("Visit.visited.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "none"})
  void aNodeThatHidesAFieldIsCaughtHoweverLateThatShows(String reduction) {
    Stateful.Script script =
        (node, message, state) -> {
          if (node.id() > 1) {
            node.send(1, message.request(), "pong");
          } else if (++state.count == 12) {
            throw new IllegalStateException("the twelfth");
          } else {
            node.send(2, message.request(), "ping");
          }
        };
    Check check = new Stateful(script, true, List.of()).check(reduction);
    if (reduction.equals("none")) {
      assertThat(check.run().toString()).contains("the twelfth");
    } else {
      assertThatThrownBy(check::run)
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith(Stateful.Node.class.getName())
          .hasMessageEndingWith("Stateful.Node.count.");
    }
  }

  private static final Stateful PINGING =
      Stateful.of(
          (node, message, state) -> {
            state.count++;
            if (message.body().equals("start")) {
              node.send(2, message.request(), "ping");
              node.send(3, message.request(), "ping");
              Stateful.serve(node, message.request());
            }
          });

  private static int count(TreeState tree, int node) {
    return tree.node(node, Stateful.Node.class).count;
  }

  @Test
  void invariantsAtRestOrOnOneNodeKeepTheReduction() {
    long reduced = PINGING.check("auto").verify().states();
    for (Invariant holding :
        List.of(
            new Invariant("constant", tree -> true),
            Invariant.atRest("equal", tree -> count(tree, 2) == count(tree, 3)),
            Invariant.onEachNode("once", node -> node.state(Stateful.Node.class).count < 2))) {
      Verdict verdict = PINGING.holding(holding).check("auto").verify();
      assertThat(verdict.states()).isEqualTo(reduced);
      assertThat(verdict.toJson()).contains("partial-order");
    }
  }

  @Test
  void eachKindOfInvariantCanFailInBothSearchesAndInARun() {
    for (Invariant broken :
        List.of(
            new Invariant("one-message", tree -> tree.inFlight().size() < 2),
            Invariant.atRest("untouched", tree -> count(tree, 3) == 0),
            Invariant.onEachNode(
                "never", node -> node.id() != 3 || node.state(Stateful.Node.class).count == 0))) {
      Stateful protocol = PINGING.holding(broken);
      assertThat(protocol.check("auto").run().violatedRule()).hasValue(broken.name());
      assertThat(protocol.check("none").run().violatedRule()).hasValue(broken.name());
      assertThatThrownBy(() -> Emulators.run(run(protocol))).hasMessageContaining(broken.name());
    }
  }

  @Test
  void anInvariantSeesEachMessageUntilItIsTaken() {
    Stateful protocol =
        PINGING.holding(
            new Invariant(
                "pings-add-up",
                tree ->
                    2 * count(tree, 1)
                        == count(tree, 2)
                            + count(tree, 3)
                            + tree.inFlight().stream()
                                .filter(sent -> sent.body().equals("ping"))
                                .count()));
    assertThat(protocol.check("auto").verify().complete()).isTrue();
    assertThat(protocol.check("none").verify().complete()).isTrue();
    assertThat(Emulators.run(run(protocol)).requests()).isEqualTo(2);
  }

  private static Emulation run(Stateful protocol) {
    return Emulators.serving(1, "e1", "e2").protocol(protocol);
  }

  @Test
  void aViolationSaysWhereItIsAndWhatShouldBeThere() throws IOException {
    JsonNode violation =
        new ObjectMapper().readTree(Check.of(Protocols.unlocked()).run().toJson()).get("violation");
    assertThat(
            Stream.of("nodes", "expected", "found", "cycleStart")
                .map(key -> violation.get(key).toString()))
        .containsExactly("[1]", "\"e2\"", "\"e1\"", "null");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "none"})
  void aTruncatedSearchProvesNothingAndNamesItsLimit(String reduction) {
    Verdict verdict = PINGING.check(reduction).set("max-states", 2).run();
    assertThat(verdict.cutShort()).isTrue();
    assertThat(verdict.toString())
        .contains("Nothing is proved: the search reached --max-states")
        .doesNotContain("No violation");
  }
}
