package org.rotortree.emulator.internal.fabric.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.check.PendingTimer;
import org.rotortree.emulator.internal.check.StepKind;
import org.rotortree.emulator.internal.check.UnseenState;
import org.rotortree.emulator.internal.check.World;
import org.rotortree.emulator.internal.fabric.rack.RackAgent;
import org.rotortree.emulator.internal.fabric.rack.RackScribe;
import org.rotortree.metrics.internal.fabric.RackStep;
import org.rotortree.topology.fabric.RackInvariant;
import org.rotortree.topology.fabric.RackLogic;
import org.rotortree.topology.fabric.RackPort;

/**
 * The racks of a rack protocol, as a search sees them. Messages arrive in any order. Timers fire
 * and flows end only when nothing else is under way, and a timer that fires sooner is a fault, as a
 * lost message is.
 *
 * @param <M> the protocol's messages
 */
final class RackWorld<M> implements World<RackMove<M>>, RackInvariant.FabricState {
  /** How many flows have begun, and how many faults are left. */
  private record Budget(int flowsBegun, int faultsLeft) {}

  /** A rack after a step, and what it has sent. */
  private record Outcome<M>(RackState<M> state, List<RackMove<M>> sent) {}

  /** What a world is for. */
  enum Use {
    /** It has no early timers, whose duplicates would multiply the states. */
    EXHAUSTIVE,
    SINGLE_ORDERS,
    /** It keeps the story of its one order. */
    STORY
  }

  private static final int STEPS_REMEMBERED = 1 << 16;

  private final RackScope<M> scope;
  private final Use use;
  private final StepMemo<Outcome<M>> outcomes;
  private final StepMemo<List<RackMove<M>>> arrivals;
  private final StepMemo<List<RackMove<M>>> removals;
  private final UnseenState unseen;
  private final List<RackInvariant> invariants;
  private final @Nullable RackScribe<M> scribe;
  private final List<RackMove<M>> flows = new ArrayList<>();
  // Each rack's state, then the messages on their way to each rack, and last the budget.
  private final Object[] parts;
  private final List<RackStep> story = new ArrayList<>();
  private int stepsTaken;
  private RackRules.@Nullable Breach breach;

  /** Starts every rack. */
  RackWorld(RackScope<M> scope, UnseenState unseen, Use use) {
    this.scope = scope;
    this.unseen = unseen;
    this.use = use;
    scribe = use == Use.STORY ? new RackScribe<>(scope.protocol()) : null;
    int remembered = use == Use.EXHAUSTIVE ? STEPS_REMEMBERED : 1;
    outcomes = new StepMemo<>(remembered);
    arrivals = new StepMemo<>(remembered);
    removals = new StepMemo<>(remembered);
    invariants = List.copyOf(scope.protocol().invariants());
    parts = new Object[2 * racks() + 1];
    RackPort[][] ports = RackAgent.firstPorts(scope.circuits(), racks(), ports());
    for (int rack = 0; rack < racks(); rack++) {
      parts[rack] =
          new RackState<>(
              requireNonNull(scope.protocol().newRack(), "the protocol gave no state machine"),
              List.of(ports[rack]),
              List.of(),
              List.of());
      parts[racks() + rack] = List.of();
      for (int to = 0; to < racks(); to++) {
        if (to != rack) {
          flows.add(RackMove.of(RackStep.Cause.FLOW, rack, to, StepKind.INPUT));
        }
      }
    }
    parts[2 * racks()] = new Budget(0, scope.faults());
    for (int rack = 0; rack < racks() && breach == null; rack++) {
      RackMove<M> start = RackMove.of(RackStep.Cause.START, rack, -1, StepKind.DELIVERY);
      breach = handle(start);
      tell(start);
    }
    breach = breach != null ? breach : brokenRule(true);
  }

  /** The rule that the last step broke, or the start if there was no step. */
  RackRules.@Nullable Breach breach() {
    return breach;
  }

  List<RackStep> story() {
    return story;
  }

  @SuppressWarnings("unchecked") // The first parts are the racks' states.
  private RackState<M> state(int rack) {
    return (RackState<M>) parts[rack];
  }

  @SuppressWarnings("unchecked") // The parts after them are lists of deliveries.
  private List<RackMove<M>> inbox(int rack) {
    return (List<RackMove<M>>) parts[racks() + rack];
  }

  private Budget budget() {
    return (Budget) parts[2 * racks()];
  }

  @Override
  public int racks() {
    return scope.racks();
  }

  @Override
  public int ports() {
    return scope.ports();
  }

  @Override
  public RackPort port(int rack, int port) {
    return state(rack).ports().get(port);
  }

  @Override
  public RackLogic<?> logic(int rack) {
    return state(rack).logic();
  }

  @Override
  public Object[] save() {
    return parts.clone();
  }

