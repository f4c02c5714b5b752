package org.rotortree.transport;

/**
 * What a {@link Receiver} can see. Only rotortree implements this; later releases may add methods.
 */
public interface ReceiverContext extends FlowContext {
  /** The lowest packet that has not arrived; {@link #packets} if all have. */
  long firstMissing();

  /** Whether every packet has arrived. */
  default boolean isComplete() {
    return firstMissing() == packets();
  }
}
