package org.rotortree.topology.fabric;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * The controller of {@link Adaptive}. It trades two cheap circuits for a valuable one and one
 * between the ports left over, so no port idles.
 */
final class CircuitTrader implements Controller {
  /** How much more than each circuit that it replaces a new one must be worth. */
  private static final double MARGIN = 1.5;

  /** About how many circuits a flow crosses if it has none of its own. */
  private static final double HOPS = 3;

  /**
   * The ports of each rack that are never reserved, besides those that flows without a circuit
   * need.
   */
  private static final int SHARED_PORTS = 2;

  private static final int NONE = -1;

  private final Site site;
  private final double leastWorth;
  private final RecentDemand demand;
  private final LitGraph lit;
  private final List<Circuit> first;
  private final Set<Circuit> fixed;

  private long failureChanges;

  /** What one more circuit would be worth to a pair. */
  private record Bid(Circuit pair, double worth) {}

  CircuitTrader(Site site, List<Circuit> first, List<Circuit> fixed) {
    this.site = site;
    this.first = first;
    this.fixed = Set.copyOf(fixed);
    leastWorth = Adaptive.leastWorth(site);
    demand = new RecentDemand(site.racks(), site.hosts(), leastWorth, site.get(Adaptive.MEMORY));
    lit = new LitGraph(site.racks(), first);
  }

  @Override
  public void adjust(Epoch epoch) {
    lit.begin(epoch);
    if (failureChanges != epoch.failureChanges()) {
      failureChanges = epoch.failureChanges();
      repair(epoch);
      if (!connectsLivingRacks(epoch)) {
        // The expander has many paths between any two racks, which trading may have thinned out.
        epoch.rewire(first);
        repair(epoch);
      }
    }
    List<Demand> open = epoch.demands();
    List<Bid> bids = new ArrayList<>();
    for (Circuit pair : demand.update(epoch.nowPicos(), epoch.newFlows(), open)) {
      for (int nth = epoch.count(pair) + 1; demand.worth(pair, nth) >= leastWorth; nth++) {
        bids.add(new Bid(pair, demand.worth(pair, nth)));
      }
    }
    bids.sort(Comparator.comparingDouble(bid -> -bid.worth()));
    bids.forEach(bid -> trade(bid, epoch));
    if (site.get(Adaptive.RESERVE)) {
      reserve(open, epoch);
    }
  }

  /** Gives up the circuits that cannot work, and joins the working ports that are left over. */
  private void repair(Epoch epoch) {
    lit.readAgain(epoch);
    for (Circuit circuit : epoch.circuits()) {
      boolean lacksAPort =
          epoch.count(circuit) > lit.count(circuit)
              && Math.min(sparePorts(circuit.a(), epoch), sparePorts(circuit.b(), epoch)) < 0;
      if (movable(circuit, epoch) && (epoch.isCut(circuit) || lacksAPort)) {
        lit.disconnect(circuit, epoch);
      }
    }
    for (int rack = 0; rack < site.racks(); rack++) {
      for (int far = site.racks() - 1; far > rack && sparePorts(rack, epoch) > 0; far--) {
        Circuit circuit = new Circuit(rack, far);
        if (sparePorts(far, epoch) > 0 && epoch.count(circuit) == 0 && !epoch.isCut(circuit)) {
          lit.connect(circuit, epoch);
        }
      }
    }
  }

  /** Whether they will be connected once all circuits are lit. */
  private boolean connectsLivingRacks(Epoch epoch) {
    List<Circuit> working = epoch.circuits().stream().filter(one -> !epoch.isCut(one)).toList();
    return new LitGraph(site.racks(), working)
        .connects(rack -> epoch.failedPorts(rack) < site.ports());
  }

  private static int sparePorts(int rack, Epoch epoch) {
    return epoch.freePorts(rack) - epoch.failedPorts(rack);
  }

  private boolean movable(Circuit circuit, Epoch epoch) {
    return epoch.count(circuit) > (fixed.contains(circuit) ? 1 : 0);
  }

  private void trade(Bid bid, Epoch epoch) {
    int a = bid.pair().a();
    int c = bid.pair().b();
    int b = cheapest(a, c, NONE, bid.worth() / MARGIN, epoch);
    int d = b == NONE ? NONE : cheapest(c, a, b, bid.worth() / MARGIN, epoch);
    if (d != NONE
        && !epoch.isCut(bid.pair())
        && !epoch.isCut(new Circuit(b, d))
        && lit.canSpare(new Circuit(a, b), new Circuit(c, d))) {
      lit.disconnect(new Circuit(a, b), epoch);
      lit.disconnect(new Circuit(c, d), epoch);
      lit.connect(bid.pair(), epoch);
      lit.connect(new Circuit(b, d), epoch);
    }
  }

  /** The far end of a rack's cheapest circuit below a price, but for two racks. */
  private int cheapest(int rack, int excluded, int alsoExcluded, double below, Epoch epoch) {
    int found = NONE;
    double least = below;
    for (int far : lit.farEnds(rack)) {
      Circuit circuit = new Circuit(rack, far);
      double worth = demand.worth(circuit, epoch.count(circuit));
      if (far != excluded && far != alsoExcluded && worth < least && movable(circuit, epoch)) {
        least = worth;
        found = far;
      }
    }
    return found;
  }

  /**
   * A large flow keeps a queue at its circuit, which small ones do better to go round. Each rack
   * leaves them as many ports as they need.
   */
  private void reserve(List<Demand> open, Epoch epoch) {
    List<Demand> large = new ArrayList<>();
    double withoutCircuit = 0;
    for (Demand one : open) {
      Circuit circuit = new Circuit(one.from(), one.to());
      if (epoch.count(circuit) == 0) {
        withoutCircuit += Math.min(one.flows(), site.hosts());
      } else if (one.waitingBytes() >= RecentDemand.HEAD_BYTES && !fixed.contains(circuit)) {
        large.add(one);
      }
    }
    long most = site.ports() - SHARED_PORTS - Math.round(HOPS * withoutCircuit / site.racks());
    int[] outward = new int[site.racks()];
    int[] inward = new int[site.racks()];
    large.sort(Comparator.comparingLong(one -> -one.waitingBytes()));
    for (Demand one : large) {
      int count = epoch.count(new Circuit(one.from(), one.to()));
      if (Math.max(outward[one.from()], inward[one.to()]) + count <= most
          && lit.reserve(one.from(), one.to(), epoch)) {
        outward[one.from()] += count;
        inward[one.to()] += count;
      }
    }
  }
}
