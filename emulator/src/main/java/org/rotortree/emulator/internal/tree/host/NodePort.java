package org.rotortree.emulator.internal.tree.host;

import org.rotortree.protocol.Request;

/** How a node's doings leave its host. */
public interface NodePort extends HostPort {

  /** For a host that is only looked at. */
  NodePort UNUSED =
      envelope -> {
        throw new IllegalStateException("this node takes no part");
      };

  /** Whether the node's circuits are dark. If so, {@link NodeHost#lit} follows when they light. */
  default boolean awaitsLight() {
    return false;
  }

  /** The node committed to a swap with the sender of this offer. */
  default void swapped(Envelope offer) {}

  default void delivered(TrackedRequest request) {}

  /** The node's element or rotor changed, in a step for this request. */
  default void changed(Request request) {}

  /** The node was told to crash, but must finish a swap first. */
  default void crashDelayed() {}

  /** The node went down, or came back. */
  default void crashedOrRestarted(boolean down) {}

  /** A raw message reached the node while it was down. */
  default void dropped(Envelope envelope) {}

  /** A reliable message reached the node while it was down, and waits for it. */
  default void held(Envelope envelope) {}
}
