package org.rotortree.transport;

/**
 * Decides whether a port keeps, marks, trims or drops a packet, and which goes next. A packet that
 * finds the port idle is sent at once, and is not shown to it.
 */
public interface QueueDiscipline {
  /** It must keep the packet, or give it to {@link QueueContext#drop}. */
  void enqueue(Packet packet);

  /** Gives up the packet to send next. It is called only while the queue holds one. */
  Packet dequeue();
}
