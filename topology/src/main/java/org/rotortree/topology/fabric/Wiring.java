package org.rotortree.topology.fabric;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The circuits that are lit as a run starts, and what else a topology decides. It is immutable. */
public final class Wiring {
  private final List<Circuit> circuits;
  // A method sets these only in the copy that it returns.
  private int switches;
  private @Nullable Controller controller;
  private @Nullable Function<RackFlow, Routing> routing;
  private @Nullable Schedule schedule;
  private @Nullable RoutingScheme defaultRouting;
  private @Nullable BulkRelay bulkRelay;
  private @Nullable RackProtocol<?> protocol;

  private Wiring(List<Circuit> circuits) {
    this.circuits = circuits;
  }

  private Wiring with(Consumer<Wiring> change) {
    Wiring copy = new Wiring(circuits);
    copy.switches = switches;
    copy.controller = controller;
    copy.routing = routing;
    copy.schedule = schedule;
    copy.defaultRouting = defaultRouting;
    copy.bulkRelay = bulkRelay;
    copy.protocol = protocol;
    change.accept(copy);
    return copy;
  }

  /** Without a controller, they must connect all racks. */
  public static Wiring of(Collection<Circuit> circuits) {
    return new Wiring(List.copyOf(circuits));
  }

  /** Circuits that follow a schedule, whose cycle must connect all racks. */
  public static Wiring of(Schedule schedule) {
    return of(List.of()).withSchedule(schedule);
  }

  /**
   * Adds switches without hosts, which are numbered after the racks. Each has as many ports as it
   * has circuits here.
   */
  public Wiring withSwitches(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("there cannot be " + count + " switches");
    }
    return with(copy -> copy.switches = count);
  }

  /** Lets a controller change the circuits, in place of any schedule. It serves this run alone. */
  public Wiring withController(Controller own) {
    return with(
        copy -> {
          copy.controller = requireNonNull(own);
          copy.schedule = null;
          copy.protocol = null;
        });
  }

  /** A run then follows the schedule, and uses neither {@link #circuits} nor a controller. */
  public Wiring withSchedule(Schedule own) {
    return with(copy -> copy.schedule = requireNonNull(own));
  }

  /**
   * Lets the racks change the circuits among themselves, in place of any controller or schedule.
   * The first circuits must connect them.
   */
  public Wiring withProtocol(RackProtocol<?> own) {
    return with(
        copy -> {
          copy.protocol = requireNonNull(own);
          copy.controller = null;
          copy.schedule = null;
        });
  }

  /** Chooses each flow's routing as it starts, in place of {@code --routing}. */
  public Wiring withRouting(Function<RackFlow, Routing> choice) {
    return with(copy -> copy.routing = requireNonNull(choice));
  }

  /** The routing that holds unless the user gives {@code --routing}. */
  public Wiring withDefaultRouting(RoutingScheme scheme) {
    return with(copy -> copy.defaultRouting = requireNonNull(scheme));
  }

  /**
   * Lets held flows on a schedule take two hops. Without it, they wait for a circuit to their rack.
   */
  public Wiring withBulkRelay(BulkRelay relay) {
    return with(copy -> copy.bulkRelay = requireNonNull(relay));
  }

  /** The first circuits. */
  public List<Circuit> circuits() {
    return circuits;
  }

  /** The number of switches without hosts. */
  public int switches() {
    return switches;
  }

  /** Empty for a static network. */
  public Optional<Controller> controller() {
    return Optional.ofNullable(controller);
  }

  /** Empty if {@code --routing} holds for every flow. */
  public Optional<Function<RackFlow, Routing>> routing() {
    return Optional.ofNullable(routing);
  }

  /** Empty unless the circuits follow a schedule. */
  public Optional<Schedule> schedule() {
    return Optional.ofNullable(schedule);
  }

  /** Empty if the transport's default routing holds. */
  public Optional<RoutingScheme> defaultRouting() {
    return Optional.ofNullable(defaultRouting);
  }

  /** Empty unless the racks rewire among themselves. */
  public Optional<RackProtocol<?>> protocol() {
    return schedule == null ? Optional.ofNullable(protocol) : Optional.empty();
  }

  /** Empty if held flows on a schedule take one hop. */
  public Optional<BulkRelay> bulkRelay() {
    return Optional.ofNullable(bulkRelay);
  }
}
