package org.rotortree.transport.ndp;

import java.util.List;
import org.rotortree.topology.Parameter;
import org.rotortree.transport.HostContext;
import org.rotortree.transport.HostTransport;
import org.rotortree.transport.QueueContext;
import org.rotortree.transport.QueueDiscipline;
import org.rotortree.transport.Transport;

/**
 * A sender sends a first window at once, and then a packet for each pull, which the receiver paces.
 */
public final class Ndp implements Transport {
  /** {@code --param timeout}. */
  public static final Parameter<Long> TIMEOUT =
      Parameter.picos(
          "timeout",
          0,
          "How overdue an answer must be before its packet is sent again; 0s means 1ms, or 4 round trips if longer.");

  // The kinds of control packet. Each carries the count of the flow's pulls so far as its value, so
  // the next one makes up for any that is lost.
  static final int ACK = 1;
  static final int NACK = 2;
  static final int PULL = 3;
  static final int COMPLETE = 4;

  /** It keeps no state, so one instance is enough. */
  public Ndp() {}

  @Override
  public String id() {
    return "ndp";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(TIMEOUT);
  }

  @Override
  public HostTransport newHost(HostContext host) {
    return new PullPacer(host);
  }

  @Override
  public QueueDiscipline newQueue(QueueContext port) {
    return new TrimmingQueue(port);
  }
}
