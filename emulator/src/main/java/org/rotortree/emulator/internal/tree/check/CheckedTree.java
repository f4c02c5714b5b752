package org.rotortree.emulator.internal.tree.check;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.check.UnseenState;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.Host;
import org.rotortree.emulator.internal.tree.host.HostsView;
import org.rotortree.emulator.internal.tree.host.JournalWriter;
import org.rotortree.emulator.internal.tree.host.NodeHost;
import org.rotortree.emulator.internal.tree.host.NodePort;
import org.rotortree.emulator.internal.tree.host.OwnRules;
import org.rotortree.emulator.internal.tree.host.SourceHost;
import org.rotortree.emulator.internal.tree.host.SourcePort;
import org.rotortree.emulator.internal.tree.host.TrackedRequest;
import org.rotortree.emulator.internal.tree.host.Violation;
import org.rotortree.protocol.Request;
import org.rotortree.topology.Tree;
import org.rotortree.topology.internal.ArrayTree;
import org.rotortree.topology.internal.Placements;

/**
 * A whole tree between two steps: hosts, links, and the sequential model beside them. A step
 * replaces the parts that it changes and never alters one, so that states can share parts.
 */
final class CheckedTree implements NodePort, SourcePort {
  static final int OBSERVED = 0;
  private static final int REFERENCE = 1;
  static final int FAULTS = 2;
  private static final int HOSTS = 3;

  final CheckScope scope;
  private final @Nullable JournalWriter journal;
  private final @Nullable NodePort timing;
  private final int links;
  // The ledger, the reference, the faults so far, the source, the nodes, then a queue for each
  // direction of a link.
  private final Object[] parts;
  private final IntArrayList busy = new IntArrayList();
  // The hosts that have a timer or are down.
  private final IntArrayList waiting = new IntArrayList();
  private final OwnRules rules;
  private final HostsView view;
  private boolean copiesHosts = true;
  private @Nullable NodeHost acting;
  private long steps;
  // For a journal: the step in which each message in flight was sent.
  private final IdentityHashMap<Envelope, Long> sentIn = new IdentityHashMap<>();

  CheckedTree(CheckScope scope, @Nullable JournalWriter journal) {
    this(scope, journal, null);
  }

  private CheckedTree(
      CheckScope scope, @Nullable JournalWriter journal, @Nullable NodePort timing) {
    this.timing = timing;
    this.scope = scope;
    this.journal = journal;
    int nodes = scope.nodes();
    links = HOSTS + nodes + 1;
    parts = new Object[links + 2 * nodes];
    Arrays.fill(parts, List.of());
    rules = OwnRules.of(scope.tree());
    view = new HostsView(scope.tree(), this::host, this::onLinks);
    parts[OBSERVED] = ObservedRequests.EMPTY;
    parts[FAULTS] = 0;
    parts[REFERENCE] = new ArrayTree(Placements.inOrder(nodes), scope.tree().rules());
    for (int id = 0; id <= nodes; id++) {
      parts[HOSTS + id] = scope.newHost(id, this);
      if (waits(id)) {
        waiting.add(id);
      }
    }
  }

  /**
   * One whose hosts change in place, as an engine's do.
   *
   * @param timing hears of all that takes time, and decides when timers fire, which is then no
   *     fault
   */
  static CheckedTree uncopied(CheckScope scope, @Nullable NodePort timing) {
    CheckedTree tree = new CheckedTree(scope, null, timing);
    tree.copiesHosts = false;
    return tree;
  }

  /** The invariant of the protocol's own that does not even hold at the start, if any. */
  @Nullable Violation brokenAtStart() {
    return attempt(
        () -> {
          IntStream.rangeClosed(1, scope.nodes()).forEach(id -> rules.require(host(id)));
          requireRestRules();
        });
  }

  Stream<Envelope> onLinks() {
    return busy.intStream().boxed().flatMap(slot -> queue(slot).stream());
  }

  /** The indexes of the parts that are queues with a message. */
  IntList busyParts() {
    return busy;
  }

  /** From here on, each step works on a copy of its host. */
  Object[] save() {
    copiesHosts = true;
    return parts.clone();
  }

  Object part(int index) {
    return parts[index];
  }

  /** Returns to a state that this world saved. */
  void restore(Object[] saved) {
    System.arraycopy(saved, 0, parts, 0, parts.length);
    waiting.clear();
    for (int id = 0; id <= scope.nodes(); id++) {
      if (waits(id)) {
        waiting.add(id);
      }
    }
    busy.clear();
    for (int slot = links; slot < parts.length; slot++) {
      if (!queue(slot).isEmpty()) {
        busy.add(slot);
      }
    }
  }

