package org.rotortree.protocol;

/**
 * A message as it arrives. It is immutable, so a state machine may keep it. Only rotortree
 * implements this.
 *
 * @param <M> the protocol's messages
 */
public interface Message<M> {
  /** The neighbour that sent it. */
  int from();

  /** The request that it serves, and whose counts it adds to. */
  Request request();

  /** What the sender said. */
  M body();
}
