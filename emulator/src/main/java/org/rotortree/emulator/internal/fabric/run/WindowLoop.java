package org.rotortree.emulator.internal.fabric.run;

import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.emulator.internal.sim.RunFailure;

/**
 * Takes a fabric through virtual time. Nothing passes between two racks in less than a circuit's
 * latency, so all racks can run that far ahead on their own. What concerns them all happens between
 * two such windows.
 */
final class WindowLoop {
  private static final int WINDOWS_BETWEEN_LOOKS = 64;
  private static final int PACKETS_BETWEEN_LOOKS = 4096;

  private final FabricRuntime runtime;
  private final FlowSource source;
  private final Clock clock;
  private final Racks racks;
  private final FlowLedger ledger;
  private final long lookaheadPicos;
  private long windows;
  private long reportedPackets;
  private long reportedBytes;

  WindowLoop(FlowSource source) {
    this.source = source;
    runtime = source.runtime;
    clock = runtime.clock;
    racks = source.racks;
    ledger = source.ledger;
    lookaheadPicos = Math.max(1, runtime.job.timing().circuit().latencyPicos());
  }

  void run() {
    while (!runtime.ended.isDone()) {
      long arrival = source.nextArrivalPicos();
      long start = Math.min(racks.partitions.nextPicos(), Math.min(clock.nextPicos(), arrival));
      if (start == Long.MAX_VALUE) {
        throw new RunFailure("deadlock: nothing is left to happen");
      }
      ledger.meter.advance(start);
      if (clock.nextPicos() == start) {
        clock.fireNext();
      } else if (arrival == start) {
        source.admitNext();
      } else {
        pass(start);
      }
    }
    report();
  }

  private void pass(long startPicos) {
    // A job may answer a flow's end at once in any rack. A lone partition ends its window there;
    // several must stop after each instant.
    long ahead = source.activeJobs > 0 && racks.partitions.count() > 1 ? 1 : lookaheadPicos;
    long end =
        Math.min(
            startPicos + Math.min(ahead, Long.MAX_VALUE - startPicos),
            Math.min(clock.nextPicos(), ledger.meter.nextSamplePicos()));
    while (source.nextArrivalPicos() < end && source.nextIsPlainFlow() && !runtime.ended.isDone()) {
      source.admitNext();
      end = Math.min(end, Math.min(clock.nextPicos(), ledger.meter.nextSamplePicos()));
    }
    end = Math.min(end, source.nextArrivalPicos());
    racks.partitions.runUntil(end, source.activeJobs == 0);
    if (runtime.ended.isDone()) {
      return;
    }
    ledger.collect();
    if (++windows % WINDOWS_BETWEEN_LOOKS == 0
        || racks.sum(outbox -> outbox.packets) - reportedPackets >= PACKETS_BETWEEN_LOOKS) {
      report();
      ledger.requireRoom();
      runtime.stopIfAsked();
    }
  }

  private void report() {
    long packets = racks.sum(outbox -> outbox.packets);
    long bytes = racks.sum(outbox -> outbox.deliveredBytes);
    runtime.watch.completed((int) (packets - reportedPackets), bytes - reportedBytes);
    reportedPackets = packets;
    reportedBytes = bytes;
  }
}
