package org.rotortree.metrics.internal.flows;

import org.jspecify.annotations.Nullable;

/**
 * A flow whose packets have all completed.
 *
 * @param number its position among the flows that share its meter, from 1
 * @param source the host that sent it; 0 in a tree, whose flows have one source
 * @param destination the number by which its traffic knows the rack or host
 * @param completionPicos from its arrival until its last byte reached the rack; -1 on an engine
 *     without time
 * @param directPicos what it takes alone on one direct link, in the same packets
 * @param byteHops each packet's bytes times the links that it crossed, summed
 * @param counts null in a tree, which loses no packet
 */
public record FlowRecord(
    long number,
    int source,
    int destination,
    long bytes,
    long packets,
    long arrivalPicos,
    long completionPicos,
    long directPicos,
    double byteHops,
    @Nullable PacketCounts counts) {
  public FlowRecord(
      long number,
      int source,
      int destination,
      long bytes,
      long packets,
      long arrivalPicos,
      long completionPicos,
      long directPicos,
      double byteHops) {
    this(
        number,
        source,
        destination,
        bytes,
        packets,
        arrivalPicos,
        completionPicos,
        directPicos,
        byteHops,
        null);
  }

  public boolean timed() {
    return completionPicos >= 0;
  }

  public double slowdown() {
    return completionPicos / (double) directPicos;
  }
}
