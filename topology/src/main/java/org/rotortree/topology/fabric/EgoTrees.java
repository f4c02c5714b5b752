package org.rotortree.topology.fabric;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rotortree.BadInputException;
import org.rotortree.topology.Parameter;

/** The paper's trees in one network of bounded degree, after ReNets (Avin and Schmid, 2021). */
final class EgoTrees implements Topology {
  static final Parameter<Integer> TREE_DEPTH =
      Parameter.whole("tree-depth", 3, 1, 10, "The levels of each source's tree.");
  static final Parameter<Integer> SWAP_COST =
      Parameter.whole(
          "swap-cost",
          1,
          0,
          100_000_000,
          "The cost of a swap, in hops, that the trees' algorithm assumes.");
  static final Parameter<Boolean> FILL =
      Parameter.flag("fill", false, "Lend the ports that no tree takes to a random graph.");
  private static final double HALF_LIFE_PICOS = 1e10;

  @Override
  public String id() {
    return "ego-trees";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        TREE_DEPTH, SWAP_COST, FILL, HybridController.STATIC_PORTS, HybridController.EPOCH);
  }

  @Override
  public boolean usesAlgorithm() {
    return true;
  }

  @Override
  public Wiring wire(Site site) {
    if (site.get(HybridController.STATIC_PORTS) < Math.min(2, site.racks() - 1)) {
      throw new BadInputException(
          "it takes 2 static-ports to connect the racks that no tree holds");
    }
    Forest forest = new Forest(site);
    return Wiring.of(forest.withFixed(forest.filling)).withController(forest);
  }

  private static final class Forest extends HybridController {
    final List<Circuit> filling = site.get(FILL) ? randomDynamic() : List.of();
    private final Map<Integer, SourceTree> trees = new LinkedHashMap<>();
    private long lastPicos;

    Forest(Site site) {
      super(site);
    }

    @Override
    public void adjust(Epoch epoch) {
      // All trees fade alike, so their order changes only with a request.
      if (!failuresChanged(epoch) && epoch.newFlows().isEmpty()) {
        return;
      }
      double kept = StrictMath.pow(0.5, (double) (epoch.nowPicos() - lastPicos) / HALF_LIFE_PICOS);
      lastPicos = epoch.nowPicos();
      trees.values().forEach(tree -> tree.recentBytes *= kept);
      for (RackFlow flow : epoch.newFlows()) {
        trees.computeIfAbsent(flow.from(), this::newTree).request(flow);
      }
      int[] used = failedPorts(epoch);
      Set<Circuit> dynamic = new LinkedHashSet<>();
      // A tree that is wired counts double, so that two sources of like weight do not take turns.
      for (SourceTree tree :
          trees.values().stream()
              .sorted(Comparator.comparingDouble(one -> -one.recentBytes * (one.wired ? 2 : 1)))
              .toList()) {
        tree.wired = addWhole(tree.edges(), dynamic, used, epoch);
      }
      filling.stream()
          .filter(circuit -> !dynamic.contains(circuit) && fits(circuit, used, epoch))
          .forEach(dynamic::add);
      epoch.rewire(withFixed(dynamic));
    }

    private SourceTree newTree(int source) {
      int levels = site.get(TREE_DEPTH);
      return new SourceTree(source, site.newTree(source, levels - 1, site.get(SWAP_COST)), levels);
    }

    /** Trees share an edge that both have. */
    private boolean addWhole(List<Circuit> edges, Set<Circuit> dynamic, int[] used, Epoch epoch) {
      List<Circuit> added = new ArrayList<>();
      for (Circuit edge : edges) {
        if (!dynamic.contains(edge)) {
          if (!fits(edge, used, epoch)) {
            for (Circuit undone : added) {
              used[undone.a()]--;
              used[undone.b()]--;
            }
            return false;
          }
          added.add(edge);
        }
      }
      dynamic.addAll(added);
      return true;
    }
  }
}
