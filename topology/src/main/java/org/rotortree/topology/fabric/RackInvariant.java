package org.rotortree.topology.fabric;

import java.util.function.Predicate;

/**
 * A rule of a rack protocol's own.
 *
 * @param name what a violation is called
 * @param onlyAtRest whether it need hold only when no message, timer or change of a circuit is
 *     under way
 * @param holds it must change nothing
 */
public record RackInvariant(String name, boolean onlyAtRest, Predicate<FabricState> holds) {
  /** All racks at one moment. Only rotortree implements this; later releases may add methods. */
  public interface FabricState {
    /** How many racks there are. */
    int racks();

    /** How many ports each has. */
    int ports();

    /** One port, as its rack sees it. */
    RackPort port(int rack, int port);

    /** One rack's state machine. */
    RackLogic<?> logic(int rack);
  }

  /** One that must hold after every step. */
  public static RackInvariant always(String name, Predicate<FabricState> holds) {
    return new RackInvariant(name, false, holds);
  }

  /** One that must hold only at rest. */
  public static RackInvariant atRest(String name, Predicate<FabricState> holds) {
    return new RackInvariant(name, true, holds);
  }
}
