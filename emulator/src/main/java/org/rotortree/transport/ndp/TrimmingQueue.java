package org.rotortree.transport.ndp;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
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
  private @Nullable Packet[] ring = new Packet[16];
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
      int at = place(firstData + data - 1) + 1;
      Packet last = requireNonNull(ring[at]);
      if (packet.wireBytes() <= roomBytes + last.wireBytes()) {
        roomBytes += last.wireBytes();
        data--;
        port.trim(take(at));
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

  private Packet take(int at) {
    Packet packet = requireNonNull(ring[at]);
    ring[at] = null;
    return packet;
  }

  private void append(Packet packet) {
    if (2 * Math.max(controls, data) == ring.length) {
      @Nullable Packet[] larger = new Packet[2 * ring.length];
      for (int i = 0; i < ring.length / 2; i++) {
        larger[2 * i] = ring[place(firstControl + i)];
        larger[2 * i + 1] = ring[place(firstData + i) + 1];
      }
      ring = larger;
      firstControl = 0;
      firstData = 0;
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
      return take(place(firstControl++));
    }
    Packet packet = take(place(firstData++) + 1);
    controlInARow = 0;
    data--;
    roomBytes += packet.wireBytes();
    return packet;
  }
}
