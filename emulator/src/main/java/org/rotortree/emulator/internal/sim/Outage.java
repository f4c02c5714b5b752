package org.rotortree.emulator.internal.sim;

/** A node, or the link above it, is down from one time until just before another. */
public record Outage(int node, long fromPicos, long untilPicos) {
  public static final long NEVER = Long.MAX_VALUE;
}
