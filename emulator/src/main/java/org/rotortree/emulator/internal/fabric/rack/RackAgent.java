package org.rotortree.emulator.internal.fabric.rack;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rotortree.topology.Parameter;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.Demand;
import org.rotortree.topology.fabric.RackContext;
import org.rotortree.topology.fabric.RackLogic;
import org.rotortree.topology.fabric.RackPort;
import org.rotortree.topology.fabric.RackProtocol;
import org.rotortree.topology.internal.ParameterValues;

/**
 * One rack's state machine with its ports, held to the rules of {@link RackContext}. Runs, the
 * checker and the test kit all drive this.
 *
 * @param <M> the protocol's messages
 */
public final class RackAgent<M> implements RackContext<M> {
  /**
   * What lies outside the rack's state machine.
   *
   * @param <M> the protocol's messages
   */
  public interface Outside<M> {
    List<Demand> demands();

    void send(int rack, M body);

    void setTimer(M body, long delayPicos);

    void cancelTimer(M body);

    /** The state machine has drained, undrained or tuned a port. */
    void portChanged(int port, RackPort before, RackPort now);

    default long nowPicos() {
      return 0;
    }

    default int randomBelow(int bound) {
      return 0;
    }

    default void count(String counter, long amount) {}

    default void note(String event) {}
  }

  private final int id;
  private final int racks;
  private final RackPort[] ports;
  private final ParameterValues parameters;
  private final Outside<M> outside;
  private RackLogic<M> logic;

  /** It changes the state machine and the array that it is given. */
  public RackAgent(
      int id,
      int racks,
      RackLogic<M> logic,
      RackPort[] ports,
      ParameterValues parameters,
      Outside<M> outside) {
    this.id = id;
    this.racks = racks;
    this.logic = requireNonNull(logic, "the protocol gave no state machine");
    this.ports = ports;
    this.parameters = parameters;
    this.outside = outside;
  }

  /** By rack, its ports as a wiring's first circuits leave them. */
  public static RackPort[][] firstPorts(List<Circuit> circuits, int racks, int ports) {
    RackPort[][] all = new RackPort[racks][ports];
    Stream.of(all).forEach(own -> Arrays.fill(own, RackPort.UNUSED));
    int[] taken = new int[racks];
    for (Circuit one : circuits) {
      int atA = taken[one.a()]++;
      int atB = taken[one.b()]++;
      all[one.a()][atA] = new RackPort(one.b(), atB, true, false);
      all[one.b()][atB] = new RackPort(one.a(), atA, true, false);
    }
    return all;
  }

  public RackLogic<M> logic() {
    return logic;
  }

  /**
   * A port has been lit, or has gone dark. The state machine hears of it unless its rack is down.
   */
  public void setLit(int port, boolean lit, boolean heard) {
    RackPort before = ports[port];
    if (before.lit() != lit) {
      ports[port] = new RackPort(before.peer(), before.farPort(), lit, before.drained());
      if (heard && lit) {
        logic.onLit(this, port);
      } else if (heard) {
        logic.onDark(this, port);
      }
    }
  }

  /** The rack is back after a crash. */
  public void restart(RackProtocol<M> protocol) {
    logic = logic.afterCrash().orElseGet(protocol::newRack);
    logic.onRestart(this);
  }

  @Override
  public int id() {
    return id;
  }

  @Override
  public int racks() {
    return racks;
  }

  @Override
  public int ports() {
    return ports.length;
  }

  @Override
  public RackPort port(int port) {
    return ports[known("port", port, ports.length)];
  }

  private int known(String noun, int number, int count) {
    if (number < 0 || number >= count) {
      throw new IllegalArgumentException(
          "rack %s named %s %s, and the last is %s".formatted(id, noun, number, count - 1));
    }
    return number;
  }

  @Override
  public <T> T get(Parameter<T> parameter) {
    return parameters.get(parameter);
  }

  @Override
  public List<Demand> demands() {
    return outside.demands();
  }

  @Override
  public long nowPicos() {
    return outside.nowPicos();
  }

  @Override
  public int randomBelow(int bound) {
    return outside.randomBelow(bound);
  }

  @Override
  public void send(int rack, M body) {
    outside.send(known("rack", rack, racks), requireNonNull(body, "a message needs a body"));
  }

  @Override
  public void setTimer(M body, Duration delay) {
    if (delay.isNegative() || delay.toDays() > 100) {
      throw new IllegalArgumentException(
          "a timer's delay must be from 0 to 100 days, not " + delay);
    }
    outside.setTimer(requireNonNull(body, "a timer needs a body"), delay.toNanos() * 1000);
  }

  @Override
  public void cancelTimer(M body) {
    outside.cancelTimer(body);
  }

  @Override
  public void drain(int port) {
    setDrained(port, true);
  }

  @Override
  public void undrain(int port) {
    setDrained(port, false);
  }

  private void setDrained(int port, boolean drained) {
    RackPort before = port(port);
    change(port, new RackPort(before.peer(), before.farPort(), before.lit(), drained));
  }

  @Override
  public void tune(int port, int rack, int farPort) {
    if (rack == id) {
      throw new IllegalArgumentException("rack " + id + " tuned its port " + port + " to itself");
    }
    RackPort now =
        rack == RackPort.NONE
            ? RackPort.UNUSED
            : new RackPort(
                known("rack", rack, racks), known("port", farPort, ports.length), false, false);
    if (port(port).names(now.peer(), now.farPort())) {
      undrain(port);
    } else {
      change(port, now);
    }
  }

  private void change(int port, RackPort now) {
    RackPort before = ports[port];
    if (!before.equals(now)) {
      ports[port] = now;
      outside.portChanged(port, before, now);
    }
  }

  @Override
  public void count(String counter, long amount) {
    outside.count(requireNonNull(counter), amount);
  }

  @Override
  public void note(String event) {
    outside.note(event);
  }
}
