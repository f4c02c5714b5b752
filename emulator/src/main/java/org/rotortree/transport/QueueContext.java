package org.rotortree.transport;

/**
 * What a {@link QueueDiscipline} can do to the packets that it holds. Only rotortree implements
 * this; later releases may add methods.
 */
public interface QueueContext {
  /** The sizes, times and parameters of the run. */
  NetworkFacts network();

  /** The virtual time. */
  long nowPicos();

  /** A number from 0 to just below the bound, from the rack's seeded stream. */
  int randomBelow(int bound);

  /** Sets the packet's congestion mark. */
  void mark(Packet packet);

  /** Cuts a data packet down to its header. The queue still holds it. */
  void trim(Packet packet);

  /** Loses the packet. The queue must forget it. */
  void drop(Packet packet);
}
