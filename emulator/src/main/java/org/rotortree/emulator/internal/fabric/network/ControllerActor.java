package org.rotortree.emulator.internal.fabric.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pekko.actor.NoSerializationVerificationNeeded;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.internal.fabric.FabricFacts;
import org.rotortree.topology.fabric.Demand;
import org.rotortree.topology.fabric.RackFlow;
import org.rotortree.topology.internal.fabric.OrderBook;
import org.rotortree.topology.internal.fabric.Orders;
import org.rotortree.topology.internal.fabric.WiringChecks;

/** Calls a topology's controller each epoch, and passes its orders on. */
final class ControllerActor extends FabricActor<ControllerActor.Tick> implements OrderBook.Load {
  private static final int IDLE_EPOCHS = 100;
  private static final int EPOCHS_BETWEEN_LOOKS = 256;
  private static final int PAIRS_NAMED = 4;

  /** What it is told. */
  enum Tick implements NoSerializationVerificationNeeded {
    EPOCH
  }

  final OrderBook book;
  private final CircuitSwitch circuits;
  private List<RackFlow> newFlows = new ArrayList<>();
  private long epochPicos;
  private long epochs;
  private int idleEpochs = IDLE_EPOCHS;

  ControllerActor(FabricRuntime runtime, CircuitSwitch circuits) {
    super(runtime);
    this.circuits = circuits;
    FabricFacts facts = runtime.job.facts();
    book =
        new OrderBook(facts.topology(), runtime.job.wiring(), facts.racks(), facts.ports(), this);
  }

  /**
   * Null for a flow within a rack. Epochs pause while the fabric is idle, as a trace may have hours
   * between flows.
   */
  void flowStarted(@Nullable RackFlow flow) {
    if (flow != null) {
      newFlows.add(flow);
    }
    if (idleEpochs == IDLE_EPOCHS) {
      awaitEpoch();
    }
    idleEpochs = 0;
  }

  private void awaitEpoch() {
    if (epochPicos == 0) {
      epochPicos = runtime.calling(book.name(), book::epochPicos);
    }
    runtime.at(runtime.clock.in(epochPicos), () -> tell(Tick.EPOCH));
  }

  @Override
  void act(Tick tick) {
    Orders orders = runtime.calling(book.name(), () -> book.call(runtime.clock.nowPicos()));
    if (runtime.ended.isDone()) {
      return;
    }
    runtime.at(
        runtime.clock.in(runtime.job.facts().controlDelayPicos()), () -> circuits.apply(orders));
    idleEpochs += runtime.meter.openFlows() == 0 ? 1 : 0;
    if (idleEpochs < IDLE_EPOCHS) {
      awaitEpoch();
    }
    if (++epochs % EPOCHS_BETWEEN_LOOKS == 0) {
      requireProgress();
    }
    runtime.stopIfAsked();
  }

  /** After the last delivery. Its orders are not carried out, but show in the final circuits. */
  void showLastFlows() {
    if (!newFlows.isEmpty()) {
      tell(Tick.EPOCH);
    }
  }

  /**
   * A rotor may take an epoch for each rack to come round, and a slow link long for each packet, so
   * only a far longer wait is for good.
   */
  private void requireProgress() {
    FabricFacts facts = runtime.job.facts();
    double step =
        Math.max(
            (double) epochPicos,
            (double) runtime.fullPicos + (double) runtime.job.link().latencyPicos());
    double patience =
        Math.max((double) Picos.PER_SECOND, step * Math.max(1000, 4 * facts.racks()))
            + 2.0 * (double) (facts.reconfigurationPicos() + facts.controlDelayPicos());
    double longAgo = (double) runtime.clock.nowPicos() - patience;
    List<PairLedger.Pair> stuck =
        runtime.ledger.pairs().stream()
            .filter(pair -> (double) pair.activePicos < longAgo)
            .filter(
                pair ->
                    pair.heldFlows > 0
                        || (double) runtime.meter.lastDeliveryPicos < longAgo
                        || runtime.switches[pair.from].portsTowards(pair.to).length == 0)
            .toList();
    if (!stuck.isEmpty()) {
      throw new RunFailure(
          book.name()
              + " has cut racks off: for "
              + Picos.readable(patience / Picos.PER_SECOND)
              + " no packet has got "
              + stuck.stream()
                  .limit(PAIRS_NAMED)
                  .map(pair -> "from rack " + pair.from + " to rack " + pair.to)
                  .collect(Collectors.joining(", or "))
              + (stuck.size() > PAIRS_NAMED
                  ? ", or between " + (stuck.size() - PAIRS_NAMED) + " more pairs"
                  : "")
              + apart());
    }
  }

  /** The racks outside the largest group that lit circuits connect. */
  private String apart() {
    int racks = runtime.job.facts().racks();
    Map<Integer, List<Integer>> groups =
        IntStream.range(0, racks)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    rack ->
                        IntStream.range(0, rack)
                            .filter(lower -> runtime.switches[rack].portsTowards(lower).length > 0)
                            .findFirst()
                            .orElse(rack)));
    Set<Integer> largest =
        Set.copyOf(Collections.max(groups.values(), Comparator.comparingInt(List::size)));
    int[] others = IntStream.range(0, racks).filter(rack -> !largest.contains(rack)).toArray();
    return others.length == 0 ? "" : "; no lit path leads to " + WiringChecks.named(others);
  }

  @Override
  public List<Demand> demands() {
    List<Demand> demands = new ArrayList<>(runtime.ledger.pairs().size());
    for (PairLedger.Pair pair : runtime.ledger.pairs()) {
      demands.add(new Demand(pair.from, pair.to, pair.waitingBytes, pair.flows, pair.heldFlows));
    }
    return demands;
  }

  @Override
  public List<RackFlow> takeNewFlows() {
    List<RackFlow> taken = newFlows;
    newFlows = new ArrayList<>();
    return taken;
  }

  @Override
  public long queuedBytes(int from, int to) {
    long bytes = 0;
    for (CircuitPort port : runtime.switches[from].ports) {
      bytes += port.peer == runtime.switches[to] ? port.queuedBytes : 0;
    }
    return bytes;
  }
}
