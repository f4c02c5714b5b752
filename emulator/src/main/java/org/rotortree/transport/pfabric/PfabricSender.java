package org.rotortree.transport.pfabric;

import org.rotortree.transport.NetworkFacts;
import org.rotortree.transport.Packet;
import org.rotortree.transport.Scoreboard;
import org.rotortree.transport.Sender;
import org.rotortree.transport.SenderContext;
import org.rotortree.transport.TransportTimer;

/** Starts at full rate, and reacts only to a timeout. */
final class PfabricSender implements Sender {
  // A flow that others starve must notice their end soon, so only a long silence slows its probes.
  private static final int TIMEOUTS_PER_DOUBLING = 32;
  private static final int MOST_DOUBLINGS = 6;

  private final SenderContext flow;
  private final Scoreboard board;
  private final TransportTimer timer;
  private final long timeoutPicos;
  private final double mostWindow;
  private double window;
  private double slowStartEnd = Double.MAX_VALUE;
  private int timeouts;

  PfabricSender(SenderContext flow) {
    this.flow = flow;
    NetworkFacts network = flow.network();
    board = new Scoreboard(flow.packets());
    timer = flow.newTimer(this::onTimeout);
    long given = network.get(Pfabric.TIMEOUT);
    timeoutPicos = given > 0 ? given : 3 * network.roundTripPicos();
    int most = network.get(Pfabric.MOST_WINDOW);
    mostWindow = most > 0 ? most : (double) network.firstWindow();
    window = Math.min((double) network.firstWindow(), mostWindow);
  }

  @Override
  public void onStart() {
    timer.set(timeoutPicos);
    send();
  }

  private void send() {
    long rank = Math.min(flow.bytes(), board.unacknowledged() * flow.network().mtuBytes());
    while (board.hasNext() && (double) (board.inFlight() + 1) <= window) {
      flow.send(board.next(flow.nowPicos()), rank, 0);
    }
  }

  @Override
  public void onPacket(Packet packet) {
    long lowest = board.lowest();
    board.acknowledge(packet.number());
    board.acknowledgeBelow(packet.value());
    if (board.unacknowledged() == 0) {
      flow.finish();
      return;
    }
    if (board.lowest() > lowest) {
      window = Math.min(mostWindow, window + (window < slowStartEnd ? 1 : 1 / window));
      timeouts = 0;
      timer.set(timeoutPicos);
    }
    send();
  }

  private void onTimeout() {
    slowStartEnd = Math.max(2, window / 2);
    window = 1;
    board.loseSentBefore(Long.MAX_VALUE);
    timeouts = Math.min(MOST_DOUBLINGS * TIMEOUTS_PER_DOUBLING, timeouts + 1);
    timer.set(timeoutPicos << (timeouts / TIMEOUTS_PER_DOUBLING));
    send();
  }
}
