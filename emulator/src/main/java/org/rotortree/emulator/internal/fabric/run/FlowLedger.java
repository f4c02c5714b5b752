package org.rotortree.emulator.internal.fabric.run;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.fabric.circuits.FailureState;
import org.rotortree.emulator.internal.fabric.rack.FlowSpec;
import org.rotortree.emulator.internal.fabric.rack.Notice;
import org.rotortree.emulator.internal.fabric.rack.Outbox;
import org.rotortree.emulator.internal.fabric.rack.Rack;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.topology.fabric.Demand;
import org.rotortree.topology.fabric.Routing;
import org.rotortree.traffic.fabric.Flow;

/**
 * The flows that have started. After each window it reads what the racks report of them, in an
 * order that no partitioning changes.
 */
final class FlowLedger {
  private static final Comparator<Outbox.Note> ORDER =
      Comparator.comparingLong(Outbox.Note::picos)
          .thenComparingLong(Outbox.Note::key)
          .thenComparing(note -> note instanceof Outbox.Acknowledged);

  @SuppressWarnings("EnumOrdinal") // The log of mishaps holds only numbers.
  private static final int LAST_LOSS = Outbox.Mishap.DROPPED.ordinal();

  private record Loss(long picos, long link, StartedFlow flow) {}

  private final FabricRuntime runtime;
  private final Racks racks;
  private final Rewiring rewiring;
  private final Long2ObjectLinkedOpenHashMap<StartedFlow> flows =
      new Long2ObjectLinkedOpenHashMap<>();
  private final List<Outbox.Note> notes = new ArrayList<>();
  private final List<Loss> losses = new ArrayList<>();
  final FabricMeter meter;

  FlowLedger(
      FabricRuntime runtime,
      Racks racks,
      Rewiring rewiring,
      Consumer<FabricMeter.Finished> figures) {
    this.runtime = runtime;
    this.racks = racks;
    meter = new FabricMeter(runtime.job, racks, rewiring.accounts, this::open, figures);
    this.rewiring = rewiring;
    pauseIfIdle(0);
  }

  private void pauseIfIdle(long picos) {
    long started = meter.startedFlows;
    if (meter.openFlows() == 0) {
      rewiring.pauseIf(picos, () -> meter.startedFlows == started);
    }
  }

  /** With those that have arrived, and whose senders do not know it yet. */
  Collection<StartedFlow> all() {
    return flows.values();
  }

  Stream<StartedFlow> open() {
    return flows.values().stream().filter(StartedFlow::isOpen);
  }

  /** The routing is null if the flow follows the run's. */
  void start(Flow flow, @Nullable Routing routing, StartedFlow.@Nullable Waiter waiter) {
    requireRoom();
    runtime.workAdded();
    meter.started(flow);
    rewiring.resume(flow.startPicos());
    FlowSpec spec =
        new FlowSpec(
            meter.startedFlows,
            flow.source(),
            flow.destination(),
            flow.bytes(),
            routing,
            waiter != null);
    StartedFlow started =
        new StartedFlow(spec, flow.startPicos(), runtime.job.facts().hosts(), racks, waiter);
    flows.put(spec.number(), started);
    if (started.awaitsAck()) {
      runtime.workAdded();
    }
    racks.tell(
        started.from,
        flow.startPicos(),
        new Notice.Start(spec, started.senderSlot, started.receiver.slot()));
  }

  void requireRoom() {
    runtime.requireRoom(flows.size(), racks.sum(outbox -> outbox.packetsAlive));
  }

  /** Reads what the racks have reported in the window that has passed. */
  void collect() {
    for (Outbox outbox : racks.outboxes) {
      if (!outbox.notes.isEmpty()) {
        notes.addAll(outbox.notes);
        outbox.notes.clear();
      }
    }
    if (!notes.isEmpty()) {
      notes.sort(ORDER);
      for (Outbox.Note note : notes) {
        StartedFlow flow = note instanceof Outbox.Arrived ? flows.get(note.key()) : null;
        if (flow != null) {
          flow.arrivedPicos = note.picos();
        }
      }
    }
    for (Outbox outbox : racks.outboxes) {
      countMishaps(outbox.mishaps);
    }
    if (!losses.isEmpty()) {
      losses.sort(Comparator.comparingLong(Loss::picos).thenComparingLong(Loss::link));
      losses.forEach(loss -> loss.flow().lostAt(loss.link(), loss.picos()));
      losses.clear();
    }
    for (int i = 0; i < notes.size(); i++) {
      act(notes.get(i));
    }
    notes.clear();
  }

