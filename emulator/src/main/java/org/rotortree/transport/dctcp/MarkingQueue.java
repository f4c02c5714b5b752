package org.rotortree.transport.dctcp;

import java.util.ArrayDeque;
import org.rotortree.transport.Packet;
import org.rotortree.transport.QueueContext;
import org.rotortree.transport.QueueDiscipline;

/** First in, first out. It marks data above a threshold, and drops what does not fit. */
final class MarkingQueue implements QueueDiscipline {
  private final QueueContext port;
  private final long limitBytes;
  private final long markBytes;
  private final ArrayDeque<Packet> packets = new ArrayDeque<>(4);
  private long bytes;

  MarkingQueue(QueueContext port) {
    this.port = port;
    limitBytes = port.network().queueBytes();
    long given = port.network().get(Dctcp.MARK);
    markBytes = given > 0 ? given : limitBytes / 5;
  }

  @Override
  public void enqueue(Packet packet) {
    if (bytes + packet.wireBytes() > limitBytes) {
      port.drop(packet);
      return;
    }
    if (packet.isData() && bytes >= markBytes) {
      port.mark(packet);
    }
    bytes += packet.wireBytes();
    packets.add(packet);
  }

  @Override
  public Packet dequeue() {
    bytes -= packets.element().wireBytes();
    return packets.remove();
  }
}
