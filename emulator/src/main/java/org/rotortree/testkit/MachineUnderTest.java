package org.rotortree.testkit;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.Host;
import org.rotortree.emulator.internal.tree.host.TrackedRequest;
import org.rotortree.emulator.internal.tree.host.Violation;
import org.rotortree.protocol.Request;

/**
 * What a test can do with a node and with the source. A state machine that breaks one of the
 * engines' rules, as by sending to a stranger, causes an {@link AssertionError}.
 *
 * @param <M> the protocol's messages
 */
public abstract sealed class MachineUnderTest<M> permits NodeUnderTest, SourceUnderTest {
  final RecordingPort port = new RecordingPort();
  private final Class<M> messageType;

  MachineUnderTest(Class<M> messageType) {
    this.messageType = messageType;
  }

  abstract Host host();

  /** The state machine, as your own class. */
  public abstract <S> S state(Class<S> type);

  /** What it has sent since the last call, in order. */
  public final List<Sent<M>> takeSent() {
    List<Sent<M>> taken =
        port.sent.stream()
            .map(
                envelope ->
                    new Sent<>(
                        Sent.Kind.valueOf(envelope.kind().name()),
                        envelope.to(),
                        envelope.request().number(),
                        messageType.cast(envelope.body())))
            .toList();
    port.sent.clear();
    return taken;
  }

  /** The pending timers, oldest first, each with the delay that it was set to. */
  public final Map<M, Duration> timers() {
    Map<M, Duration> pending = new LinkedHashMap<>();
    port.timers.forEach((body, delay) -> pending.put(messageType.cast(body), delay));
    return pending;
  }

  /**
   * Lets the pending timer with an equal body run out.
   *
   * @throws AssertionError if there is none
   */
  public final void fire(M timer) {
    for (Envelope pending : host().timers()) {
      if (pending.body().equals(timer)) {
        hand(pending);
        return;
      }
    }
    throw new AssertionError("the timer " + timer + " is not among " + timers().keySet());
  }

  /** What it has added to a counter so far. */
  public final long counter(String name) {
    return port.counters.getOrDefault(name, 0L);
  }

  final void hand(Envelope.Kind kind, int from, Request request, Object body, int element) {
    hand(new Envelope(kind, from, host().id(), (TrackedRequest) request, body, element));
  }

  private void hand(Envelope envelope) {
    step(() -> host().receive(envelope));
  }

  static void step(Runnable action) {
    try {
      action.run();
    } catch (Violation violation) {
      throw new AssertionError(violation.ruleName() + ": " + violation.getMessage(), violation);
    }
  }
}
