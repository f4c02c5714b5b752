package org.rotortree.emulator.internal.flows;

import org.jspecify.annotations.Nullable;
import org.rotortree.metrics.internal.flows.FlowRecord;

/** A flow that has arrived at the source, and has packets to send or in flight. */
public final class OpenFlow {
  final int element;
  final long arrivalPicos;
  long unsentBytes;

  private final long number;
  private final long bytes;
  private final long packets;
  private final long directPicos;
  private long completed;
  private long deliveredPicos = -1;
  private double byteHops;

  OpenFlow(
      long number, int element, long bytes, long packets, long arrivalPicos, long directPicos) {
    this.number = number;
    this.element = element;
    this.bytes = bytes;
    this.packets = packets;
    this.arrivalPicos = arrivalPicos;
    this.directPicos = directPicos;
    unsentBytes = bytes;
  }

  public int element() {
    return element;
  }

  /**
   * Notes a packet that has completed, and returns the flow's record if it was the last to.
   *
   * @param packetDeliveredPicos -1 on an engine without time
   */
  public @Nullable FlowRecord complete(long payloadBytes, int hops, long packetDeliveredPicos) {
    byteHops += (double) payloadBytes * hops;
    deliveredPicos = Math.max(deliveredPicos, packetDeliveredPicos);
    return ++completed < packets
        ? null
        : new FlowRecord(
            number,
            0,
            element,
            bytes,
            packets,
            arrivalPicos,
            deliveredPicos < 0 ? -1 : deliveredPicos - arrivalPicos,
            directPicos,
            byteHops);
  }
}
