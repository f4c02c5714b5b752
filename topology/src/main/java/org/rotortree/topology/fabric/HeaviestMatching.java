package org.rotortree.topology.fabric;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.rotortree.topology.Parameter;

/** Each epoch, the pairs with the most waiting bytes get the ports that are not static. */
final class HeaviestMatching implements Topology {
  @Override
  public String id() {
    return "matching";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(HybridController.STATIC_PORTS, HybridController.EPOCH);
  }

  @Override
  public Wiring wire(Site site) {
    Greedy greedy = new Greedy(site);
    return Wiring.of(greedy.withFixed(greedy.dynamic)).withController(greedy);
  }

  /** A pair's wish for its nth circuit. */
  private record Bid(Circuit pair, int nth, double bytes) {}

  private static final class Greedy extends HybridController {
    List<Circuit> dynamic = randomDynamic();
    private final Map<Circuit, Long> fixedCounts =
        fixed.stream().collect(Collectors.groupingBy(circuit -> circuit, Collectors.counting()));

    Greedy(Site site) {
      super(site);
    }

    @Override
    public void adjust(Epoch epoch) {
      List<Bid> bids = new ArrayList<>();
      for (Demand demand : epoch.demands()) {
        // A flow fills one circuit at most, and so does a host.
        for (int nth = 1; nth <= Math.min(demand.flows(), site.hosts()); nth++) {
          bids.add(
              new Bid(
                  new Circuit(demand.from(), demand.to()),
                  nth,
                  (double) demand.waitingBytes() / nth));
        }
      }
      // Where every wish is granted already, choosing again would give the same circuits.
      if (!failuresChanged(epoch)
          && bids.stream()
              .allMatch(
                  bid ->
                      bid.nth()
                          <= epoch.count(bid.pair()) - fixedCounts.getOrDefault(bid.pair(), 0L))) {
        return;
      }
      bids.sort(Comparator.comparingDouble(bid -> -bid.bytes()));
      int[] used = failedPorts(epoch);
      List<Circuit> chosen = new ArrayList<>();
      Map<Circuit, Integer> granted = new HashMap<>();
      for (Bid bid : bids) {
        if (granted.getOrDefault(bid.pair(), 0) < bid.nth() && fits(bid.pair(), used, epoch)) {
          chosen.add(bid.pair());
          granted.merge(bid.pair(), 1, Integer::sum);
        }
      }
      // A circuit whose ports nobody wants stays, and carries flows of several hops.
      for (Circuit old : dynamic) {
        if (granted.merge(old, -1, Integer::sum) < 0 && fits(old, used, epoch)) {
          chosen.add(old);
        }
      }
      dynamic = chosen;
      epoch.rewire(withFixed(dynamic));
    }
  }
}
