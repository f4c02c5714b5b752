package org.rotortree.emulator.internal.fabric.rack;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * What one rack has of bulk for one other: its hosts' flows, the packets that it stores, and what
 * it has promised to take.
 */
final class BulkBacklog {
  /** Bytes that another rack may send until its circuit changes. */
  private static final class Promise {
    final long untilPicos;
    long bytes;

    Promise(long bytes, long untilPicos) {
      this.bytes = bytes;
      this.untilPicos = untilPicos;
    }
  }

  final ArrayDeque<FabricPacket> stored = new ArrayDeque<>(2);
  // By host, the flows that have a packet to send.
  final List<ArrayDeque<Outbound>> flows = new ArrayList<>();
  long unsentBytes;
  int waitingFlows;
  private final ArrayDeque<Promise> promises = new ArrayDeque<>(2);

  ArrayDeque<Outbound> flowsOf(int host) {
    while (flows.size() <= host) {
      flows.add(new ArrayDeque<>(2));
    }
    return flows.get(host);
  }

  void promise(long bytes, long untilPicos) {
    promises.add(new Promise(bytes, untilPicos));
  }

  /** Another rack's packet has come, and so is no longer expected. */
  void redeem(long bytes) {
    for (Promise promise : promises) {
      if (promise.bytes > 0) {
        promise.bytes -= bytes;
        return;
      }
    }
  }

  long promisedBytes(long nowPicos) {
    promises.removeIf(promise -> promise.untilPicos < nowPicos || promise.bytes <= 0);
    return promises.stream().mapToLong(promise -> promise.bytes).sum();
  }
}
