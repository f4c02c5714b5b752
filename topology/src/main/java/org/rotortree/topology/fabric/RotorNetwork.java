package org.rotortree.topology.fabric;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.rotortree.topology.Parameter;

/**
 * After Opera (Mellette et al., NSDI 2020). The switches follow a schedule, whatever the traffic.
 */
final class RotorNetwork implements Topology {
  static final Parameter<Long> BULK =
      Parameter.bytes("bulk", 15_000_000, "Flows of this size or more go by RotorLB.");
  static final Parameter<Long> SLOT =
      Parameter.picos(
          "slot",
          100_000_000,
          "The time between two changes of a schedule; at least 2 reconfiguration delays.");

  @Override
  public String id() {
    return "rotor";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(BULK, SLOT);
  }

  @Override
  public Wiring wire(Site site) {
    Rotation rotation = new Rotation(site);
    long bulk = site.get(BULK);
    return Wiring.of(
            IntStream.range(0, rotation.switches)
                .boxed()
                .flatMap(turn -> rotation.circuits(turn).stream())
                .toList())
        .withController(rotation)
        .withSchedule(
            new Staggered(rotation.matchings, site.racks(), rotation.switches, slotPicos(site)))
        .withBulkRelay(new RotorLb())
        .withRouting(flow -> flow.bytes() >= bulk ? Routing.HELD : site.routing());
  }

  static long slotPicos(Site site) {
    return Math.max(site.get(SLOT), 2 * site.reconfigurationPicos());
  }

  /**
   * Each slot, one port of every rack takes the next matching. If the ports cannot share the
   * matchings equally, a few come twice in a cycle.
   */
  private static final class Staggered implements Schedule {
    private final char[][] matchings;
    private final int racks;
    private final int switches;
    private final long slotPicos;

    Staggered(char[][] matchings, int racks, int switches, long slotPicos) {
      int slots = (matchings.length + switches - 1) / switches * switches;
      this.matchings = Arrays.copyOf(matchings, slots);
      for (int extra = matchings.length; extra < slots; extra++) {
        this.matchings[extra] = matchings[(extra + matchings.length / 2) % matchings.length];
      }
      this.racks = racks;
      this.switches = switches;
      this.slotPicos = slotPicos;
    }

    @Override
    public int slots() {
      return matchings.length;
    }

    @Override
    public long slotPicos() {
      return slotPicos;
    }

    @Override
    public int peer(int slot, int rack, int port) {
      if (port >= switches) {
        return NONE;
      }
      int matching = slot + Math.floorMod(port - slot, switches);
      int partner =
          matchings[matching < matchings.length ? matching : matching - matchings.length][rack];
      return partner < racks ? partner : NONE;
    }

    @Override
    public boolean alwaysConnected() {
      return true;
    }
  }

  /**
   * The same rotation as a controller. Runs follow the schedule; this serves programs that wrap or
   * test the wiring's controller.
   */
  private static final class Rotation implements Controller {
    final int switches;
    private final Site site;
    final char[][] matchings;
    private int oldest;

    Rotation(Site site) {
      this.site = site;
      matchings = RandomMatchings.of(site.racks(), new SplittableRandom(site.seed()));
      switches = Math.min(site.ports(), matchings.length);
    }

    private char[] partners(int turn) {
      return matchings[(oldest + turn) % matchings.length];
    }

    List<Circuit> circuits(int turn) {
      char[] partners = partners(turn);
      return IntStream.range(0, site.racks())
          .filter(rack -> rack < partners[rack] && partners[rack] < site.racks())
          .mapToObj(rack -> new Circuit(rack, partners[rack]))
          .toList();
    }

    @Override
    public long epochPicos() {
      return slotPicos(site);
    }

    @Override
    public void adjust(Epoch epoch) {
      if (switches < matchings.length) {
        circuits(0).forEach(epoch::disconnect);
        circuits(switches).forEach(epoch::connect);
        oldest = (oldest + 1) % matchings.length;
      }
      relayOverIdleCircuits(epoch);
    }

    /**
     * A direction of a circuit would idle if no bulk waits for it, and no other pair has taken it.
     */
    private void relayOverIdleCircuits(Epoch epoch) {
      List<Demand> bulk =
          epoch.demands().stream().filter(demand -> demand.heldFlows() > 0).toList();
      BitSet busy = new BitSet();
      int racks = site.racks();
      bulk.forEach(demand -> busy.set(demand.from() * racks + demand.to()));
      for (Demand demand : bulk) {
        int from = demand.from();
        int to = demand.to();
        int wanted =
            Math.min(demand.heldFlows(), site.hosts()) - epoch.count(new Circuit(from, to));
        for (int turn = 0; turn < switches && wanted > 0; turn++) {
          int via = partners(turn)[from];
          if (via < racks
              && !busy.get(from * racks + via)
              && !busy.get(via * racks + to)
              && epoch.count(new Circuit(via, to)) > 0) {
            busy.set(from * racks + via);
            busy.set(via * racks + to);
            epoch.relay(from, via, to);
            wanted--;
          }
        }
      }
    }
  }
}
