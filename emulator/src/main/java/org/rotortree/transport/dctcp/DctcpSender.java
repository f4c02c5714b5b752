package org.rotortree.transport.dctcp;

import org.rotortree.transport.NetworkFacts;
import org.rotortree.transport.Packet;
import org.rotortree.transport.Scoreboard;
import org.rotortree.transport.Sender;
import org.rotortree.transport.SenderContext;
import org.rotortree.transport.TransportTimer;

/** Slow start, additive increase, and a cut by half the marked share once a round trip. */
final class DctcpSender implements Sender {
  private static final double GAIN = 1.0 / 16;
  private static final long LEAST_TIMEOUT_PICOS = 1_000_000_000;
  private static final int MOST_DOUBLINGS = 6;

  private final SenderContext flow;
  private final Scoreboard board;
  private final TransportTimer timer;
  private final long leastTimeoutPicos;
  // A packet is lost once one that was sent this much later has been acknowledged.
  private final long reorderingPicos;
  private boolean connected;
  private double window;
  private double slowStartEnd = Double.MAX_VALUE;
  private double alpha = 1;
  private long acks;
  private long markedAcks;
  // The share of marks is taken, and the window may be cut again, once these packets are
  // acknowledged.
  private long observedUntil;
  private long cutUntil = -1;
  private long roundTripPicos;
  private int timeouts;

  DctcpSender(SenderContext flow) {
    this.flow = flow;
    NetworkFacts network = flow.network();
    board = new Scoreboard(flow.packets());
    timer = flow.newTimer(this::onTimeout);
    long given = network.get(Dctcp.TIMEOUT);
    leastTimeoutPicos =
        given > 0 ? given : Math.max(LEAST_TIMEOUT_PICOS, 4 * network.roundTripPicos());
    reorderingPicos = 2 * network.packetPicos() + 2 * network.waitPicos();
    window = (double) network.firstWindow();
    connected = !network.get(Dctcp.HANDSHAKE);
  }

  @Override
  public void onStart() {
    restartTimer();
    send();
    observedUntil = board.firstUnsent();
  }

  private void restartTimer() {
    timer.set(Math.max(leastTimeoutPicos, 3 * roundTripPicos) << timeouts);
  }

  private void send() {
    long now = flow.nowPicos();
    if (!connected) {
      flow.sendControl(Dctcp.SYN, 0, 0, now);
    }
    while (connected && board.hasNext() && (double) (board.inFlight() + 1) <= window) {
      flow.send(board.next(now), 0, now);
    }
  }

  @Override
  public void onPacket(Packet packet) {
    if (packet.kind() == Dctcp.SYN) {
      if (!connected) {
        connected = true;
        timeouts = 0;
        onStart();
      }
      return;
    }
    long news =
        (board.acknowledge(packet.number()) ? 1 : 0) + board.acknowledgeBelow(packet.value());
    if (board.unacknowledged() == 0) {
      flow.finish();
      return;
    }
    roundTripPicos = flow.nowPicos() - packet.stamp();
    boolean marked = packet.kind() == Dctcp.ACK_OF_MARKED;
    observe(marked);
    if (board.loseSentBefore(packet.stamp() - reorderingPicos) > 0) {
      cut(0.5);
    } else if (marked && board.lowest() > cutUntil) {
      cut(alpha / 2);
    } else {
      window += (double) news * (window < slowStartEnd ? 1 : 1 / window);
    }
    if (news > 0) {
      timeouts = 0;
      restartTimer();
    }
    send();
  }

  private void observe(boolean marked) {
    acks++;
    markedAcks += marked ? 1 : 0;
    if (board.lowest() >= observedUntil) {
      alpha += GAIN * ((double) markedAcks / (double) acks - alpha);
      acks = 0;
      markedAcks = 0;
      observedUntil = board.firstUnsent();
    }
  }

  private void cut(double share) {
    if (board.lowest() > cutUntil) {
      window = Math.max(2, window * (1 - share));
      slowStartEnd = window;
      cutUntil = board.firstUnsent() - 1;
    }
  }

  private void onTimeout() {
    if (connected) {
      slowStartEnd = timeouts == 0 ? Math.max(2, window / 2) : slowStartEnd;
      window = 1;
      cutUntil = -1;
      board.loseSentBefore(Long.MAX_VALUE);
    }
    timeouts = Math.min(MOST_DOUBLINGS, timeouts + 1);
    restartTimer();
    send();
  }
}
