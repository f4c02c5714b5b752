package org.rotortree.emulator.internal.flows;

import org.jspecify.annotations.Nullable;
import org.rotortree.traffic.internal.generate.FlowSizes;

/**
 * How a run treats its traffic as flows.
 *
 * @param mtuBytes the most that a packet carries; {@link #UNCUT} if a flow is one packet
 * @param sizes what sizes are drawn from; null if the traffic has its own
 * @param offersTooMuch whether the load that was asked for fills the link or more
 */
public record FlowOptions(
    long mtuBytes, @Nullable FlowSizes sizes, long warmUpPicos, boolean offersTooMuch) {
  public static final long UNCUT = Long.MAX_VALUE;

  public long packets(long bytes) {
    return packets(bytes, mtuBytes);
  }

  /** An empty flow is one packet. */
  public static long packets(long bytes, long mtuBytes) {
    return bytes == 0 ? 1 : (bytes - 1) / mtuBytes + 1;
  }
}
