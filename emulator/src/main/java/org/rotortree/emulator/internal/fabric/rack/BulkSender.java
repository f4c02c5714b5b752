package org.rotortree.emulator.internal.fabric.rack;

import org.rotortree.transport.Packet;
import org.rotortree.transport.Scoreboard;
import org.rotortree.transport.Sender;
import org.rotortree.transport.SenderContext;
import org.rotortree.transport.TransportTimer;

/**
 * Sends a held flow on a schedule whenever its rack has room. Bulk is lost only to failures, so one
 * slow timer is all its recovery.
 */
final class BulkSender implements Sender {
  /** A packet waits up to a cycle for each of two circuits, and its ack may too. */
  private static final int CYCLES_OF_PATIENCE = 5;

  private final SenderContext flow;
  private final Scoreboard board;
  private final TransportTimer timer;
  private final long timeoutPicos;

  BulkSender(SenderContext flow, long cyclePicos) {
    this.flow = flow;
    board = new Scoreboard(flow.packets());
    timer = flow.newTimer(this::onTimeout);
    timeoutPicos = CYCLES_OF_PATIENCE * cyclePicos + 64 * flow.network().roundTripPicos();
  }

  @Override
  public void onStart() {
    flow.requestLink();
  }

  @Override
  public void onLinkFree() {
    if (board.hasNext()) {
      flow.send(board.next(flow.nowPicos()), 0, 0);
      timer.set(timeoutPicos);
    }
    if (board.hasNext()) {
      flow.requestLink();
    }
  }

  @Override
  public void onPacket(Packet ack) {
    board.acknowledgeBelow(ack.stamp());
    for (long number = Math.max(ack.number(), board.lowest()); number < ack.value(); number++) {
      board.acknowledge(number);
    }
    if (board.unacknowledged() == 0) {
      flow.finish();
    } else {
      timer.set(timeoutPicos);
    }
  }

  private void onTimeout() {
    if (board.loseSentBefore(Long.MAX_VALUE) > 0) {
      flow.requestLink();
    }
  }
}
