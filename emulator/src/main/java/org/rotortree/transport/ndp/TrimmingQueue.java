package org.rotortree.transport.ndp;

import java.util.ArrayDeque;
import org.rotortree.transport.Packet;
import org.rotortree.transport.QueueContext;
import org.rotortree.transport.QueueDiscipline;

/** A data queue that trims when it is full, behind a control queue without a limit. */
final class TrimmingQueue implements QueueDiscipline {
  /** Without this limit, an overloaded fabric would carry only headers. */
  private static final int MOST_CONTROL_IN_A_ROW = 10;

  private final QueueContext port;
  private final ArrayDeque<Packet> control = new ArrayDeque<>(4);
  private final ArrayDeque<Packet> data = new ArrayDeque<>(4);
  private long roomBytes;
  private int controlInARow;

  TrimmingQueue(QueueContext port) {
    this.port = port;
    roomBytes = port.network().queueBytes();
  }

  @Override
  public void enqueue(Packet packet) {
    if (!packet.isData()) {
      control.add(packet);
      return;
    }
    // Always trimming the arrival would starve one of two flows that are in step.
    if (packet.wireBytes() > roomBytes && !data.isEmpty() && packet.wireBytes() <= roomBytes + data.getLast().wireBytes() && port.randomBelow(2) == 0) {
      roomBytes += data.getLast().wireBytes();
      trim(data.removeLast());
    }
    if (packet.wireBytes() > roomBytes) {
      trim(packet);
    } else {
      roomBytes -= packet.wireBytes();
      data.add(packet);
    }
  }

  private void trim(Packet packet) {
    port.trim(packet);
    control.add(packet);
  }

  @Override
  public Packet dequeue() {
    if (!control.isEmpty() && (data.isEmpty() || controlInARow < MOST_CONTROL_IN_A_ROW)) {
      controlInARow += data.isEmpty() ? 0 : 1;
      return control.remove();
    }
    controlInARow = 0;
    roomBytes += data.element().wireBytes();
    return data.remove();
  }
}
