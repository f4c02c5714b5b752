package org.rotortree.emulator.internal.fabric.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.check.StepKind;
import org.rotortree.emulator.internal.fabric.rack.RackAgent;
import org.rotortree.emulator.internal.fabric.rack.RackScribe;
import org.rotortree.metrics.internal.fabric.RackStep;
import org.rotortree.topology.fabric.Demand;
import org.rotortree.topology.fabric.RackFlow;
import org.rotortree.topology.fabric.RackLogic;
import org.rotortree.topology.fabric.RackPort;

/**
 * One rack as it takes one step, on a copy of its state machine.
 *
 * @param <M> the protocol's messages
 */
final class RackTurn<M> implements RackAgent.Outside<M> {
  final List<RackMove<M>> sent = new ArrayList<>();
  private final int rack;
  private final RackState<M> before;
  private final RackPort[] ports;
  private final List<RackMove<M>> timers;
  private final List<Integer> senders;
  private final RackAgent<M> agent;
  private final @Nullable RackScribe<M> scribe;

  RackTurn(RackScope<M> scope, int rack, RackState<M> before, @Nullable RackScribe<M> scribe) {
    this.rack = rack;
    this.before = before;
    this.scribe = scribe;
    ports = before.ports().toArray(RackPort[]::new);
    timers = new ArrayList<>(before.timers());
    senders = new ArrayList<>(before.senders());
    agent =
        new RackAgent<>(
            rack, scope.racks(), before.logic().copy(), ports, scope.parameters(), this);
  }

  RackLogic<M> logic() {
    return agent.logic();
  }

  void take(RackMove<M> move) {
    int other = move.other();
    switch (move.cause()) {
      case START -> logic().onStart(agent);
      case FLOW -> {
        timers.add(RackMove.of(RackStep.Cause.FLOW_END, rack, other, StepKind.TIMER));
        sent.add(RackMove.of(RackStep.Cause.FIRST_PACKET, other, rack, StepKind.DELIVERY));
        logic().onFlow(agent, new RackFlow(rack, other, RackScope.FLOW_BYTES));
      }
      case FIRST_PACKET -> {
        senders.add(other);
        Collections.sort(senders);
        logic().onFlow(agent, new RackFlow(other, rack, RackScope.FLOW_BYTES));
      }
      case MESSAGE -> logic().onMessage(agent, other, requireNonNull(move.body()));
      case TIMER -> {
        cancelTimer(requireNonNull(move.body()));
        logic().onTimer(agent, move.body());
      }
      case LIT, DARK -> agent.setLit(other, move.cause() == RackStep.Cause.LIT, true);
      default -> throw new IllegalArgumentException("no state machine hears of " + move.cause());
    }
  }

  RackState<M> after() {
    List<RackPort> now = List.of(ports);
    return new RackState<>(
        logic(),
        now.equals(before.ports()) ? before.ports() : now,
        List.copyOf(timers),
        List.copyOf(senders));
  }

  @Override
  public List<Demand> demands() {
    Map<Integer, Demand> pairs = new TreeMap<>();
    timers.stream()
        .filter(timer -> timer.cause() == RackStep.Cause.FLOW_END)
        .forEach(end -> addFlow(pairs, rack, end.other()));
    senders.forEach(from -> addFlow(pairs, from, rack));
    return List.copyOf(pairs.values());
  }

  private void addFlow(Map<Integer, Demand> pairs, int from, int to) {
    pairs.merge(
        from * agent.racks() + to,
        new Demand(from, to, RackScope.FLOW_BYTES, 1, 0),
        (sum, one) ->
            new Demand(from, to, sum.waitingBytes() + one.waitingBytes(), sum.flows() + 1, 0));
  }

  @Override
  public void send(int to, M body) {
    sent.add(new RackMove<>(RackStep.Cause.MESSAGE, to, rack, body, StepKind.DELIVERY));
    if (scribe != null) {
      scribe.sent(to, body);
    }
  }

  @Override
  public void setTimer(M body, long delayPicos) {
    cancelTimer(body);
    timers.add(new RackMove<>(RackStep.Cause.TIMER, rack, -1, body, StepKind.TIMER));
  }

  @Override
  public void cancelTimer(M body) {
    timers.removeIf(timer -> body.equals(timer.body()));
  }

  @Override
  public void portChanged(int port, RackPort was, RackPort now) {
    if (scribe != null) {
      scribe.portChanged(port, was, now);
    }
  }

  @Override
  public void note(String event) {
    if (scribe != null) {
      scribe.noted(event);
    }
  }
}
