package org.rotortree.topology.fabric;

/**
 * What a {@link Router} sees of a packet. Do not keep it. Only rotortree implements this; later
 * releases may add methods.
 */
public interface RoutedPacket {
  /** The number of its flow, from 1. It is 0 for a message between racks. */
  long flow();

  /** The rack in which it ends. */
  int destinationRack();

  /** Whether it carries a payload. */
  boolean isData();

  /** Its size, with the header. */
  int wireBytes();

  /** The circuits that it has crossed. */
  int hops();

  /**
   * The rack that it is to pass first, or {@link Router#NONE}. It is cleared there, and when the
   * packet is trimmed.
   */
  int waypoint();

  /** Its waypoint, or else its destination. */
  default int target() {
    return waypoint() == Router.NONE ? destinationRack() : waypoint();
  }
}
