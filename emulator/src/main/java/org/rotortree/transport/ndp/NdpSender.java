package org.rotortree.transport.ndp;

import org.rotortree.transport.Packet;
import org.rotortree.transport.Scoreboard;
import org.rotortree.transport.Sender;
import org.rotortree.transport.SenderContext;
import org.rotortree.transport.TransportTimer;

/**
 * Sends a packet for each unit of credit: the first window, the pulls, and the packets that timed
 * out.
 */
final class NdpSender implements Sender {
  private static final int MOST_DOUBLINGS = 6;

  private final SenderContext flow;
  private final Scoreboard board;
  private final TransportTimer timer;
  private final long timeoutPicos;
  private final long window;
  private long credit;
  private long pulls;
  private long heardPicos;
  private long slowestAnswerPicos;
  private int silentTimeouts;
  // Whether to send one packet without credit, in case the last pull was lost.
  private boolean probing;

  NdpSender(SenderContext flow, long timeoutPicos) {
    this.flow = flow;
    this.timeoutPicos = timeoutPicos;
    board = new Scoreboard(flow.packets());
    timer = flow.newTimer(this::onTimeout);
    window = Math.min(flow.network().firstWindow(), flow.packets());
    credit = window;
  }

  @Override
  public void onStart() {
    heardPicos = flow.nowPicos();
    timer.set(timeoutPicos);
    flow.requestLink();
  }

  private boolean maySend() {
    return (credit > 0 || probing) && board.inFlight() < window && board.hasNext();
  }

  private void sendIfAllowed() {
    if (maySend()) {
      flow.requestLink();
    }
  }

  @Override
  public void onLinkFree() {
    if (maySend()) {
      long now = flow.nowPicos();
      credit--;
      probing = false;
      flow.send(board.next(now), 0, now);
      sendIfAllowed();
    }
  }

  @Override
  public void onPacket(Packet packet) {
    heardPicos = flow.nowPicos();
    if (packet.kind() == Ndp.COMPLETE) {
      flow.finish();
      return;
    }
    if (packet.kind() != Ndp.PULL) {
      slowestAnswerPicos = Math.max(slowestAnswerPicos, heardPicos - packet.stamp());
      if (packet.kind() == Ndp.ACK) {
        board.acknowledge(packet.number());
      } else {
        board.lose(packet.number());
      }
    }
    if (packet.value() > pulls) {
      credit += packet.value() - pulls;
      pulls = packet.value();
    }
    if (silentTimeouts > 0) {
      silentTimeouts = 0;
      timer.set(timeoutPicos);
    }
    sendIfAllowed();
  }

  private void onTimeout() {
    long now = flow.nowPicos();
    if (board.unacknowledged() == 0) {
      // The ack that says so was lost, or overtaken by the others.
      flow.finish();
      return;
    }
    credit += board.loseSentBefore(now - timeoutPicos - slowestAnswerPicos + 1);
    if (now - heardPicos >= timeoutPicos) {
      probing = board.inFlight() == 0;
      silentTimeouts = Math.min(MOST_DOUBLINGS, silentTimeouts + 1);
    }
    timer.set(timeoutPicos << silentTimeouts);
    sendIfAllowed();
  }
}
