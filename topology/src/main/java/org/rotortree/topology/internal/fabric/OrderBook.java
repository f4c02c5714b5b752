package org.rotortree.topology.internal.fabric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.internal.UserCodeFailure;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.Controller;
import org.rotortree.topology.fabric.Demand;
import org.rotortree.topology.fabric.Epoch;
import org.rotortree.topology.fabric.RackFlow;
import org.rotortree.topology.fabric.Wiring;

/**
 * The circuits that a controller has asked for. It calls the controller, and holds it to the ports.
 */
public final class OrderBook {
  /** What a controller sees of the traffic and of failures. */
  public interface Load {
    List<Demand> demands();

    /** Those since the last time this was asked. */
    List<RackFlow> takeNewFlows();

    long queuedBytes(int from, int to);

    int litCount(Circuit circuit);

    int failedPorts(int rack);

    boolean isCut(Circuit circuit);

    long failureChanges();
  }

  private final Controller controller;
  private final String name;
  private final Load load;
  private final int racks;
  private final int[] ports;
  private final int[] used;
  private final Map<Circuit, Integer> counts = new LinkedHashMap<>();

  public OrderBook(String topology, Wiring wiring, int racks, int portsPerRack, Load load) {
    controller = wiring.controller().orElseThrow();
    name = "the controller of " + Names.printable(topology);
    this.load = load;
    this.racks = racks;
    used = WiringChecks.portsUsed(wiring, racks);
    ports = used.clone();
    Arrays.fill(ports, 0, racks, portsPerRack);
    wiring.circuits().forEach(circuit -> counts.merge(circuit, 1, Integer::sum));
  }

  /** What messages call the controller. */
  public String name() {
    return name;
  }

  public List<Circuit> circuits() {
    return listed(counts, 1);
  }

  /** Each circuit as often as its count, if that has this sign. */
  private static List<Circuit> listed(Map<Circuit, Integer> counts, int sign) {
    List<Circuit> circuits = new ArrayList<>();
    counts.forEach(
        (circuit, count) -> {
          for (int i = sign * count; i > 0; i--) {
            circuits.add(circuit);
          }
        });
    return circuits;
  }

  public long epochPicos() {
    return asController(
        "as it started",
        () -> {
          long picos = controller.epochPicos();
          if (picos < 1000) {
            throw new IllegalArgumentException(
                "an epoch must last a nanosecond at least, not " + picos + " ps");
          }
          return picos;
        });
  }

  public Orders call(long nowPicos) {
    Call call = new Call(nowPicos, load.takeNewFlows());
    return asController(
        "at " + Picos.readable(Picos.toSeconds(nowPicos)),
        () -> {
          controller.adjust(call);
          return call.close();
        });
  }

  private <T> T asController(String when, Supplier<T> step) {
    try {
      return step.get();
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      throw new UserCodeFailure(name, when, e);
    }
  }

  /** One call's view. */
  private final class Call implements Epoch {
    private final long nowPicos;
    private final List<RackFlow> newFlows;
    private final Map<Circuit, Integer> changes = new LinkedHashMap<>();
    private final List<Orders.Relay> relays = new ArrayList<>();
    private final Set<Orders.Direction> reserved = new LinkedHashSet<>();
    private boolean over;

    Call(long nowPicos, List<RackFlow> newFlows) {
      this.nowPicos = nowPicos;
      this.newFlows = newFlows;
    }

    Orders close() {
      List<Circuit> added = listed(changes, 1);
      for (Circuit circuit : added) {
        int end = freePorts(circuit.a()) < 0 ? circuit.a() : circuit.b();
        if (freePorts(end) < 0) {
          throw new BadInputException(
              "it asked for "
                  + used[end]
                  + " circuits at "
                  + (end < racks ? "rack " : "switch ")
                  + end
                  + ", which has "
                  + ports[end]
                  + " ports");
        }
      }
      over = true;
      return new Orders(listed(changes, -1), added, relays, reserved);
    }

    @Override
    public long nowPicos() {
      return nowPicos;
    }

    @Override
    public List<Circuit> circuits() {
      return OrderBook.this.circuits();
    }

    @Override
    public int count(Circuit circuit) {
      return counts.getOrDefault(circuit, 0);
    }

    @Override
    public int freePorts(int rack) {
      return ports[known(rack)] - used[rack];
    }

    @Override
    public int litCount(Circuit circuit) {
      return load.litCount(circuit);
    }

    @Override
    public int failedPorts(int rack) {
      return load.failedPorts(known(rack));
    }

    @Override
    public boolean isCut(Circuit circuit) {
      return load.isCut(circuit);
    }

    @Override
    public long failureChanges() {
      return load.failureChanges();
    }

    @Override
    public List<Demand> demands() {
      return load.demands();
    }

    @Override
    public List<RackFlow> newFlows() {
      return newFlows;
    }

    @Override
    public long queuedBytes(int from, int to) {
      return load.queuedBytes(known(from), known(to));
    }

    @Override
    public void connect(Circuit circuit) {
      change(circuit, 1);
    }

    @Override
    public void disconnect(Circuit circuit) {
      if (count(circuit) == 0) {
        throw new IllegalArgumentException("there is no circuit " + circuit + " to give up");
      }
      change(circuit, -1);
    }

    @Override
    public void rewire(Collection<Circuit> wanted) {
      Map<Circuit, Integer> more = new LinkedHashMap<>();
      wanted.forEach(circuit -> more.merge(circuit, 1, Integer::sum));
      counts.forEach((circuit, count) -> more.merge(circuit, -count, Integer::sum));
      more.values().removeIf(difference -> difference == 0);
      more.forEach(this::change);
    }

    private void change(Circuit circuit, int by) {
      used[known(circuit.b())] += by;
      used[circuit.a()] += by;
      changes.merge(circuit, by, Integer::sum);
      counts.merge(circuit, by, (count, more) -> count + more == 0 ? null : count + more);
    }

    @Override
    public void relay(int from, int via, int to) {
      relays.add(new Orders.Relay(known(from), known(via), known(to)));
    }

    @Override
    public void reserve(int from, int to) {
      if (known(from) != known(to)) {
        reserved.add(new Orders.Direction(from, to));
      }
    }

    private int known(int number) {
      if (over) {
        throw new IllegalStateException("this epoch is over; use the one that adjust was given");
      }
      if (number < 0 || number >= used.length) {
        throw new IllegalArgumentException(
            "there is no switch " + number + "; the last is " + (used.length - 1));
      }
      return number;
    }
  }
}
