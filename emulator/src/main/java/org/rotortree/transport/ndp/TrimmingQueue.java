package org.rotortree.transport.ndp;

import java.util.Arrays;
import org.rotortree.transport.Packet;
import org.rotortree.transport.QueueContext;
import org.rotortree.transport.QueueDiscipline;

/** A data queue that trims when it is full, behind a control queue without a limit. */
final class TrimmingQueue implements QueueDiscipline {
  /** Without this limit, an overloaded fabric would carry only headers. */
  private static final int MOST_CONTROL_IN_A_ROW = 10;

  private final QueueContext port;
  // One ring holds both, as two would cost each packet more cache misses. Control has the even
  // places and data the odd ones.
  private Packet[] ring = new Packet[16];
  private int firstControl;
  private int controls;
  private int firstData;
  private int data;
  private long roomBytes;
  private int controlInARow;

  TrimmingQueue(QueueContext port) {
    this.port = port;
    roomBytes = port.network().queueBytes();
  }

  @Override
  public void enqueue(Packet packet) {
    if (packet.isData() && packet.wireBytes() > roomBytes && data > 0 && port.randomBelow(2) == 0) {
      // Always trimming the arrival would starve one of two flows that are in step.
      Packet last = ring[place(firstData + data - 1) + 1];
      if (packet.wireBytes() <= roomBytes + last.wireBytes()) {
        roomBytes += last.wireBytes();
        data--;
        port.trim(last);
        append(last);
      }
    }
    if (packet.isData() && packet.wireBytes() > roomBytes) {
      port.trim(packet);
    }
    append(packet);
  }

  private int place(int position) {
    return (2 * position) & (ring.length - 1);
  }

  private void append(Packet packet) {
    if (2 * Math.max(controls, data) == ring.length) {
      // With two copies in a row, every position finds its packet in the larger ring.
      ring = Arrays.copyOf(ring, 2 * ring.length);
      System.arraycopy(ring, 0, ring, ring.length / 2, ring.length / 2);
    }
    if (packet.isData()) {
      roomBytes -= packet.wireBytes();
      ring[place(firstData + data++) + 1] = packet;
    } else {
      ring[place(firstControl + controls++)] = packet;
    }
  }

  @Override
  public Packet dequeue() {
    if (controls > 0 && (data == 0 || controlInARow < MOST_CONTROL_IN_A_ROW)) {
      controlInARow += data == 0 ? 0 : 1;
      controls--;
      return ring[place(firstControl++)];
    }
    Packet packet = ring[place(firstData++) + 1];
    controlInARow = 0;
    data--;
    roomBytes += packet.wireBytes();
    return packet;
  }
}