  ObservedRequests observed() {
    return (ObservedRequests) parts[OBSERVED];
  }

  ArrayTree reference() {
    return (ArrayTree) parts[REFERENCE];
  }

  NodeHost node(int node) {
    return (NodeHost) parts[HOSTS + node];
  }

  Host host(int id) {
    return (Host) parts[HOSTS + id];
  }

  private boolean waits(int id) {
    return !host(id).timers().isEmpty() || (id != Tree.SOURCE && node(id).isDown());
  }

  /** Whether a message is in flight or a node is down. */
  boolean isBusy() {
    return !busy.isEmpty()
        || waiting.intStream().anyMatch(id -> id != Tree.SOURCE && node(id).isDown());
  }

  /** Whether no request is in flight. */
  boolean isIdle() {
    return observed().inFlight() == 0;
  }

  /** Whether a run could end here, or else is stuck. Background timers do not keep one going. */
  boolean atRest() {
    return busy.isEmpty()
        && (waiting.isEmpty()
            || (isIdle()
                && !isBusy()
                && waiting.intStream().allMatch(id -> host(id).firstTimerOfARequest() < 0)));
  }

  int faultsLeft() {
    return scope.faults() - (Integer) parts[FAULTS];
  }

  IntList waitingHosts() {
    return waiting;
  }

  /** The messages on one direction of a link, oldest first; none if there is no such link. */
  List<Envelope> queue(int from, int to) {
    int lower = Math.max(from, to);
    return lower >= Tree.ROOT && lower <= scope.nodes() && Tree.parent(lower) == Math.min(from, to)
        ? queue(slot(from, to))
        : List.of();
  }

  boolean mayIssue() {
    return observed().issued() < scope.requests() && observed().inFlight() < scope.window();
  }

  List<Step.Deliver> deliveries() {
    List<Step.Deliver> deliveries = new ArrayList<>(busy.size());
    for (int i = 0; i < busy.size(); i++) {
      Envelope head = queue(busy.getInt(i)).get(0);
      deliveries.add(new Step.Deliver(head.from(), head.to()));
    }
    return deliveries;
  }

  /** Takes a step that can happen, and returns the rule that it broke, if any. */
  @Nullable Violation take(Step step) {
    steps++;
    return attempt(
        () -> {
          carryOut(step);
          rules.requireAlways(view);
          requireRestRules();
        });
  }

  private void carryOut(Step step) {
    if (timing == null && Choices.isFault(this, step)) {
      parts[FAULTS] = (Integer) parts[FAULTS] + 1;
    }
    if (step instanceof Step.OnLink onLink) {
      takeOnLink(onLink);
    } else if (step instanceof Step.Issue issue) {
      issue(issue.element());
    } else if (step instanceof Step.OnTimer fire) {
      act(fire.node(), host -> host.receive(host.timers().get(fire.timer())));
    } else if (step instanceof Step.Crash crash) {
      act(crash.node(), host -> ((NodeHost) host).crash());
    } else {
      act(((Step.Restart) step).node(), host -> ((NodeHost) host).restart());
    }
  }

  private void requireRestRules() {
    if (atRest()) {
      Invariants.atRest(this);
      rules.requireAtRest(view);
    }
  }

  private static @Nullable Violation attempt(Runnable usersCode) {
    try {
      usersCode.run();
      return null;
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      return Violation.of(e);
    }
  }

  private void issue(int element) {
    TrackedRequest request = new TrackedRequest(observed().issued() + 1L, element, 0, 0);
    parts[OBSERVED] = observed().issue(request);
    if (journal != null) {
      journal.milestone(request, "issued", Tree.SOURCE, steps);
    }
    if (scope.tree().protocol().claimsSequentialResult()) {
      ArrayTree reference = new ArrayTree(reference());
      owe(reference.serve(element), reference.lastSwaps());
      parts[REFERENCE] = reference;
    }
    act(Tree.SOURCE, host -> ((SourceHost) host).issue(request));
  }

