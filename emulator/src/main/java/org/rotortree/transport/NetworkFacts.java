package org.rotortree.transport;

import org.rotortree.topology.Parameter;

/**
 * What a transport may know of the network in advance. Only rotortree implements this; later
 * releases may add methods.
 */
public interface NetworkFacts {
  /** The value that the user gave one of the transport's parameters, or else its default. */
  <T> T get(Parameter<T> parameter);

  /** The most payload that a packet carries. */
  int mtuBytes();

  /** The size of each header, and so of a control packet. */
  int headerBytes();

  /** The time in which a host sends a full packet. */
  long packetPicos();

  /** A round trip over a long path of the idle fabric, with {@link #waitPicos}. */
  long roundTripPicos();

  /** How long a packet and its answer may wait for a schedule's circuits; 0 where none waits. */
  long waitPicos();

  /** The value of {@code --first-window}, in packets. */
  long firstWindow();

  /** The value of {@code --queue}. */
  long queueBytes();
}
