package org.rotortree.transport.pfabric;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rotortree.transport.Packet;
import org.rotortree.transport.QueueContext;
import org.rotortree.transport.QueueDiscipline;

/**
 * Sends the oldest packet of the flow that holds the best rank, and when full drops the worst.
 * Control has the rank 0.
 */
final class RankedQueue implements QueueDiscipline {
  private final QueueContext port;
  private final ArrayDeque<Packet> control = new ArrayDeque<>(4);
  // The data, oldest first. Ranks are copied beside it, so that a search reads no packet.
  private final List<Packet> data = new ArrayList<>(4);
  private long[] ranks = new long[4];
  private long roomBytes;

  RankedQueue(QueueContext port) {
    this.port = port;
    roomBytes = port.network().queueBytes();
  }

  @Override
  public void enqueue(Packet packet) {
    roomBytes -= packet.wireBytes();
    if (packet.isData()) {
      ranks = data.size() < ranks.length ? ranks : Arrays.copyOf(ranks, 2 * ranks.length);
      ranks[data.size()] = packet.value();
      data.add(packet);
    } else {
      control.add(packet);
    }
    while (roomBytes < 0) {
      Packet worst = data.isEmpty() ? control.removeLast() : remove(newestOfWorstRank());
      roomBytes += worst.wireBytes();
      port.drop(worst);
    }
  }

  private int newestOfWorstRank() {
    int worst = 0;
    for (int i = 1; i < data.size(); i++) {
      worst = ranks[i] >= ranks[worst] ? i : worst;
    }
    return worst;
  }

  private int oldestOfBestFlow() {
    int best = 0;
    for (int i = 1; i < data.size(); i++) {
      best = ranks[i] < ranks[best] ? i : best;
    }
    long flow = data.get(best).flow();
    int oldest = 0;
    while (data.get(oldest).flow() != flow) {
      oldest++;
    }
    return oldest;
  }

  private Packet remove(int index) {
    System.arraycopy(ranks, index + 1, ranks, index, data.size() - index - 1);
    return data.remove(index);
  }

  @Override
  public Packet dequeue() {
    Packet next = control.isEmpty() ? remove(oldestOfBestFlow()) : control.remove();
    roomBytes += next.wireBytes();
    return next;
  }
}
