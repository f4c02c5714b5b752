package org.rotortree.testkit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.rotortree.BadInputException;
import org.rotortree.emulator.Link;
import org.rotortree.emulator.internal.plan.ParameterChecks;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.LinkProfiles;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.sim.LinkProfile;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.internal.UserCodeFailure;
import org.rotortree.topology.Algorithms;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.Demand;
import org.rotortree.topology.fabric.RackFlow;
import org.rotortree.topology.fabric.Routing;
import org.rotortree.topology.fabric.Site;
import org.rotortree.topology.fabric.Topology;
import org.rotortree.topology.fabric.Wiring;
import org.rotortree.topology.internal.fabric.FabricSite;
import org.rotortree.topology.internal.fabric.OrderBook;
import org.rotortree.topology.internal.fabric.Orders;
import org.rotortree.topology.internal.fabric.WiringChecks;

/**
 * One topology's controller, without packets or a clock. The test says what flows are open, and
 * reads the circuits that it asks for. Its links are {@code opera}'s. Not thread-safe.
 *
 * <pre>{@code
 * ControllerKit kit = ControllerKit.start(Topologies.MATCHING, 8, 2, 4, Map.of());
 * kit.open(0, 5, 1_000_000).epoch();
 * assertTrue(kit.circuits().contains(new Circuit(0, 5)));
 * }</pre>
 */
public final class ControllerKit {
  private final OrderBook book;
  private final Function<RackFlow, Routing> routing;
  private final Map<List<Integer>, Demand> open = new LinkedHashMap<>();
  private final Map<List<Integer>, Long> queued = new HashMap<>();
  private final List<RackFlow> begun = new ArrayList<>();
  private Orders last = new Orders(List.of(), List.of(), List.of(), Set.of());
  private final Map<Integer, Integer> failed = new HashMap<>();
  private List<Circuit> lit = List.of();
  private long failureChanges;
  private long nowPicos;

  private ControllerKit(Topology topology, Site site) {
    Wiring wiring = topology.wire(site);
    WiringChecks.require(wiring, site);
    if (wiring.controller().isEmpty()) {
      throw new BadInputException(topology.id() + " has no controller");
    }
    routing = wiring.routing().orElse(flow -> site.routing());
    book =
        new OrderBook(
            topology.id(),
            wiring,
            site.racks(),
            site.ports(),
            new OrderBook.Load() {
              @Override
              public List<Demand> demands() {
                return List.copyOf(open.values());
              }

              @Override
              public List<RackFlow> takeNewFlows() {
                List<RackFlow> taken = List.copyOf(begun);
                begun.clear();
                return taken;
              }

              @Override
              public long queuedBytes(int from, int to) {
                return queued.getOrDefault(List.of(from, to), 0L);
              }

              @Override
              public int litCount(Circuit circuit) {
                return isCut(circuit) ? 0 : Collections.frequency(lit, circuit);
              }

              @Override
              public int failedPorts(int rack) {
                return failed.getOrDefault(rack, 0);
              }

              @Override
              public boolean isCut(Circuit circuit) {
                return Math.max(failedPorts(circuit.a()), failedPorts(circuit.b())) >= site.ports();
              }

              @Override
              public long failureChanges() {
                return failureChanges;
              }
            });
  }

  /**
   * Wires a fabric, with the seed 1 and {@code rotor-push} for any trees.
   *
   * @param parameters by name, as {@code --param} takes them
   * @throws BadInputException if the topology refuses the sizes, has no controller, or lacks a
   *     parameter
   */
  public static ControllerKit start(
      Topology topology, int racks, int hosts, int ports, Map<String, String> parameters) {
    Settings settings =
        Settings.NONE
            .with(Keys.LINK, Link.OPERA)
            .with(
                Keys.PARAM,
                new Settings.Given(
                    parameters.entrySet().stream().map(Object::toString).toList(),
                    "parameters",
                    false));
    LinkProfile link = LinkProfiles.of(settings);
    return new ControllerKit(
        topology,
        new FabricSite(
            new FabricSite.Values(
                racks,
                hosts,
                ports,
                1,
                List.of(),
                0,
                Optional.empty(),
                Routing.SHORTEST,
                1,
                link.bitsPerSecond(),
                link.reconfigurationPicos(),
                Algorithms.ROTOR_PUSH,
                ParameterChecks.texts(
                    settings, topology.parameters(), topology.id() + " and its controller"))));
  }

  /** A flow between two racks begins. All its bytes wait until {@link #finish}. */
  public ControllerKit open(int from, int to, long bytes) {
    RackFlow flow = new RackFlow(from, to, bytes);
    begun.add(flow);
    open.merge(
        List.of(from, to),
        new Demand(from, to, bytes, 1, routing.apply(flow) == Routing.HELD ? 1 : 0),
        (one, more) ->
            new Demand(
                from,
                to,
                one.waitingBytes() + bytes,
                one.flows() + 1,
                one.heldFlows() + more.heldFlows()));
    return this;
  }

  /** All open flows from one rack to another end. */
  public ControllerKit finish(int from, int to) {
    open.remove(List.of(from, to));
    return this;
  }

  /** Sets what the controller sees queued at one rack for another. */
  public ControllerKit queue(int from, int to, long bytes) {
    queued.put(List.of(from, to), bytes);
    return this;
  }

  /** Sets how many of a rack's ports have failed. With all of them, it has crashed. */
  public ControllerKit failPorts(int rack, int count) {
    failed.put(rack, count);
    failureChanges++;
    return this;
  }

  /**
   * Lets an epoch pass, and calls the controller.
   *
   * @throws AssertionError if it throws, or overdraws a rack's ports
   */
  public ControllerKit epoch() {
    try {
      lit = book.circuits();
      nowPicos += book.epochPicos();
      last = book.call(nowPicos);
      return this;
    } catch (UserCodeFailure e) {
      throw new AssertionError(RunFailure.describe(e), e.getCause());
    }
  }

  /** All that it has asked for and not given up, from the first wiring on. */
  public List<Circuit> circuits() {
    return book.circuits();
  }

  /** What the last call asked for anew. */
  public List<Circuit> added() {
    return List.copyOf(last.added());
  }

  /** What the last call gave up. */
  public List<Circuit> removed() {
    return List.copyOf(last.removed());
  }

  /** The racks through which the last call relays one rack's held flows to another. */
  public List<Integer> relays(int from, int to) {
    return last.relays().stream()
        .filter(relay -> relay.from() == from && relay.to() == to)
        .map(Orders.Relay::via)
        .toList();
  }

  /** Whether the last call reserved this direction. */
  public boolean reserved(int from, int to) {
    return last.reserved().contains(new Orders.Direction(from, to));
  }
}
