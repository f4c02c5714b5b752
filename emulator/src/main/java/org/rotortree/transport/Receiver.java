package org.rotortree.transport;

/** The receiving end of one flow. It lives until the sender has finished. */
public interface Receiver {
  /**
   * Data, a trimmed packet, or a control packet from the sender has arrived. The fabric has already
   * counted it.
   */
  void onPacket(Packet packet);
}
