package org.rotortree.emulator.internal.tree.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.typed.ActorSystem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.rotortree.emulator.internal.sim.ActorSystems;
import org.rotortree.emulator.internal.tree.host.ActorMessage;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.TrackedRequest;

/** When a JVM sends the crossings that it has gathered. */
class RoundsTest {
  private static final ActorSystem<?> SYSTEM = ActorSystems.start();
  private static final Envelope TIMER =
      new Envelope(Envelope.Kind.TIMER, 1, 1, new TrackedRequest(1, 0, 0, 0), "due", -1);

  private int rounds;
  private boolean answerDue;
  private final MemberNetwork network =
      new MemberNetwork(SYSTEM) {
        @Override
        void sendRound() {
          rounds++;
        }

        @Override
        boolean expectsMore() {
          return answerDue;
        }
      };

  @AfterAll
  static void stop() {
    SYSTEM.terminate();
  }

  private void post() {
    network.post(message -> {}, ActorMessage.Wake.UP);
  }

  @Test
  void aRoundLeavesWhenTheLastMessageHasBeenHandled() {
    post();
    post();
    network.handled();
    assertThat(rounds).isZero();
    network.handled();
    assertThat(rounds).isOne();
  }

  @Test
  void aTimerIsWorkOnlyOnceItFires() {
    Runnable callOff = network.startTimer(message -> {}, TIMER, 3600_000_000_000_000L);
    post();
    network.handled();
    assertThat(rounds).isOne();
    assertThat(network.quiet()).isFalse();
    callOff.run();

    CompletableFuture<ActorMessage> fired = new CompletableFuture<>();
    network.startTimer(fired::complete, TIMER, 0);
    fired.join();
    post();
    network.handled();
    assertThat(rounds).isOne();
    network.handled();
    assertThat(rounds).isEqualTo(2);
    assertThat(network.quiet()).isTrue();
  }

  @Test
  void actorsThatNeverRestHoldARoundForTwoTicksAtMost() {
    post();
    network.handled();
    post();
    network.tick();
    assertThat(rounds).isOne();
    network.tick();
    assertThat(rounds).isEqualTo(2);
  }

  @Test
  void aMissingAnswerHoldsARoundOnlyUntilATick() {
    answerDue = true;
    post();
    network.handled();
    assertThat(rounds).isZero();
    network.tick();
    assertThat(rounds).isOne();
  }
}
