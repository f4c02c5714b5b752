package org.rotortree.emulator.internal.fabric.rack;

import org.rotortree.transport.Packet;
import org.rotortree.transport.Receiver;
import org.rotortree.transport.ReceiverContext;

/**
 * Acknowledges bulk in runs of consecutive packets, as an ack for each would take much of a busy
 * fabric.
 */
final class BulkReceiver implements Receiver {
  private static final int LONGEST_RUN = 16;

  private final ReceiverContext flow;
  private long runStart;
  private long runEnd;

  BulkReceiver(ReceiverContext flow) {
    this.flow = flow;
  }

  @Override
  public void onPacket(Packet packet) {
    if (!packet.isData()) {
      return;
    }
    if (packet.number() != runEnd) {
      acknowledge();
      runStart = packet.number();
    }
    runEnd = packet.number() + 1;
    if (flow.isComplete() || runEnd - runStart == LONGEST_RUN) {
      acknowledge();
    }
  }

  private void acknowledge() {
    if (runEnd > runStart) {
      flow.sendControl(0, runStart, runEnd, flow.firstMissing());
    }
    runStart = runEnd;
  }
}
