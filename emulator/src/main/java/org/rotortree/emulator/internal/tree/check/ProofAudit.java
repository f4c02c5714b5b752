package org.rotortree.emulator.internal.tree.check;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.check.RandomOrder;
import org.rotortree.emulator.internal.check.SearchWatchdog;
import org.rotortree.emulator.internal.check.StateFields;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.Violation;
import org.rotortree.internal.Names;
import org.rotortree.internal.Seeds;
import org.rotortree.topology.Tree;

/**
 * Tests a proof against random orders on state machines that are never copied, as an engine's are
 * not. Copies hide what state machines share with each other, through a message or a static field.
 */
final class ProofAudit {
  private static final int ORDERS = 30;
  private static final int MOST_STEPS = 500;

  private ProofAudit() {}

  static void run(CheckScope scope, long seed, SearchWatchdog watchdog) {
    UniformRandomProvider random = Seeds.random(seed, "audit");
    for (int i = 0; i < ORDERS; i++) {
      walk(CheckedTree.uncopied(scope, null), random, watchdog);
    }
  }

  private static void walk(
      CheckedTree tree, UniformRandomProvider random, SearchWatchdog watchdog) {
    RandomOrder<Step> order = new RandomOrder<>(new TreeWorld(tree), random);
    IdentityHashMap<Envelope, Long> sent = new IdentityHashMap<>();
    Violation violation = null;
    for (int steps = 0;
        steps < MOST_STEPS && violation == null && order.hasNext() && watchdog.goOn();
        steps++) {
      Stream.concat(
              tree.onLinks(),
              tree.waitingHosts()
                  .intStream()
                  .boxed()
                  .flatMap(id -> tree.host(id).timers().stream()))
          .forEach(
              envelope ->
                  sent.computeIfAbsent(envelope, fresh -> TreeFingerprints.of(fresh).hash()));
      Step step = order.next(0);
      Envelope taken = Choices.envelopeOf(tree, step);
      violation = tree.take(step);
      if (taken != null) {
        StepAudit.requireUnchanged(taken, requireNonNull(sent.get(taken)));
      }
    }
    sent.forEach(StepAudit::requireUnchanged);
    if (violation != null) {
      throw new BadInputException(
          tree.host(Tree.ROOT).logic().getClass().getName()
              + " or "
              + tree.host(Tree.SOURCE).logic().getClass().getName()
              + ": a rule is broken only when these are not copied ("
              + Names.printable(violation.getMessage())
              + "). copy() must copy all state, and state machines may share none, and use no clock or chance."
              + StateFields.pointTo(lostInCopies(tree)));
    }
  }

  private static List<String> lostInCopies(CheckedTree tree) {
    return IntStream.rangeClosed(0, tree.scope.nodes())
        .mapToObj(tree::host)
        .flatMap(host -> TreeFingerprints.differing(host, host.copy()).stream())
        .distinct()
        .toList();
  }
}
