package org.rotortree.testkit;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.rotortree.emulator.internal.fabric.rack.RackAgent;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.Demand;
import org.rotortree.topology.fabric.RackFlow;
import org.rotortree.topology.fabric.RackPort;
import org.rotortree.topology.fabric.RackProtocol;
import org.rotortree.topology.internal.ParameterValues;

/**
 * One rack of a rack protocol, without packets or a clock. The test plays all other racks and the
 * optical switch. Not thread-safe.
 *
 * <pre>{@code
 * RackKit<Step> kit = RackKit.start(new MyProtocol(), 0, 4, 3, Topologies.randomGraph(4, 3, 1));
 * kit.flowTo(2, 1_000_000);
 * assertEquals(List.of(new RackKit.Letter<>(2, new Request())), kit.takeSent());
 * }</pre>
 *
 * @param <M> the protocol's messages
 */
public final class RackKit<M> {
  /**
   * A message that the rack has sent.
   *
   * @param <M> the protocol's messages
   * @param to the rack that it is for
   * @param body what it says
   */
  public record Letter<M>(int to, M body) {}

  private final RackProtocol<M> protocol;
  private final RackAgent<M> agent;
  private final List<Letter<M>> sent = new ArrayList<>();
  private final Set<M> timers = new LinkedHashSet<>();
  private final Map<Integer, Demand> open = new TreeMap<>();
  private final Map<String, Long> counters = new TreeMap<>();

  private RackKit(RackProtocol<M> protocol, int rack, int racks, RackPort[] ports) {
    this.protocol = protocol;
    agent =
        new RackAgent<>(
            rack,
            racks,
            protocol.newRack(),
            ports,
            ParameterValues.NONE,
            new RackAgent.Outside<>() {
              @Override
              public List<Demand> demands() {
                return List.copyOf(open.values());
              }

              @Override
              public void send(int to, M body) {
                sent.add(new Letter<>(to, body));
              }

              @Override
              public void setTimer(M body, long delayPicos) {
                timers.add(body);
              }

              @Override
              public void cancelTimer(M body) {
                timers.remove(body);
              }

              @Override
              public void portChanged(int port, RackPort before, RackPort now) {}

              @Override
              public void count(String counter, long amount) {
                counters.merge(counter, amount, Long::sum);
              }
            });
    agent.logic().onStart(agent);
  }

  /** Starts one of this many racks, among these lit circuits. Parameters have their defaults. */
  public static <M> RackKit<M> start(
      RackProtocol<M> protocol, int rack, int racks, int ports, List<Circuit> circuits) {
    return new RackKit<>(protocol, rack, racks, RackAgent.firstPorts(circuits, racks, ports)[rack]);
  }

  /** One of its hosts begins a flow. All its bytes wait until {@link #finish}. */
  public RackKit<M> flowTo(int rack, long bytes) {
    open.merge(
        rack,
        new Demand(agent.id(), rack, bytes, 1, 0),
        (sum, more) ->
            new Demand(sum.from(), rack, sum.waitingBytes() + bytes, sum.flows() + 1, 0));
    agent.logic().onFlow(agent, new RackFlow(agent.id(), rack, bytes));
    return this;
  }

  /** All its flows to a rack end. */
  public RackKit<M> finish(int rack) {
    open.remove(rack);
    return this;
  }

  /** A message arrives. */
  public RackKit<M> receive(int from, M body) {
    agent.logic().onMessage(agent, from, body);
    return this;
  }

  /**
   * A timer runs out.
   *
   * @throws AssertionError if it is not set
   */
  public RackKit<M> fire(M body) {
    if (!timers.remove(body)) {
      throw new AssertionError("no timer " + body + " is set; those that are: " + timers);
    }
    agent.logic().onTimer(agent, body);
    return this;
  }

  /** A port is lit, or goes dark. */
  public RackKit<M> setLit(int port, boolean lit) {
    agent.setLit(port, lit, true);
    return this;
  }

  /** The rack crashes, and is back at once. */
  public RackKit<M> crash() {
    timers.clear();
    agent.restart(protocol);
    return this;
  }

  /** What it has sent since this was last called. */
  public List<Letter<M>> takeSent() {
    List<Letter<M>> taken = List.copyOf(sent);
    sent.clear();
    return taken;
  }

  /** The bodies of its pending timers. */
  public List<M> timers() {
    return List.copyOf(timers);
  }

  /** One of its ports. */
  public RackPort port(int port) {
    return agent.port(port);
  }

  /** What it has counted. */
  public Map<String, Long> counters() {
    return Map.copyOf(counters);
  }
}
