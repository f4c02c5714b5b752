package org.rotortree.emulator.internal.fabric.rack;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.fabric.circuits.FailureState;
import org.rotortree.emulator.internal.fabric.circuits.PortChange;
import org.rotortree.emulator.internal.fabric.circuits.PortId;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.metrics.internal.fabric.RackStep;
import org.rotortree.topology.fabric.Demand;
import org.rotortree.topology.fabric.RackFlow;
import org.rotortree.topology.fabric.RackLogic;
import org.rotortree.topology.fabric.RackPort;
import org.rotortree.topology.fabric.RackProtocol;
import org.rotortree.topology.fabric.Routing;

/**
 * Runs a rack's state machine in virtual time: its messages are packets, and its ports are the
 * rack's.
 */
final class ProtocolHost<M> implements RackAgent.Outside<M> {
  private static final Set<RackStep.Cause> ROUTINE =
      EnumSet.of(
          RackStep.Cause.START,
          RackStep.Cause.FLOW,
          RackStep.Cause.FIRST_PACKET,
          RackStep.Cause.TIMER);

  private final Rack rack;
  private final RackProtocol<M> protocol;
  private final RackAgent<M> agent;
  private final RackScribe<M> scribe;
  private final Map<M, RackEvent> timers = new HashMap<>();
  // Those that ran out while the fabric was idle.
  private final List<RackEvent> paused = new ArrayList<>(0);

  ProtocolHost(Rack rack, RackProtocol<M> protocol) {
    this.rack = rack;
    this.protocol = protocol;
    scribe = new RackScribe<>(protocol);
    rack.calling = Rack.TOPOLOGY;
    agent =
        new RackAgent<>(
            rack.number,
            rack.setup.racks(),
            protocol.newRack(),
            Stream.of(rack.ports).map(CircuitPort::asFirstWired).toArray(RackPort[]::new),
            rack.setup.topologyParameters(),
            this);
  }

  private RackLogic<M> logic() {
    rack.calling = Rack.TOPOLOGY;
    return agent.logic();
  }

  void start() {
    logic().onStart(agent);
    report(RackStep.Cause.START, -1, -1, null);
  }

  /** Starts, flows and timers are so many that only those with an effect are reported. */
  private void report(RackStep.Cause cause, int other, int port, @Nullable M body) {
    if (rack.outbox.reportsSteps && (scribe.hasActions() || !ROUTINE.contains(cause))) {
      rack.outbox.notes.add(
          new Outbox.Stepped(
              scribe.endStep(rack.nowPicos(), rack.number, cause, other, port, body), rack.number));
    }
  }

  void flowBegan(int from, int to, long bytes) {
    if (from != to && !rack.down) {
      logic().onFlow(agent, new RackFlow(from, to, bytes));
      report(
          from == rack.number ? RackStep.Cause.FLOW : RackStep.Cause.FIRST_PACKET,
          from == rack.number ? to : from,
          -1,
          null);
    }
  }

  @SuppressWarnings("unchecked") // Every rack runs the same protocol.
  void receive(RackMessage message) {
    logic().onMessage(agent, message.from, (M) message.body);
    report(RackStep.Cause.MESSAGE, message.from, -1, (M) message.body);
  }

  /** This rack has dropped a message, which may be any rack's. */
  @SuppressWarnings("unchecked") // Every rack runs the same protocol.
  void lost(RackMessage message) {
    if (rack.outbox.reportsSteps) {
      RackStep step =
          new RackStep(
              rack.nowPicos(),
              message.destinationRack,
              RackStep.Cause.LOST,
              message.from,
              -1,
              scribe.describe((M) message.body),
              List.of());
      rack.outbox.notes.add(new Outbox.Stepped(step, rack.number));
    }
  }

  /** Whether the port at which a packet arrives still names the one that sent it. */
  boolean hears(FabricPacket packet) {
    return agent.port(packet.toPort).peer() == packet.fromRack;
  }

