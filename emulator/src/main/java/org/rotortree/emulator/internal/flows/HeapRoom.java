package org.rotortree.emulator.internal.flows;

/**
 * Tells when open flows are about to fill the heap. It asks the heap itself, which trees that run
 * side by side share.
 */
final class HeapRoom {
  private static final int BYTES_PER_FLOW = 96;
  private static final int MOST_CHECKS = 256;
  private static final long HEAP = Runtime.getRuntime().maxMemory();
  private static final long RESERVE = Math.max(Math.min(20L << 20, HEAP / 3), HEAP / 6);
  private static final long FLOWS_PER_CHECK = HEAP / MOST_CHECKS / BYTES_PER_FLOW;

  private long nextCheck = FLOWS_PER_CHECK;
  private volatile boolean full;

  boolean hasRoomFor(int openFlows) {
    if (openFlows < nextCheck) {
      return true;
    }
    nextCheck += FLOWS_PER_CHECK;
    if (free() < RESERVE) {
      // What is in use may be garbage.
      System.gc();
      full = free() < RESERVE;
    }
    return !full;
  }

  boolean isFull() {
    return full;
  }

  private static long free() {
    return HEAP - Runtime.getRuntime().totalMemory() + Runtime.getRuntime().freeMemory();
  }
}
