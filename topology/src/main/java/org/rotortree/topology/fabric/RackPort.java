package org.rotortree.topology.fabric;

/**
 * One of a rack's own ports.
 *
 * @param peer the rack that it names, or {@link #NONE}
 * @param farPort the port that it names there
 * @param lit whether the far port names it too, and their circuit works
 * @param drained whether the rack has taken it out of its routes
 */
public record RackPort(int peer, int farPort, boolean lit, boolean drained) {
  /** The far end of a port that names none. */
  public static final int NONE = -1;

  /** A port that names no other. */
  public static final RackPort UNUSED = new RackPort(NONE, 0, false, false);

  /** Whether the rack sends packets by it. */
  public boolean inRoutes() {
    return lit && !drained;
  }

  /** Whether it names this port of this rack. */
  public boolean names(int rack, int port) {
    return peer == rack && farPort == port;
  }
}
