package org.rotortree.emulator.internal.tree.check;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.check.Fingerprint;
import org.rotortree.emulator.internal.check.PendingTimer;
import org.rotortree.emulator.internal.check.StateFields;
import org.rotortree.emulator.internal.check.StepKind;
import org.rotortree.emulator.internal.check.World;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.Host;
import org.rotortree.emulator.internal.tree.host.Violation;

/**
 * A tree as the searches see it. Its inputs are requests, and its hosts the source and the nodes.
 */
final class TreeWorld implements World<Step> {
  final CheckedTree tree;
  private final List<Step> issues;

  TreeWorld(CheckScope scope) {
    this(new CheckedTree(scope, null));
  }

  TreeWorld(CheckedTree tree) {
    this.tree = tree;
    issues = IntStream.range(0, tree.scope.nodes()).<Step>mapToObj(Step.Issue::new).toList();
  }

  @Override
  public Object[] save() {
    Object[] saved = tree.save();
    saved[CheckedTree.OBSERVED] = tree.observed().saturated();
    return saved;
  }

  @Override
  public void restore(Object[] saved) {
    tree.restore(saved);
  }

  /** A tree that has overspent breaks a rule without any further request. */
  @Override
  public List<Step> inputs() {
    return tree.mayIssue() && !tree.observed().overspent() ? issues : List.of();
  }

  @Override
  public List<Step> freeSteps() {
    return Choices.free(tree);
  }

  @Override
  public int faultsLeft() {
    return tree.faultsLeft();
  }

  @Override
  public List<Step> faults() {
    return Choices.faulty(tree);
  }

  @Override
  public StepKind kindOf(Step step) {
    if (Choices.isFault(tree, step)) {
      return StepKind.FAULT;
    }
    return step instanceof Step.OnTimer && tree.isIdle() && inputOf(step) == 0
        ? StepKind.IDLE_TIMER
        : Choices.usualKind(step);
  }

  @Override
  public @Nullable String take(Step step) {
    Violation broken = tree.take(step);
    return broken == null ? null : broken.ruleName();
  }

  @Override
  public boolean atRest() {
    return tree.atRest();
  }

  @Override
  public int hosts() {
    return tree.scope.nodes() + 1;
  }

  @Override
  public int hostOf(Step step) {
    return Choices.hostOf(step);
  }

  @Override
  public List<PendingTimer<Step>> timers(int host) {
    return Choices.pendingTimers(tree.host(host), tree.isIdle());
  }

  @Override
  public long progress() {
    return tree.observed().inFlight();
  }

  @Override
  public long inputOf(Step step) {
    return Choices.requestOf(tree, step);
  }

  /** Only hosts and queues hold users' objects. */
  @Override
  public Fingerprint fingerprint(Object part) {
    return TreeFingerprints.of(part instanceof Host || part instanceof List<?> ? part : null);
  }

  /** The count of hops and swaps may differ. */
  @Override
  public boolean isBackAt(Object[] saved) {
    IntPredicate same = index -> same(tree.part(index), saved[index]);
    return tree.observed()
            .travelling()
            .equals(((ObservedRequests) saved[CheckedTree.OBSERVED]).travelling())
        && tree.busyParts().intStream().allMatch(same)
        && IntStream.range(CheckedTree.FAULTS, saved.length).allMatch(same);
  }

  @Override
  public BadInputException refuseAltered(List<Object> parts) {
    Stream<?> onLinks =
        parts.stream()
            .flatMap(part -> part instanceof List<?> queue ? queue.stream() : Stream.empty());
    List<Host> hosts = parts.stream().filter(Host.class::isInstance).map(Host.class::cast).toList();
    Stream<Envelope> timers =
        hosts.stream()
            .filter(host -> StateFields.shared(host.logic(), host.copy().logic()).isEmpty())
            .flatMap(host -> host.timers().stream());
    return Stream.concat(onLinks.map(Envelope.class::cast), timers)
        .filter(sent -> !StateFields.mutable(sent.body()).isEmpty())
        .findFirst()
        .map(StepAudit::changedAfterSending)
        .or(() -> hosts.stream().findFirst().map(StepAudit::changedByItsCopy))
        .orElseGet(() -> World.super.refuseAltered(parts));
  }
}
