package org.rotortree.emulator.internal.tree.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.check.StateFields;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.Host;

/**
 * Catches a wrong {@code copy} or {@code equals}, and names its class. It replays a state's history
 * on a new host that is never copied, and compares each step from there. It does so for a sample of
 * states, and wherever two state machines that are said to be equal differ in a field.
 */
final class StepAudit {
  private static final int FIRST_STATES = 500;
  private static final int SAMPLE_EVERY = 64;
  private static final int MOST_WITNESSES = 4;
  private static final int LONGEST_HISTORY = 200;

  private final StepRecorder recorder;
  private final ArrayDeque<Runnable> pending = new ArrayDeque<>();

  StepAudit(StepRecorder recorder) {
    this.recorder = recorder;
  }

  /** A step is about to be tried from a state, on this copy. */
  void beforeStep(HostState from, Host copy) {
    if (from.latest == null
        && (from.number < FIRST_STATES
            || from.number % SAMPLE_EVERY == 0
            || TreeFingerprints.of(copy).hash() != from.fingerprint)) {
      addWitness(from, from.history);
    }
  }

  /** A step has been taken. */
  void afterStep(HostState from, Transition step) {
    if (from.hasChanged()) {
      throw changedByItsCopy(from.host);
    }
    for (HostState.History witness : from.witnesses) {
      pending.add(() -> repeat(from, witness, step));
    }

    while (!pending.isEmpty()) {
      pending.remove().run();
    }
  }

  private void noteIfDifferent(Host reached, HostState.@Nullable History before, Transition step) {
    if (!step.output().broken() && TreeFingerprints.of(reached).hash() != step.next().fingerprint) {
      addWitness(step.next(), new HostState.History(before, step.action()));
    }
  }

  /** Notes a history that led to a state machine equal to this one, though a field may differ. */
  void addWitness(HostState state, HostState.@Nullable History witness) {
    if (state.witnesses.size() < MOST_WITNESSES) {
      List<HostState.@Nullable History> more = new ArrayList<>(state.witnesses);
      more.add(witness);
      state.witnesses = more;
      Stream.iterate(state.latest, Objects::nonNull, Transition::earlier)
          .forEach(step -> pending.add(() -> repeat(state, witness, requireNonNull(step))));
    }
  }

  private void repeat(HostState from, HostState.@Nullable History witness, Transition step) {
    ArrayDeque<HostAction> actions = new ArrayDeque<>();
    for (HostState.History at = witness; at != null; at = at.earlier()) {
      if (actions.size() == LONGEST_HISTORY) {
        return;
      }
      actions.push(at.last());
    }
    Host host = recorder.newHost(from.host.id());
    actions.forEach(action -> recorder.run(host, action));
    List<String> differing = TreeFingerprints.differing(host, from.host.copy());
    if (!recorder.run(host, step.action()).equals(step.output())
        || !(step.output().broken() || host.equals(step.next().host))) {
      throw refusal(
          from.host,
          "two state machines that are equal act differently. equals and hashCode must compare all of its state, copy() must copy all of it deeply, and it may use no static state, clock or chance",
          differing);
    }
    noteIfDifferent(host, witness, step);
  }

  /** Refuses a message or a timer that no longer has this fingerprint. */
  static void requireUnchanged(Envelope envelope, long fingerprint) {
    if (TreeFingerprints.of(envelope).hash() != fingerprint) {
      throw changedAfterSending(envelope);
    }
  }

  static BadInputException changedAfterSending(Envelope envelope) {
    return new BadInputException(
        envelope.body().getClass().getName()
            + ": a message changed after it was sent. Messages must be immutable, so give each its own copy of a list or an array, and change none that you receive."
            + StateFields.pointTo(StateFields.mutable(envelope.body())));
  }

  static BadInputException changedByItsCopy(Host host) {
    return refusal(
        host,
        "a step of its copy changed the original, so copy() must share nothing mutable",
        StateFields.shared(host.logic(), host.copy().logic()));
  }

  private static BadInputException refusal(Host host, String reason, List<String> fields) {
    return new BadInputException(
        host.logic().getClass().getName() + ": " + reason + "." + StateFields.pointTo(fields));
  }
}
