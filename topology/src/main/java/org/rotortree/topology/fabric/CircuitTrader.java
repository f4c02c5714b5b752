package org.rotortree.topology.fabric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The controller of {@link Adaptive}. It trades two cheap circuits for a valuable one and one
 * between the ports left over, so no port idles.
 */
final class CircuitTrader implements Controller {
  /** How much more than each circuit that it replaces a new one must be worth. */
  private static final double MARGIN = 1.5;

  /** About how many circuits a flow crosses if it has none of its own. */
  private static final double HOPS = 3;

  private static final int NONE = -1;

  private final Site site;
  private final double leastWorth;
  private final RecentDemand demand;
  // By rack, the far ends of its circuits outside the ring.
  private final List<List<Integer>> loose = new ArrayList<>();

  private long failureChanges;

  /** What one more circuit would be worth to a pair. */
  private record Bid(Circuit pair, double worth) {}

  CircuitTrader(Site site, List<Circuit> outsideRing) {
    this.site = site;
    leastWorth =
        Math.max(
            RecentDemand.HEAD_BYTES,
            site.get(Adaptive.PAYBACK) * site.bytesIn(site.reconfigurationPicos()));
    demand = new RecentDemand(site.racks(), site.get(Adaptive.MEMORY));
    IntStream.range(0, site.racks()).forEach(rack -> loose.add(new ArrayList<>()));
    outsideRing.forEach(this::note);
  }

  private void note(Circuit circuit) {
    loose.get(circuit.a()).add(circuit.b());
    loose.get(circuit.b()).add(circuit.a());
  }

  @Override
  public void adjust(Epoch epoch) {
    if (failureChanges != epoch.failureChanges()) {
      failureChanges = epoch.failureChanges();
      repair(epoch);
    }
    List<Demand> open = epoch.demands();
    List<Bid> bids = new ArrayList<>();
    for (RecentDemand.Pair pair : demand.update(epoch.nowPicos(), epoch.newFlows(), open)) {
      // A flow fills one circuit at most, and so does a host.
      int most = Math.max(1, Math.min(pair.flows, site.hosts()));
      for (int nth = epoch.count(pair.circuit) + 1;
          nth <= most && demand.bytes(pair) / nth >= leastWorth;
          nth++) {
        bids.add(new Bid(pair.circuit, demand.bytes(pair) / nth));
      }
    }
    bids.sort(Comparator.comparingDouble(bid -> -bid.worth()));
    bids.forEach(bid -> trade(bid, epoch));
    if (site.get(Adaptive.RESERVE)) {
      reserve(open, epoch);
    }
  }

  /**
   * Gives up the circuits that cannot work, and joins the working ports that are left over. The
   * ring keeps its ports.
   */
  private void repair(Epoch epoch) {
    for (int rack = 0; rack < site.racks(); rack++) {
      for (int far : List.copyOf(loose.get(rack))) {
        if (epoch.isCut(new Circuit(rack, far))) {
          drop(rack, far, epoch);
        }
      }
      while (sparePorts(rack, epoch) < 0 && !loose.get(rack).isEmpty()) {
        drop(rack, cheapest(rack, NONE, NONE, Double.MAX_VALUE, epoch), epoch);
      }
    }
    for (int rack = 0; rack < site.racks(); rack++) {
      for (int far = site.racks() - 1; far > rack && sparePorts(rack, epoch) > 0; far--) {
        Circuit circuit = new Circuit(rack, far);
        if (sparePorts(far, epoch) > 0 && epoch.count(circuit) == 0 && !epoch.isCut(circuit)) {
          epoch.connect(circuit);
          note(circuit);
        }
      }
    }
  }

  private static int sparePorts(int rack, Epoch epoch) {
    return epoch.freePorts(rack) - epoch.failedPorts(rack);
  }

  private void trade(Bid bid, Epoch epoch) {
    int a = bid.pair().a();
    int c = bid.pair().b();
    int b = cheapest(a, c, NONE, bid.worth() / MARGIN, epoch);
    int d = b == NONE ? NONE : cheapest(c, a, b, bid.worth() / MARGIN, epoch);
    if (d != NONE && !epoch.isCut(bid.pair()) && !epoch.isCut(new Circuit(b, d))) {
      drop(a, b, epoch);
      drop(c, d, epoch);
      for (Circuit made : List.of(bid.pair(), new Circuit(b, d))) {
        epoch.connect(made);
        note(made);
      }
    }
  }

  /** The far end of a rack's cheapest circuit below a price, but for two racks. */
  private int cheapest(int rack, int excluded, int alsoExcluded, double below, Epoch epoch) {
    int found = NONE;
    double least = below;
    for (int far : loose.get(rack)) {
      Circuit circuit = new Circuit(rack, far);
      double worth = demand.bytes(circuit) / epoch.count(circuit);
      if (far != excluded && far != alsoExcluded && worth < least) {
        least = worth;
        found = far;
      }
    }
    return found;
  }

  private void drop(int rack, int far, Epoch epoch) {
    loose.get(rack).remove(Integer.valueOf(far));
    loose.get(far).remove(Integer.valueOf(rack));
    epoch.disconnect(new Circuit(rack, far));
  }

  /**
   * A large flow keeps a queue at its circuit, which small ones do better to go round. Each rack
   * leaves them the ring, and as many more ports as they need.
   */
  private void reserve(List<Demand> open, Epoch epoch) {
    List<Demand> large = new ArrayList<>();
    double withoutCircuit = 0;
    for (Demand one : open) {
      int count = epoch.count(new Circuit(one.from(), one.to()));
      if (count == 0) {
        withoutCircuit += Math.min(one.flows(), site.hosts());
      } else if (one.waitingBytes() >= RecentDemand.HEAD_BYTES
          && Collections.frequency(loose.get(one.from()), one.to()) == count) {
        large.add(one);
      }
    }
    long most = site.ports() - 2 - Math.round(HOPS * withoutCircuit / site.racks());
    int[] outward = new int[site.racks()];
    int[] inward = new int[site.racks()];
    large.sort(Comparator.comparingLong(one -> -one.waitingBytes()));
    for (Demand one : large) {
      int count = epoch.count(new Circuit(one.from(), one.to()));
      if (Math.max(outward[one.from()], inward[one.to()]) + count <= most) {
        epoch.reserve(one.from(), one.to());
        outward[one.from()] += count;
        inward[one.to()] += count;
      }
    }
  }
}