  /**
   * The switch has lit a port, or its light is gone. News of a circuit that the port has left since
   * is stale.
   */
  void lightChanged(PortChange change) {
    int port = change.port().port();
    PortId far = change.far();
    boolean lit = far != null && agent.port(port).names(far.rack(), far.port());
    rack.ports[port].lead(lit && !agent.port(port).drained() ? far : null, false);
    rack.calling = Rack.TOPOLOGY;
    RackPort before = agent.port(port);
    agent.setLit(port, lit, !rack.down);
    if (before.lit() != lit) {
      report(lit ? RackStep.Cause.LIT : RackStep.Cause.DARK, before.peer(), port, null);
    }
  }

  void powerChanged() {
    timers.clear();
    if (!rack.down) {
      rack.calling = Rack.TOPOLOGY;
      agent.restart(protocol);
    }
    report(rack.down ? RackStep.Cause.CRASH : RackStep.Cause.RESTART, -1, -1, null);
  }

  boolean hasPausedTimers() {
    return !paused.isEmpty();
  }

  void resumeTimers() {
    paused.forEach(timer -> rack.at(rack.nowPicos(), timer));
    paused.clear();
  }

  @Override
  public List<Demand> demands() {
    Map<Long, Demand> pairs = new TreeMap<>();
    rack.flows.forEach(
        end -> {
          long bytes = end.farRack == rack.number ? 0 : end.knownBytesLeft();
          if (bytes > 0) {
            Demand one =
                end instanceof Outbound
                    ? new Demand(
                        rack.number,
                        end.farRack,
                        bytes,
                        1,
                        end.spec.routing() == Routing.HELD ? 1 : 0)
                    : new Demand(end.farRack, rack.number, bytes, 1, 0);
            pairs.merge(
                FailureState.key(one.from(), one.to()),
                one,
                (sum, more) ->
                    new Demand(
                        sum.from(),
                        sum.to(),
                        sum.waitingBytes() + bytes,
                        sum.flows() + 1,
                        sum.heldFlows() + more.heldFlows()));
          }
        });
    return List.copyOf(pairs.values());
  }

  /** Through the clock, so that the state machine is never called from within itself. */
  @Override
  public void send(int to, M body) {
    rack.outbox.protocolMessages += to == rack.number ? 0 : 1;
    rack.at(rack.nowPicos(), new RackMessage(rack, to, body));
    if (rack.outbox.reportsSteps) {
      scribe.sent(to, body);
    }
  }

  @Override
  public void setTimer(M body, long delayPicos) {
    RackEvent timer =
        new RackEvent() {
          @Override
          void fire() {
            if (!equals(timers.get(body))) {
              return;
            }
            if (rack.circuits.isIdle()) {
              paused.add(this);
            } else {
              timers.remove(body);
              logic().onTimer(agent, body);
              report(RackStep.Cause.TIMER, -1, -1, body);
            }
          }
        };
    timers.put(body, timer);
    rack.at(Clock.plus(rack.nowPicos(), delayPicos), timer);
  }

  @Override
  public void cancelTimer(M body) {
    timers.remove(body);
  }

  @Override
  public void portChanged(int port, RackPort before, RackPort now) {
    if (rack.outbox.reportsSteps) {
      scribe.portChanged(port, before, now);
    }
    PortId far = now.peer() == RackPort.NONE ? null : new PortId(now.peer(), now.farPort());
    rack.ports[port].lead(now.inRoutes() ? far : null, false);
    rack.forwarding.forgetRoutes();
    rack.at(rack.nowPicos(), RackEvent.of(rack::reroute));
    rack.outbox.notes.add(
        new Outbox.PortSet(
            rack.nowPicos(),
            new PortId(rack.number, port),
            far,
            !before.names(now.peer(), now.farPort()),
            now.drained()));
  }

  @Override
  public long nowPicos() {
    return rack.nowPicos();
  }

  @Override
  public int randomBelow(int bound) {
    return rack.randomBelow(bound);
  }

  @Override
  public void count(String counter, long amount) {
    rack.outbox.counters.merge(counter, amount, Long::sum);
  }

  @Override
  public void note(String event) {
    if (rack.outbox.reportsSteps) {
      scribe.noted(event);
    }
  }
}
