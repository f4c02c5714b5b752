package org.rotortree.topology.fabric;

/** Chooses where packets go from one switch. */
@FunctionalInterface
public interface Router {
  /** No rack. */
  int NONE = -1;

  /**
   * The switch to which the packet goes next. If no circuit to it is lit, the packet waits in a
   * queue for that switch.
   *
   * <p>With {@link #NONE}, the packet is kept and shown again when the routes have changed. A
   * packet with a waypoint is also shown in its destination's rack, where that rack's own number
   * delivers it.
   */
  int nextRack(RoutedPacket packet);
}
