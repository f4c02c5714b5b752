package org.rotortree.transport;

/** What a {@link Sender} can do. Only rotortree implements this; later releases may add methods. */
public interface SenderContext extends FlowContext {
  /** Puts one of the flow's packets, numbered from 0, into the queue of the host's link. */
  void send(long number, long value, long stamp);

  /** Asks for one call of {@link Sender#onLinkFree}. The flows of a host that ask take turns. */
  void requestLink();

  /**
   * Closes the flow, once the sender knows that all of it has arrived. If it has not, the run
   * fails.
   */
  void finish();
}
