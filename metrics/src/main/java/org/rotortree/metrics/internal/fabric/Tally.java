package org.rotortree.metrics.internal.fabric;

import org.rotortree.internal.Picos;
import org.rotortree.metrics.internal.flows.PacketCounts;

/**
 * A fabric's counts from its start until one moment. They include the warm-up.
 *
 * @param offeredBytes those of the flows that have started
 * @param failedBytes what flows that were given up had left
 * @param packets the data packets that were delivered
 * @param hops the circuits that those crossed
 * @param completionPicos summed over the finished flows
 * @param slowdowns likewise
 */
public record Tally(
    long picos,
    long startedFlows,
    long finishedFlows,
    long offeredBytes,
    long deliveredBytes,
    long failedBytes,
    long packets,
    long hops,
    PacketCounts counts,
    long circuitChanges,
    double completionPicos,
    double slowdowns) {
  public static final Tally ZERO = new Tally(0, 0, 0, 0, 0, 0, 0, 0, PacketCounts.NONE, 0, 0, 0);

  public long waitingBytes() {
    return offeredBytes - deliveredBytes - failedBytes;
  }

  /** What happened in between. */
  Tally since(Tally earlier) {
    return new Tally(
        picos - earlier.picos,
        startedFlows - earlier.startedFlows,
        finishedFlows - earlier.finishedFlows,
        offeredBytes - earlier.offeredBytes,
        deliveredBytes - earlier.deliveredBytes,
        failedBytes - earlier.failedBytes,
        packets - earlier.packets,
        hops - earlier.hops,
        counts.minus(earlier.counts),
        circuitChanges - earlier.circuitChanges,
        completionPicos - earlier.completionPicos,
        slowdowns - earlier.slowdowns);
  }

  double bitsPerSecond(long bytes) {
    return picos == 0 ? 0 : 8.0 * (double) bytes / Picos.toSeconds(picos);
  }

  double meanHops() {
    return (double) hops / (double) Math.max(1, packets);
  }
}
