package org.rotortree.protocol;

/**
 * A node's state machine. The engine keeps the node's element and rotor. For the checker, {@code
 * equals} and {@code hashCode} must compare all other state, as a record's do.
 *
 * @param <M> the protocol's messages
 */
public interface NodeLogic<M> {
  /** A message arrived that is neither an offer nor its accept. */
  void onMessage(NodeContext<M> node, Message<M> message);

  /**
   * Whether to accept a neighbour's offer now. An offer waits until the answer is yes, and is asked
   * about again after each of the node's steps. This method must change nothing.
   */
  default boolean accepts(Message<M> offer) {
    return true;
  }

  /** This node accepted an offer and holds the offered element. Its old one is on its way back. */
  default void onSwapped(NodeContext<M> node, Message<M> offer) {}

  /**
   * The neighbour accepted this node's offer, and this node holds the neighbour's old element. The
   * accept carries the offer's body.
   */
  default void onAccepted(NodeContext<M> node, Message<M> accept) {}

  /** An equal state machine that shares nothing mutable. A stateless record returns itself. */
  NodeLogic<M> copy();
}
