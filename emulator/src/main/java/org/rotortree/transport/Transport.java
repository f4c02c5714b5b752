package org.rotortree.transport;

import java.util.List;
import org.rotortree.topology.Parameter;

/**
 * How a fabric's hosts send flows, and what its ports do with packets that must wait. One instance
 * serves many runs and threads, so it must keep no state. A plug-in lists its class in {@code
 * META-INF/services/org.rotortree.transport.Transport}.
 *
 * <p>Any packet may be lost. The fabric decides when a flow is complete: when each of its packets
 * has arrived at least once.
 */
public interface Transport {
  /** The name that {@code --transport} takes. */
  String id();

  /** One host's part. It is made when the host first sends or receives. */
  HostTransport newHost(HostContext host);

  /** One port's queue. It is made when a packet first has to wait there. */
  QueueDiscipline newQueue(QueueContext port);

  /** What {@code --param} can set. Read one with {@link NetworkFacts#get}. */
  default List<Parameter<?>> parameters() {
    return List.of();
  }

  /** The routing that it gets unless the user or the topology names one. */
  default String defaultRouting() {
    return "shortest";
  }

  /** The size of its queues without {@code --queue}, given the size that {@code ndp} would get. */
  default long defaultQueueBytes(long usualBytes) {
    return usualBytes;
  }
}
