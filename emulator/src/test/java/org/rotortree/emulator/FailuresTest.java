package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotortree.BadInputException;

@Timeout(60)
class FailuresTest {
  private static RunFailedException failure(String engine, Sabotaged.Fault atThirdRequest) {
    Emulation emulation =
        Emulators.serving(2, "e4", "e5", "e6", "e7")
            .set("engine", engine)
            .set("stall-timeout", "1s")
            .protocol(
                new Sabotaged(
                    (node, message) ->
                        message.request().number() != 3 || atThirdRequest.before(node, message)));
    RunFailedException failure =
        catchThrowableOfType(RunFailedException.class, () -> Emulators.run(emulation));
    assertThat(failure).hasMessageContaining("request 3 (for e6) is stuck");
    assertThat(failure.partialResult().partial()).isTrue();
    assertThat(failure.partialResult().requests()).isEqualTo(2);
    return failure;
  }

  @ParameterizedTest
  @ValueSource(strings = {"virtual", "live"})
  void anActorsFailureNamesTheNodeAndTheCode(String engine) {
    assertThat(
            failure(
                engine,
                (node, message) -> {
                  throw new AssertionError("boom");
                }))
        .hasMessageStartingWith(
            "node 1 failed on Access of request 3: java.lang.AssertionError: boom (FailuresTest.java:");
  }

  @ParameterizedTest
  @ValueSource(strings = {"virtual", "live"})
  void aDroppedMessageIsADeadlock(String engine) {
    assertThat(failure(engine, (node, message) -> false)).hasMessageStartingWith("deadlock");
  }

  @ParameterizedTest
  @ValueSource(strings = {"virtual", "live"})
  void messagesThatCircleForEverAreAStall(String engine) {
    assertThat(
            failure(
                engine,
                (node, message) -> {
                  node.send(node.id() == 1 ? 2 : 1, message.request(), message.body());
                  return false;
                }))
        .hasMessageStartingWith("stalled");
  }

  @Test
  void aHandlerThatNeverReturnsIsAStall() {
    CompletableFuture<Boolean> blocked = new CompletableFuture<>();
    assertThat(failure("virtual", (node, message) -> blocked.join()))
        .hasMessageStartingWith("stalled");
    blocked.complete(false);
  }

  @Test
  void passingTheClocksRangeIsAnError() {
    assertThatThrownBy(() -> Emulators.run(Emulation.defaults().set("reconfiguration", "1000h")))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("clock's range");
  }

  @Test
  void aTreeTooDeepForTheHeapIsRefused() {
    assertThatThrownBy(() -> Emulators.run(Emulation.defaults().depth(26)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("-Xmx");
  }
}
