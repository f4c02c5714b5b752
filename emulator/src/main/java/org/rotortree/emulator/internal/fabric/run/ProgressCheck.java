package org.rotortree.emulator.internal.fabric.run;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rotortree.emulator.internal.fabric.rack.FlowSpec;
import org.rotortree.emulator.internal.fabric.rack.Rack;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.emulator.internal.sim.Outage;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.internal.fabric.FabricFacts;
import org.rotortree.metrics.internal.fabric.PartOutage;
import org.rotortree.topology.internal.fabric.WiringChecks;

/**
 * Looks for flows that can never finish. Where something has failed it gives them up; otherwise
 * they end the run, which names the culprit.
 */
final class ProgressCheck {
  private static final int LOOKS_PER_PATIENCE = 4;
  private static final int PAIRS_NAMED = 4;

  private final FabricRuntime runtime;
  private final Racks racks;
  private final Rewiring rewiring;
  private final FlowLedger ledger;
  private final long patiencePicos;
  // Until then something may still come back.
  private final long settledPicos;
  private boolean looking;

  ProgressCheck(
      FabricRuntime runtime, Racks racks, Rewiring rewiring, FlowLedger ledger, long epochPicos) {
    this.runtime = runtime;
    this.racks = racks;
    this.rewiring = rewiring;
    this.ledger = ledger;
    FabricFacts facts = runtime.job.facts();
    // A rotor may take an epoch for each rack to come round, and a slow link long for each packet,
    // so only a far longer wait is for good.
    double step = Math.max((double) epochPicos, runtime.job.timing().roundTripPicos(1));
    double usual =
        Math.max((double) Picos.PER_SECOND, step * Math.max(1000, 4 * facts.racks()))
            + 2.0
                * ((double) facts.reconfigurationPicos()
                    + (double) facts.controlDelayPicos()
                    + (double) facts.conditions().routeDelayPicos()
                    + (double) runtime.job.failures().detectionPicos());
    patiencePicos =
        runtime.job.giveUpPicos() > 0
            ? runtime.job.giveUpPicos()
            : (long)
                Math.min(
                    Long.MAX_VALUE / 4.0,
                    Math.max(usual, 1000.0 * (double) runtime.job.racks().transport().waitPicos()));
    settledPicos =
        runtime.job.failures().outages().stream()
            .mapToLong(PartOutage::untilPicos)
            .filter(picos -> picos != Outage.NEVER)
            .max()
            .orElse(0);
  }

  void flowStarted(long picos) {
    if (!looking) {
      looking = true;
      runtime.clock.schedule(Clock.plus(picos, patiencePicos), this::look);
    }
  }

  private void look() {
    long longAgo = runtime.clock.nowPicos() - patiencePicos;
    boolean silent = racks.lastDeliveryPicos() <= longAgo;
    boolean failing = !runtime.job.failures().isEmpty();
    // A flow that others only starve may still finish.
    List<StartedFlow> stuck =
        settledPicos > longAgo
            ? List.of()
            : ledger.all().stream()
                .filter(flow -> flow.activePicos() <= longAgo)
                .filter(
                    flow ->
                        silent
                            || !flow.isOpen()
                            || (flow.isHeld() && racks.circuits.timetable() == null)
                            || !rewiring.connects(flow.from, flow.to))
                .toList();
    List<StartedFlow> awaited =
        stuck.stream().filter(flow -> flow.isOpen() || flow.awaitsAck()).toList();
    if (!failing && !awaited.isEmpty()) {
      throw new RunFailure(cause(awaited));
    }
    stuck.forEach(ledger::giveUp);
    looking = !ledger.all().isEmpty();
    if (looking) {
      runtime.clock.schedule(
          runtime.clock.in(Math.max(1, patiencePicos / LOOKS_PER_PATIENCE)), this::look);
    }
  }

  private String cause(List<StartedFlow> stuck) {
    String patience = Picos.readable(Picos.toSeconds(patiencePicos));
    List<String> pairs =
        stuck.stream()
            .filter(flow -> flow.isHeld() || !rewiring.connects(flow.from, flow.to))
            .map(flow -> "from rack " + rackName(flow.from) + " to rack " + rackName(flow.to))
            .distinct()
            .toList();
    if (pairs.isEmpty()) {
      FlowSpec first = stuck.get(0).spec;
      return "%s, with %s, has not finished flow %s, from host %s to host %s, which has made no progress for %s (see --give-up)"
          .formatted(
              runtime.nameOf(Rack.Callee.TRANSPORT),
              runtime.nameOf(Rack.Callee.ROUTER),
              first.number(),
              Names.printable(runtime.job.supply().label(first.source())),
              Names.printable(runtime.job.supply().label(first.destination())),
              patience);
    }
    if (!runtime.job.facts().controlled()) {
      return "deadlock: flows " + pairs.get(0) + " wait for a circuit that no controller will make";
    }
    return (runtime.job.hasController() ? "the controller of " : "the topology ")
        + Names.printable(runtime.job.facts().topology())
        + " has cut racks off: for "
        + patience
        + " no packet has got "
        + String.join(", or ", pairs.subList(0, Math.min(PAIRS_NAMED, pairs.size())))
        + (pairs.size() > PAIRS_NAMED
            ? ", or between " + (pairs.size() - PAIRS_NAMED) + " more pairs"
            : "")
        + apart();
  }

  private String rackName(int rack) {
    return Names.printable(runtime.job.facts().names().ofSwitch(rack));
  }

  /** The racks outside the largest group that lit circuits connect. */
  private String apart() {
    int count = runtime.job.facts().racks();
    Map<Integer, List<Integer>> groups =
        IntStream.range(0, count)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    rack ->
                        IntStream.range(0, rack)
                            .filter(lower -> rewiring.connects(rack, lower))
                            .findFirst()
                            .orElse(rack)));
    Set<Integer> largest =
        Set.copyOf(Collections.max(groups.values(), Comparator.comparingInt(List::size)));
    int[] others = IntStream.range(0, count).filter(rack -> !largest.contains(rack)).toArray();
    return others.length == 0
        ? ""
        : "; no lit path leads to " + WiringChecks.named(others, this::rackName);
  }
}
