package org.rotortree.transport.dctcp;

import java.util.List;
import org.rotortree.topology.Parameter;
import org.rotortree.transport.HostContext;
import org.rotortree.transport.HostTransport;
import org.rotortree.transport.QueueContext;
import org.rotortree.transport.QueueDiscipline;
import org.rotortree.transport.Transport;

/**
 * TCP with a selective ack for each packet, whose window follows the share of packets that queues
 * mark.
 */
public final class Dctcp implements Transport {
  /** {@code --param mark}. */
  public static final Parameter<Long> MARK =
      Parameter.bytes(
          "mark",
          0,
          "The queue length from which a port marks data with ECN; 0B means a fifth of the queue.");

  /** {@code --param handshake}. */
  public static final Parameter<Boolean> HANDSHAKE =
      Parameter.flag("handshake", false, "Begin each flow with a handshake of one round trip.");

  /** {@code --param timeout}. */
  public static final Parameter<Long> TIMEOUT =
      Parameter.picos(
          "timeout",
          0,
          "The least retransmission timeout; 0s means 1ms, or 4 round trips if longer.");

  // The kinds of control packet. An ack's value is the first packet that is missing.
  static final int ACK = 1;
  static final int ACK_OF_MARKED = 2;
  static final int SYN = 3;

  /** It keeps no state, so one instance is enough. */
  public Dctcp() {}

  @Override
  public String id() {
    return "dctcp";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(MARK, HANDSHAKE, TIMEOUT);
  }

  @Override
  public String defaultRouting() {
    return "ecmp";
  }

  /** It has 100 packets where {@code ndp} has 46, as it loses what does not fit. */
  @Override
  public long defaultQueueBytes(long usualBytes) {
    return usualBytes * 100 / 46;
  }

  @Override
  public HostTransport newHost(HostContext host) {
    return HostTransport.of(
        DctcpSender::new,
        flow ->
            packet ->
                flow.sendControl(
                    !packet.isData() ? SYN : packet.isMarked() ? ACK_OF_MARKED : ACK,
                    packet.number(),
                    flow.firstMissing(),
                    packet.stamp()));
  }

  @Override
  public QueueDiscipline newQueue(QueueContext port) {
    return new MarkingQueue(port);
  }
}
