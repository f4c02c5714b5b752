package org.rotortree.traffic.fabric;

/**
 * Bytes that one host sends to another. Host h is in rack h / hosts.
 *
 * @param source the sender's number
 * @param destination the receiver's
 * @param bytes its size; an empty flow is one packet
 * @param startPicos when the sender has it
 */
public record Flow(int source, int destination, long bytes, long startPicos) implements Arrival {
  /** Refuses a negative figure, and a host that sends to itself. */
  public Flow {
    if (source == destination || (source | destination | bytes | startPicos) < 0) {
      throw new IllegalArgumentException(
          "there can be no flow of %s bytes from host %s to host %s at %s ps"
              .formatted(bytes, source, destination, startPicos));
    }
  }
}
