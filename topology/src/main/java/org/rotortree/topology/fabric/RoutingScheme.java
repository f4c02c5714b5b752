package org.rotortree.topology.fabric;

import java.util.List;
import org.rotortree.topology.Parameter;

/**
 * A way to route packets, which {@code --routing} names. One instance serves many runs and threads,
 * so it must keep no state. A plug-in lists its class in {@code
 * META-INF/services/org.rotortree.topology.fabric.RoutingScheme}.
 */
public interface RoutingScheme {
  /** The name that {@code --routing} takes. */
  String id();

  /** One switch's router, which may keep state. */
  Router newRouter(RoutingView rack);

  /** What {@code --param} can set. Read one with {@link RoutingView#get}. */
  default List<Parameter<?>> parameters() {
    return List.of();
  }

  /**
   * The most shortest paths that it chains into one packet's way. Default windows allow for that.
   */
  default int legs() {
    return 1;
  }
}
