package org.rotortree.emulator.internal.fabric.run;

import java.util.ArrayList;
import java.util.List;
import org.apache.pekko.actor.NoSerializationVerificationNeeded;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.metrics.internal.fabric.FabricFacts;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.Demand;
import org.rotortree.topology.fabric.RackFlow;
import org.rotortree.topology.internal.fabric.OrderBook;
import org.rotortree.topology.internal.fabric.Orders;

/**
 * Calls a topology's controller each epoch, and passes its orders on. Unlike a rack, a controller
 * sees everything at once.
 */
final class ControllerActor extends FabricActor<ControllerActor.Tick> implements OrderBook.Load {
  private static final int IDLE_EPOCHS = 100;

  /** What it is told. */
  enum Tick implements NoSerializationVerificationNeeded {
    EPOCH
  }

  final OrderBook book;
  private final Racks racks;
  private final Rewiring rewiring;
  private final FlowLedger ledger;
  private List<RackFlow> newFlows = new ArrayList<>();
  private long epochPicos;
  private int idleEpochs = IDLE_EPOCHS;

  ControllerActor(FabricRuntime runtime, Racks racks, Rewiring rewiring, FlowLedger ledger) {
    super(runtime);
    this.racks = racks;
    this.rewiring = rewiring;
    this.ledger = ledger;
    FabricFacts facts = runtime.job.facts();
    book =
        new OrderBook(facts.topology(), runtime.job.wiring(), facts.racks(), facts.ports(), this);
  }

  /**
   * Null for a flow within a rack. Epochs pause while the fabric is idle, as a trace may have hours
   * between flows.
   */
  void flowStarted(@Nullable RackFlow flow, long picos) {
    if (flow != null) {
      newFlows.add(flow);
    }
    if (idleEpochs == IDLE_EPOCHS) {
      awaitEpoch(picos);
    }
    idleEpochs = 0;
  }

  long epochPicos() {
    if (epochPicos == 0) {
      epochPicos = runtime.calling(book.name(), book::epochPicos);
    }
    return epochPicos;
  }

  private void awaitEpoch(long picos) {
    runtime.clock.schedule(Clock.plus(picos, epochPicos()), () -> tell(Tick.EPOCH));
  }

  @Override
  void act(Tick tick) {
    Orders orders = runtime.calling(book.name(), () -> book.call(runtime.clock.nowPicos()));
    if (runtime.ended.isDone()) {
      return;
    }
    runtime.clock.schedule(
        runtime.clock.in(runtime.job.facts().controlDelayPicos()), () -> rewiring.apply(orders));
    idleEpochs += ledger.meter.openFlows() == 0 ? 1 : 0;
    if (idleEpochs < IDLE_EPOCHS) {
      awaitEpoch(runtime.clock.nowPicos());
    }
    runtime.stopIfAsked();
  }

  /**
   * After the last delivery. Its orders are not carried out, but show in the circuits that were
   * asked for.
   */
  void showLastFlows() {
    if (!newFlows.isEmpty()) {
      tell(Tick.EPOCH);
    }
  }

  @Override
  public List<Demand> demands() {
    return ledger.demands();
  }

  @Override
  public List<RackFlow> takeNewFlows() {
    List<RackFlow> taken = newFlows;
    newFlows = new ArrayList<>();
    return taken;
  }

  @Override
  public long queuedBytes(int from, int to) {
    return racks.all[from].queuedBytes(to);
  }

  @Override
  public int litCount(Circuit circuit) {
    return rewiring.circuits.litCount(circuit);
  }

  @Override
  public int failedPorts(int rack) {
    return rewiring.circuits.failedPorts(rack);
  }

  @Override
  public boolean isCut(Circuit circuit) {
    return racks.circuits.noticed().separates(circuit.a(), circuit.b());
  }

  @Override
  public long failureChanges() {
    return rewiring.failureChanges;
  }
}
