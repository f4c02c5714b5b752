package org.rotortree.emulator.internal.fabric.plan;

import java.util.Locale;
import org.rotortree.emulator.internal.sim.HeapLimit;

/** What a fabric takes of the heap before any flow starts. */
record FabricHeap(FabricSizes sizes) {
  private static final long BASE_BYTES = 32L << 20;
  private static final long BYTES_PER_HOST = 900;
  private static final long BYTES_PER_PORT = 500;
  private static final long BYTES_PER_ROUTE = 14;
  private static final long BYTES_PER_NEXT_RACK = 500;

  static long spareBytes() {
    return Runtime.getRuntime().maxMemory() - BASE_BYTES;
  }

  long fixedBytes(int switches, long nextRacks) {
    return sizes.racks()
        * (sizes.hosts() * BYTES_PER_HOST
            + sizes.ports() * BYTES_PER_PORT * (switches > 0 ? 4 : 1)
            + (sizes.racks() + switches) * BYTES_PER_ROUTE
            + nextRacks * BYTES_PER_NEXT_RACK);
  }

  /** A rack whose packets wait for slots has a queue for each rack that it sends to. */
  long fixedBytes(WiredRun run) {
    long circuits =
        run.waitPicos() == 0
            ? 0
            : run.wiring()
                .schedule()
                .map(schedule -> (long) schedule.slots() * sizes.ports())
                .orElse(0L);
    return fixedBytes(run.wiring().switches(), Math.min(sizes.racks(), circuits));
  }

  void require(long fixedBytes) {
    HeapLimit.require(
        String.format(
            Locale.ROOT, "a fabric of %,d racks of %,d hosts", sizes.racks(), sizes.hosts()),
        BASE_BYTES + fixedBytes * 5 / 4,
        "Use fewer racks");
  }
}