  private void countMishaps(LongArrayList log) {
    for (int at = 0; at < log.size(); at += 4) {
      long picos = log.getLong(at);
      int mishap = (int) log.getLong(at + 2);
      meter.mishaps[mishap]++;
      StartedFlow flow = flows.get(log.getLong(at + 1));
      if (flow != null && picos <= flow.arrivedPicos) {
        flow.count(mishap);
        if (mishap <= LAST_LOSS && log.getLong(at + 3) != 0) {
          losses.add(new Loss(picos, log.getLong(at + 3), flow));
        }
      }
    }
    log.clear();
  }

  private void act(Outbox.Note note) {
    if (note instanceof Outbox.PortSet set) {
      rewiring.portSet(set);
      return;
    }
    if (note instanceof Outbox.Stepped stepped) {
      if (runtime.steps != null && !runtime.steps.take(stepped.step())) {
        Stream.of(racks.outboxes).forEach(outbox -> outbox.reportsSteps = false);
      }
      return;
    }
    StartedFlow flow = flows.get(note.key());
    if (flow == null) {
      return;
    }
    StartedFlow.Waiter waiter = flow.waiter;
    if (note instanceof Outbox.Arrived arrived) {
      meter.finished(flow, arrived);
      pauseIfIdle(note.picos());
      if (waiter != null) {
        step(note.picos(), waiter.arrived());
      }
      runtime.workDone();
    } else if (flow.arrivedPicos > note.picos()) {
      throw new RunFailure(
          "%s finished flow %s, from host %s to host %s, before all of it had arrived"
              .formatted(
                  runtime.nameOf(Rack.Callee.TRANSPORT),
                  note.key(),
                  flow.spec.source(),
                  flow.spec.destination()));
    } else {
      flows.remove(note.key());
      long picos =
          Clock.plus(note.picos(), Math.max(1, runtime.job.timing().circuit().latencyPicos()));
      racks.tell(flow.to, picos, new Notice.Close(note.key(), flow.receiver.slot()));
      if (waiter != null && waiter.acknowledged() != null) {
        step(note.picos(), waiter.acknowledged());
        runtime.workDone();
      }
    }
  }

  private void step(long picos, Runnable action) {
    runtime.workAdded();
    runtime.clock.schedule(
        picos,
        () -> {
          action.run();
          runtime.workDone();
        });
  }

  /** Closes both ends of a flow that makes no progress. */
  void giveUp(StartedFlow flow) {
    long number = flow.spec.number();
    flows.remove(number);
    racks.tell(flow.from, runtime.clock.nowPicos(), new Notice.Close(number, flow.senderSlot));
    racks.tell(flow.to, runtime.clock.nowPicos(), new Notice.Close(number, flow.receiver.slot()));
    StartedFlow.Waiter waiter = flow.waiter;
    if (waiter != null && (flow.isOpen() || flow.awaitsAck())) {
      waiter.givenUp().run();
    }
    if (flow.awaitsAck()) {
      runtime.workDone();
    }
    if (flow.isOpen()) {
      meter.givenUp(flow);
      pauseIfIdle(runtime.clock.nowPicos());
      runtime.workDone();
    }
  }

  /** What each rack's hosts have yet to deliver to each other rack. */
  List<Demand> demands() {
    Long2ObjectLinkedOpenHashMap<Demand> pairs = new Long2ObjectLinkedOpenHashMap<>();
    for (StartedFlow flow : flows.values()) {
      if (flow.isOpen() && flow.from != flow.to) {
        pairs.merge(
            FailureState.key(flow.from, flow.to),
            new Demand(flow.from, flow.to, flow.waitingBytes(), 1, flow.isHeld() ? 1 : 0),
            (one, more) ->
                new Demand(
                    one.from(),
                    one.to(),
                    one.waitingBytes() + more.waitingBytes(),
                    one.flows() + 1,
                    one.heldFlows() + more.heldFlows()));
      }
    }
    return new ArrayList<>(pairs.values());
  }
}
