package org.rotortree.topology.internal.fabric;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;
import org.rotortree.internal.Picos;
import org.rotortree.internal.Seeds;
import org.rotortree.topology.Algorithm;
import org.rotortree.topology.Parameter;
import org.rotortree.topology.SwapPlan;
import org.rotortree.topology.Tree;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.RequestTree;
import org.rotortree.topology.fabric.Routing;
import org.rotortree.topology.fabric.Schedule;
import org.rotortree.topology.fabric.Site;
import org.rotortree.topology.internal.ArrayTree;
import org.rotortree.topology.internal.ParameterValues;
import org.rotortree.topology.internal.Placements;
import org.rotortree.topology.internal.Rules;

/**
 * A fabric's sizes and timing, and what else topologies may ask. It notes which of the optional
 * settings they did.
 */
public final class FabricSite implements Site {
  /** What not every topology depends on. */
  public enum Extra {
    PODS,
    GRAPH,
    SCHEDULE,
    RECONFIGURATION
  }

  /**
   * The settings.
   *
   * @param schedule makes the file's schedule, given the slot's length that holds unless the file
   *     has one
   * @param parameters the checked texts of {@code --param}
   */
  public record Values(
      int racks,
      int hosts,
      int ports,
      int pods,
      List<Circuit> graph,
      int graphSwitches,
      Optional<LongFunction<Schedule>> schedule,
      Routing routing,
      long seed,
      long bitsPerSecond,
      long reconfigurationPicos,
      Algorithm algorithm,
      Map<String, String> parameters) {}

  private final Values values;
  private final ParameterValues parameters;
  private final Set<Extra> asked = ConcurrentHashMap.newKeySet();

  public FabricSite(Values values) {
    this.values = values;
    parameters = new ParameterValues(values.parameters());
  }

  public boolean wasAsked(Extra extra) {
    return asked.contains(extra);
  }

  @Override
  public int racks() {
    return values.racks();
  }

  @Override
  public int hosts() {
    return values.hosts();
  }

  @Override
  public int ports() {
    return values.ports();
  }

  @Override
  public int pods() {
    asked.add(Extra.PODS);
    return values.pods();
  }

  @Override
  public List<Circuit> graph() {
    asked.add(Extra.GRAPH);
    return values.graph();
  }

  @Override
  public Optional<Schedule> schedule(long slotPicos) {
    asked.add(Extra.SCHEDULE);
    return values.schedule().map(slots -> slots.apply(slotPicos));
  }

  @Override
  public int graphSwitches() {
    return values.graphSwitches();
  }

  @Override
  public Routing routing() {
    return values.routing();
  }

  @Override
  public long seed() {
    return values.seed();
  }

  @Override
  public double bytesIn(long picos) {
    return Picos.toSeconds(picos) * (double) values.bitsPerSecond() / 8;
  }

  @Override
  public long reconfigurationPicos() {
    asked.add(Extra.RECONFIGURATION);
    return values.reconfigurationPicos();
  }

  @Override
  public <T> T get(Parameter<T> parameter) {
    return parameters.get(parameter);
  }

  @Override
  public RequestTree newTree(int source, int depth, long swapCost) {
    Algorithm algorithm = values.algorithm();
    long coins = Seeds.child(Seeds.ofTree(Integer.toString(source), values.seed()), "coins");
    ArrayTree tree =
        new ArrayTree(
            Placements.inOrder(Tree.size(depth)),
            new Rules(
                algorithm,
                algorithm.defaultSwapPlan().orElse(SwapPlan.PAPER),
                1,
                coins,
                swapCost,
                parameters));
    return new RequestTree() {
      @Override
      public void serve(int element) {
        tree.serve(element);
      }

      @Override
      public int elementAt(int node) {
        return tree.elementAt(node);
      }
    };
  }
}
