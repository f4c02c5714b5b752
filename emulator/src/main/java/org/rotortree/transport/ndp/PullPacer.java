package org.rotortree.transport.ndp;

import java.util.ArrayDeque;
import org.rotortree.transport.HostContext;
import org.rotortree.transport.HostTransport;
import org.rotortree.transport.NetworkFacts;
import org.rotortree.transport.Packet;
import org.rotortree.transport.Receiver;
import org.rotortree.transport.ReceiverContext;
import org.rotortree.transport.Sender;
import org.rotortree.transport.SenderContext;
import org.rotortree.transport.TransportTimer;

/**
 * A host's receivers. It owes a pull for each packet or header, and sends them a full packet's time
 * apart, to its flows in turn.
 */
final class PullPacer implements HostTransport {
  private static final long LEAST_TIMEOUT_PICOS = 1_000_000_000;

  private final HostContext host;
  private final long gapPicos;
  private final long timeoutPicos;
  private final TransportTimer timer;
  private final ArrayDeque<PulledFlow> owing = new ArrayDeque<>(2);
  private long nextPullPicos;

  PullPacer(HostContext host) {
    this.host = host;
    NetworkFacts network = host.network();
    gapPicos = network.packetPicos();
    long given = network.get(Ndp.TIMEOUT);
    timeoutPicos = given > 0 ? given : Math.max(LEAST_TIMEOUT_PICOS, 4 * network.roundTripPicos());
    timer = host.newTimer(this::pull);
  }

  @Override
  public Sender newSender(SenderContext flow) {
    return new NdpSender(flow, timeoutPicos);
  }

  @Override
  public Receiver newReceiver(ReceiverContext flow) {
    return new PulledFlow(flow);
  }

  private void pull() {
    PulledFlow next = owing.poll();
    while (next != null && next.flow.isComplete()) {
      next = owing.poll();
    }
    if (next != null) {
      if (--next.owed > 0) {
        owing.add(next);
      }
      nextPullPicos = host.nowPicos() + gapPicos;
      if (!owing.isEmpty()) {
        timer.set(gapPicos);
      }
      next.flow.sendControl(Ndp.PULL, 0, ++next.pulls, 0);
    }
  }

  private final class PulledFlow implements Receiver {
    final ReceiverContext flow;
    long pulls;
    long owed;

    PulledFlow(ReceiverContext flow) {
      this.flow = flow;
    }

    @Override
    public void onPacket(Packet packet) {
      if (flow.isComplete()) {
        flow.sendControl(Ndp.COMPLETE, packet.number(), pulls, packet.stamp());
        return;
      }
      long now = host.nowPicos();
      if (owing.isEmpty() && nextPullPicos <= now) {
        // A pull that is due rides on the answer.
        pulls++;
        nextPullPicos = now + gapPicos;
      } else if (owed++ == 0) {
        if (owing.isEmpty()) {
          timer.set(nextPullPicos - now);
        }
        owing.add(this);
      }
      flow.sendControl(
          packet.isData() ? Ndp.ACK : Ndp.NACK, packet.number(), pulls, packet.stamp());
    }
  }
}