  @Override
  public void restore(Object[] saved) {
    System.arraycopy(saved, 0, parts, 0, parts.length);
  }

  @Override
  public List<RackMove<M>> inputs() {
    return budget().flowsBegun() < scope.flows() ? flows : List.of();
  }

  /**
   * The messages in flight, the ports that are about to go dark, and one end of each circuit that
   * is about to be lit.
   */
  private List<RackMove<M>> deliveries() {
    List<RackMove<M>> moves = new ArrayList<>();
    for (int rack = 0; rack < racks(); rack++) {
      moves.addAll(inbox(rack));
      for (int port = 0; port < ports(); port++) {
        boolean lit = port(rack, port).lit();
        if (lit != RackRules.isNamedBack(this, rack, port)
            && (lit || rack < port(rack, port).peer() || farEnd(rack, port).lit())) {
          moves.add(
              RackMove.of(
                  lit ? RackStep.Cause.DARK : RackStep.Cause.LIT, rack, port, StepKind.DELIVERY));
        }
      }
    }
    return moves;
  }

  private RackPort farEnd(int rack, int port) {
    return port(port(rack, port).peer(), port(rack, port).farPort());
  }

  private Stream<RackMove<M>> allTimers() {
    return IntStream.range(0, racks()).boxed().flatMap(rack -> state(rack).timers().stream());
  }

  @Override
  public List<RackMove<M>> freeSteps() {
    List<RackMove<M>> deliveries = deliveries();
    return deliveries.isEmpty() ? allTimers().toList() : deliveries;
  }

  @Override
  public int faultsLeft() {
    return budget().faultsLeft();
  }

  @Override
  public List<RackMove<M>> faults() {
    List<RackMove<M>> deliveries = faultsLeft() == 0 ? List.of() : deliveries();
    if (deliveries.isEmpty()) {
      return List.of();
    }
    return Stream.concat(
            deliveries.stream()
                .filter(
                    move -> move.cause() == RackStep.Cause.MESSAGE && move.other() != move.rack())
                .map(move -> move.as(RackStep.Cause.LOST, StepKind.FAULT)),
            allTimers()
                .filter(timer -> use != Use.EXHAUSTIVE && timer.cause() == RackStep.Cause.TIMER)
                .map(timer -> timer.as(timer.cause(), StepKind.FAULT)))
        .toList();
  }

  /** The step that a replay file names, if it can happen now. */
  Optional<RackMove<M>> find(String words) {
    Stream<RackMove<M>> overdue =
        allTimers().map(timer -> timer.as(timer.cause(), StepKind.OVERDUE_TIMER));
    return Stream.concat(Stream.of(freeSteps(), inputs(), faults()).flatMap(List::stream), overdue)
        .filter(move -> move.words().equals(words))
        .findFirst();
  }

  @Override
  public StepKind kindOf(RackMove<M> step) {
    return step.kind();
  }

  @Override
  public @Nullable String take(RackMove<M> move) {
    int rack = move.rack();
    List<RackPort> ports = state(rack).ports();
    RackStep.Cause cause = move.cause();
    if (move.kind() == StepKind.FAULT) {
      parts[2 * racks()] = new Budget(budget().flowsBegun(), faultsLeft() - 1);
    } else if (cause == RackStep.Cause.FLOW) {
      parts[2 * racks()] = new Budget(budget().flowsBegun() + 1, faultsLeft());
    }
    if (cause == RackStep.Cause.LOST) {
      parts[racks() + rack] =
          without(inbox(rack), move.as(RackStep.Cause.MESSAGE, StepKind.DELIVERY));
    } else if (cause == RackStep.Cause.MESSAGE || cause == RackStep.Cause.FIRST_PACKET) {
      parts[racks() + rack] = removals.get(inbox(rack), move, () -> without(inbox(rack), move));
    } else if (cause == RackStep.Cause.FLOW_END) {
      endFlow(rack, move.other());
    }
    breach = cause == RackStep.Cause.LOST || cause == RackStep.Cause.FLOW_END ? null : handle(move);
    stepsTaken++;
    tell(move);
    if (cause == RackStep.Cause.LIT && breach == null) {
      lightFarEnd(ports.get(move.other()));
    }
    breach = breach != null ? breach : brokenRule(!ports.equals(state(rack).ports()));
    return breach == null ? null : breach.rule();
  }

  /** Both ends of a circuit are lit in one step, as they are at one instant in a run. */
  private void lightFarEnd(RackPort near) {
    if (!port(near.peer(), near.farPort()).lit()
        && RackRules.isNamedBack(this, near.peer(), near.farPort())) {
      RackMove<M> move =
          RackMove.of(RackStep.Cause.LIT, near.peer(), near.farPort(), StepKind.DELIVERY);
      breach = handle(move);
      tell(move);
    }
  }