  private void takeOnLink(Step.OnLink step) {
    int slot = slot(step.from(), step.to());
    List<Envelope> queue = new ArrayList<>(queue(slot));
    Envelope envelope = queue.get(step.past());
    if (step instanceof Step.Duplicate) {
      queue.add(0, envelope);
    } else {
      queue.remove(step.past());
    }
    parts[slot] = List.copyOf(queue);
    if (queue.isEmpty()) {
      busy.rem(slot);
    }
    if (journal != null && !(step instanceof Step.Deliver)) {
      journal.fault(
          envelope,
          step instanceof Step.Lose
              ? "lost"
              : step instanceof Step.Duplicate ? "duplicated" : "overtook",
          steps);
    }
    if (step instanceof Step.Deliver || step instanceof Step.Overtake) {
      deliver(envelope);
    }
  }

  private void deliver(Envelope envelope) {
    if (journal != null) {
      journal.arrived(envelope, requireNonNull(sentIn.get(envelope)), steps - 1, steps);
    }
    act(envelope.to(), host -> host.receive(envelope));
    if (envelope.kind() == Envelope.Kind.ACCEPT) {
      parts[OBSERVED] = observed().accepting(-1);
      if (observed().accepts() == 0) {
        Invariants.conserved(this);
      }
    }
  }

  /** Has a copy of the host act, and take the original's place. */
  private void act(int id, Consumer<Host> action) {
    Host host = copiesHosts ? host(id).copy() : host(id);
    parts[HOSTS + id] = host;
    acting = host instanceof NodeHost node ? node : null;
    UnseenState.Watch watch = scope.unseen().beforeStep(host.logic());
    try {
      action.accept(host);
    } finally {
      scope.unseen().afterStep(watch);
    }
    rules.require(host);
    waiting.rem(id);
    if (waits(id)) {
      waiting.add(id);
    }
  }

  @Override
  public void timerSet(Envelope timer, long delayPicos) {
    scope.usesTimers().lazySet(true);
    if (timing != null) {
      timing.timerSet(timer, delayPicos);
    }
  }

  @Override
  public void timerCancelled(Envelope timer) {
    if (timing != null) {
      timing.timerCancelled(timer);
    }
  }

  @Override
  public void timerFired(Envelope timer) {
    if (journal != null) {
      journal.timerFired(timer, steps);
    }
  }

  @Override
  public void noted(Request request, String text) {
    if (journal != null) {
      journal.noted(request, requireNonNull(acting).id(), text, steps);
    }
  }

  @Override
  public void crashedOrRestarted(boolean down) {
    if (journal != null) {
      journal.crashedOrRestarted(requireNonNull(acting).id(), down, steps);
    }
  }

  @Override
  public void dropped(Envelope envelope) {
    if (journal != null) {
      journal.fault(envelope, "dropped", steps);
    }
  }

  private void owe(int hops, int swaps) {
    if (scope.tree().protocol().claimsSequentialResult()) {
      parts[OBSERVED] = observed().owing(scope.countsHops() ? hops : 0, swaps);
    }
  }

  private int slot(int from, int to) {
    return links + StepTable.direction(from, to);
  }

  @SuppressWarnings("unchecked") // The slots from `links` on hold nothing else.
  private List<Envelope> queue(int slot) {
    return (List<Envelope>) parts[slot];
  }

  @Override
  public void send(Envelope envelope) {
    int slot = slot(envelope.from(), envelope.to());
    List<Envelope> queue = new ArrayList<>(queue(slot));
    if (queue.isEmpty()) {
      busy.add(slot);
    }
    queue.add(envelope);
    if (journal != null) {
      sentIn.put(envelope, steps);
    }
    parts[slot] = queue;
    if (timing != null) {
      timing.send(envelope);
    }
    if (envelope.kind() == Envelope.Kind.ACCESS) {
      owe(-1, 0);
    }
  }

  @Override
  public void swapped(Envelope offer) {
    if (timing != null) {
      timing.swapped(offer);
    }
    owe(0, -1);
    parts[OBSERVED] = observed().accepting(1);
  }

  @Override
  public void delivered(TrackedRequest request) {
    parts[OBSERVED] = observed().deliver(request);
    if (journal != null) {
      journal.milestone(request, "delivered", requireNonNull(acting).id(), steps);
    }
  }

  @Override
  public void changed(Request request) {
    if (journal != null && acting != null) {
      journal.changed(request, acting, steps);
    }
  }

  @Override
  public void completed(TrackedRequest request) {
    parts[OBSERVED] = observed().complete(request);
    if (journal != null) {
      journal.milestone(request, "completed", Tree.SOURCE, steps);
    }
  }
}
