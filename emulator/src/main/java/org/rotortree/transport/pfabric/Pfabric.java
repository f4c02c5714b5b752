package org.rotortree.transport.pfabric;

import java.util.List;
import org.rotortree.topology.Parameter;
import org.rotortree.transport.HostContext;
import org.rotortree.transport.HostTransport;
import org.rotortree.transport.QueueContext;
import org.rotortree.transport.QueueDiscipline;
import org.rotortree.transport.Transport;

/** Each packet carries its flow's unacknowledged bytes as its rank, and ports favour the lowest. */
public final class Pfabric implements Transport {
  /** {@code --param most-window}. */
  public static final Parameter<Integer> MOST_WINDOW =
      Parameter.whole(
          "most-window",
          0,
          0,
          1_000_000_000,
          "The largest window, in packets; 0 means the same as the first window.");

  /** {@code --param timeout}. */
  public static final Parameter<Long> TIMEOUT =
      Parameter.picos(
          "timeout",
          0,
          "After this long without progress, a flow starts again from one packet; 0s means 3 round trips.");

  private static final int ACK = 1;

  /** It keeps no state, so one instance is enough. */
  public Pfabric() {}

  @Override
  public String id() {
    return "pfabric";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(MOST_WINDOW, TIMEOUT);
  }

  @Override
  public HostTransport newHost(HostContext host) {
    return HostTransport.of(
        PfabricSender::new,
        flow ->
            packet -> flow.sendControl(ACK, packet.number(), flow.firstMissing(), packet.stamp()));
  }

  @Override
  public QueueDiscipline newQueue(QueueContext port) {
    return new RankedQueue(port);
  }
}
