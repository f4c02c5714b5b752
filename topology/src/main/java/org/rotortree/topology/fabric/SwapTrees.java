package org.rotortree.topology.fabric;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.topology.Parameter;
import org.rotortree.topology.Tree;

/**
 * A tree for each of the first racks, on three ports of every rack, which Rotor-Push adjusts. The
 * static ports keep all racks connected.
 */
final class SwapTrees implements Topology {
  static final Parameter<Integer> SOURCES =
      Parameter.whole(
          "sources",
          1,
          1,
          84,
          "How many of the first racks have a tree. Each takes 3 ports of every rack.");
  private static final Parameter<Long> PATIENCE =
      Parameter.picos("patience", 100_000_000, "How long a rack waits for another's answer.");

  /** The messages and timers. */
  sealed interface Step {}

  /**
   * A source's order to a member of its tree. It is repeated until it is answered, and carried out
   * once.
   */
  record Command(int source, long pushDown, long number, Task task) implements Step {}

  /** The rotor is the one that the member had when it was first asked. */
  record Done(int source, long pushDown, long number, boolean rotorRight) implements Step {}

  /** A source's timer for answers that are missing. */
  record Resend() implements Step {}

  /** What a member is told to do. */
  sealed interface Task {}

  /** Say where the rotor points, and flip it. */
  record FollowRotor() implements Task {}

  record Drain(List<Integer> ports) implements Task {}

  /** Tune these ports, take over any rotor, and answer once they are lit. */
  record Tune(Map<Integer, RackPort> ports, @Nullable Boolean rotorRight) implements Task {}

  /**
   * What all racks are built with.
   *
   * @param size the members of each tree
   * @param lightDelay how much longer the answer to a {@link Tune} takes
   */
  record Rules(
      int racks, int sources, int size, int staticPorts, Duration patience, Duration lightDelay)
      implements RackProtocol<Step> {
    @Override
    public RackLogic<Step> newRack() {
      return new TreeMember(this);
    }

    @Override
    public String swapOf(Step body) {
      if (body instanceof Command command) {
        return name(command.source(), command.pushDown());
      }
      return body instanceof Done done ? name(done.source(), done.pushDown()) : "";
    }

    private static String name(int source, long pushDown) {
      return "push-down " + pushDown + " of rack " + source;
    }

    /** The racks of a source's first tree, by node, with the source in place 0. */
    List<Integer> firstTree(int source) {
      return IntStream.rangeClosed(0, size).mapToObj(node -> (source + node) % racks).toList();
    }
  }

  /**
   * A time-out as timers take it. It is never zero, so that a repeated message cannot stop time.
   */
  static Duration timeout(long picos) {
    return Duration.ofNanos(Math.max(1, picos / 1000));
  }

  @Override
  public String id() {
    return "swap-trees";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(SOURCES, EgoTrees.TREE_DEPTH, HybridController.STATIC_PORTS, PATIENCE);
  }

  @Override
  public Wiring wire(Site site) {
    int sources = site.get(SOURCES);
    int staticPorts = site.get(HybridController.STATIC_PORTS);
    if (site.racks() < Math.max(3, sources)
        || staticPorts < 2
        || staticPorts >= site.racks()
        || site.ports() < staticPorts + 3 * sources) {
      throw new BadInputException(
          "it needs at least 2 static-ports, more racks than that, a rack for each source, and --ports %s: the static ones and 3 for each source"
              .formatted(Math.max(2, staticPorts) + 3 * sources));
    }
    int size = Tree.size(site.get(EgoTrees.TREE_DEPTH) - 1);
    while (size >= site.racks()) {
      size /= 2;
    }
    return Wiring.of(Topologies.randomGraph(site.racks(), staticPorts, site.seed()))
        .withProtocol(
            new Rules(
                site.racks(),
                sources,
                size,
                staticPorts,
                timeout(site.get(PATIENCE)),
                Duration.ofNanos(site.reconfigurationPicos() / 1000)));
  }
}