  private static <T> List<T> without(List<T> items, T one) {
    List<T> fewer = new ArrayList<>(items);
    fewer.remove(one);
    return List.copyOf(fewer);
  }

  /** No state machine is called, as a rack sees the end of a flow only in its demands. */
  private void endFlow(int from, int to) {
    RackState<M> sender = state(from);
    parts[from] =
        new RackState<>(
            sender.logic(),
            sender.ports(),
            without(
                sender.timers(), RackMove.of(RackStep.Cause.FLOW_END, from, to, StepKind.TIMER)),
            sender.senders());
    RackState<M> receiver = state(to);
    if (receiver.senders().contains(from)) {
      parts[to] =
          new RackState<>(
              receiver.logic(),
              receiver.ports(),
              receiver.timers(),
              without(receiver.senders(), from));
    } else {
      parts[racks() + to] =
          without(inbox(to), RackMove.of(RackStep.Cause.FIRST_PACKET, to, from, StepKind.DELIVERY));
    }
  }

  private RackRules.@Nullable Breach handle(RackMove<M> move) {
    try {
      Outcome<M> outcome =
          scribe != null ? turn(move) : outcomes.get(state(move.rack()), move, () -> turn(move));
      parts[move.rack()] = outcome.state();
      for (RackMove<M> sent : outcome.sent()) {
        parts[racks() + sent.rack()] =
            arrivals.get(inbox(sent.rack()), sent, () -> inboxWith(sent));
      }
      return null;
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      return new RackRules.Breach(
          RackRules.NO_EXCEPTION, "rack " + move.rack() + " threw " + e, List.of(move.rack()));
    }
  }

  private Outcome<M> turn(RackMove<M> move) {
    RackTurn<M> turn = new RackTurn<>(scope, move.rack(), state(move.rack()), scribe);
    UnseenState.Watch watch = unseen.beforeStep(turn.logic());
    try {
      turn.take(move);
    } finally {
      unseen.afterStep(watch);
    }
    return new Outcome<>(turn.after(), turn.sent);
  }

  /** An inbox is kept sorted, so that the order of sending makes no new state. */
  private List<RackMove<M>> inboxWith(RackMove<M> delivery) {
    List<RackMove<M>> more = new ArrayList<>(inbox(delivery.rack()));
    more.add(delivery);
    more.sort(
        Comparator.<RackMove<M>>comparingInt(RackMove::other)
            .thenComparing(RackMove::cause)
            .thenComparing(move -> String.valueOf(move.body())));
    return List.copyOf(more);
  }

  private void tell(RackMove<M> move) {
    if (scribe != null) {
      boolean ofAPort = move.cause() == RackStep.Cause.LIT || move.cause() == RackStep.Cause.DARK;
      RackStep step =
          scribe.endStep(
              stepsTaken,
              move.rack(),
              move.cause(),
              ofAPort ? port(move.rack(), move.other()).peer() : move.other(),
              ofAPort ? move.other() : -1,
              move.body());
      if (stepsTaken > 0 || !step.actions().isEmpty()) {
        story.add(step);
      }
    }
  }

  private RackRules.@Nullable Breach brokenRule(boolean portsChanged) {
    boolean resting = atRest();
    RackRules.Breach found = portsChanged ? RackRules.always(this) : null;
    found = found == null && resting ? RackRules.atRest(this) : found;
    for (RackInvariant own : invariants) {
      if (found == null && (resting || !own.onlyAtRest())) {
        found = brokenBy(own);
      }
    }
    return found;
  }

  private RackRules.@Nullable Breach brokenBy(RackInvariant own) {
    try {
      return own.holds().test(this)
          ? null
          : new RackRules.Breach(
              own.name(), "the protocol's own invariant does not hold", List.of());
    } catch (RuntimeException | AssertionError e) {
      return new RackRules.Breach(own.name(), "the protocol's own invariant threw " + e, List.of());
    } finally {
      unseen.afterStep(UnseenState.Watch.NOTHING);
    }
  }

  @Override
  public boolean atRest() {
    for (int rack = 0; rack < racks(); rack++) {
      if (!state(rack).timers().isEmpty() || !inbox(rack).isEmpty()) {
        return false;
      }
    }
    return deliveries().isEmpty();
  }

  @Override
  public int hosts() {
    return racks();
  }

  @Override
  public int hostOf(RackMove<M> step) {
    return step.rack();
  }

  @Override
  public List<PendingTimer<RackMove<M>>> timers(int host) {
    List<PendingTimer<RackMove<M>>> pending = new ArrayList<>();
    state(host)
        .timers()
        .forEach(
            timer ->
                pending.add(
                    new PendingTimer<>(
                        timer, true, timer.as(timer.cause(), StepKind.OVERDUE_TIMER))));
    return pending;
  }

  @Override
  public long progress() {
    return budget().flowsBegun();
  }
}
