package org.rotortree.transport;

/** The sending end of one flow. */
public interface Sender {
  /** Comes once, before all else. */
  void onStart();

  /** A control packet from the receiver has arrived. */
  void onPacket(Packet packet);

  /**
   * The host's link is free, as {@link SenderContext#requestLink} asked. A packet that is sent now
   * does not wait.
   */
  default void onLinkFree() {}
}
