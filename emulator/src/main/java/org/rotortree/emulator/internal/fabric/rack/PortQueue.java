package org.rotortree.emulator.internal.fabric.rack;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.rotortree.metrics.internal.fabric.LinkUse;
import org.rotortree.transport.NetworkFacts;
import org.rotortree.transport.Packet;
import org.rotortree.transport.QueueContext;
import org.rotortree.transport.QueueDiscipline;

/**
 * The packets that wait for a link, in the transport's discipline. It holds the discipline to its
 * rules, and counts what it does.
 */
final class PortQueue implements QueueContext {
  long dataBytes;
  long longestBytes;
  long trimmed;
  long dropped;

  private final Rack rack;
  private final LongSupplier link;
  private final boolean inSwitch;
  private final QueueDiscipline discipline;
  private int count;
  private long peakBytes;
  // The next packet, once the discipline has given it up but it did not fit into a slot.
  private @Nullable FabricPacket head;

  PortQueue(Rack rack, LongSupplier link, boolean inSwitch) {
    this.rack = rack;
    this.link = link;
    this.inSwitch = inSwitch;
    rack.calling = Rack.TRANSPORT;
    discipline =
        requireNonNull(rack.setup.transport().transport().newQueue(this), "newQueue returned null");
  }

  boolean isEmpty() {
    return count == 0;
  }

  int preload() {
    return count + (discipline.getClass() == QueueDiscipline.class ? 1 : 0);
  }

  void add(FabricPacket packet) {
    count++;
    packet.flags |= FabricPacket.QUEUED;
    packet.queuedPicos = rack.nowPicos();
    long before = dataBytes;
    dataBytes += packet.isData() ? packet.wireBytes : 0;
    rack.calling = Rack.TRANSPORT;
    discipline.enqueue(packet);
    longestBytes = Math.max(longestBytes, dataBytes);
    peakBytes = Math.max(peakBytes, dataBytes);
    stored(before);
  }

  private void stored(long before) {
    if (inSwitch && dataBytes != before) {
      rack.store(dataBytes - before);
    }
  }

  /** The next packet of a queue that is not empty. */
  FabricPacket peek() {
    if (head == null) {
      long before = dataBytes;
      rack.calling = Rack.TRANSPORT;
      head = held(discipline.dequeue());
      head.flags &= ~FabricPacket.QUEUED;
      dataBytes -= head.isData() ? head.wireBytes : 0;
      stored(before);
    }
    return head;
  }

  FabricPacket poll() {
    FabricPacket packet = peek();
    head = null;
    count--;
    long waited = rack.nowPicos() - packet.queuedPicos;
    if (waited > packet.worstWaitPicos && packet.isData()) {
      packet.worstWaitPicos = waited;
      packet.worstLink = link.getAsLong();
    }
    return packet;
  }

  /** The taker may put packets back. */
  void empty(Consumer<FabricPacket> taker) {
    List<FabricPacket> all = new ArrayList<>(count);
    while (count > 0) {
      all.add(poll());
    }
    all.forEach(taker);
  }

  private FabricPacket held(@Nullable Packet packet) {
    if (packet instanceof FabricPacket own
        && own.owner() == rack.number
        && own.has(FabricPacket.QUEUED)) {
      return own;
    }
    throw new IllegalArgumentException(
        packet == null
            ? "its queue gave no packet, though it had neither sent nor dropped them all"
            : "its queue used a packet that it does not hold");
  }

  @Override
  public NetworkFacts network() {
    return rack.setup.transport();
  }

  @Override
  public long nowPicos() {
    return rack.nowPicos();
  }

  @Override
  public int randomBelow(int bound) {
    return rack.randomBelow(bound);
  }

  @Override
  public void mark(Packet packet) {
    FabricPacket own = held(packet);
    if (!own.isMarked() && own.isData()) {
      rack.outbox.mishap(nowPicos(), own.flow, Outbox.Mishap.MARKED, link.getAsLong());
    }
    own.mark();
  }

  @Override
  public void trim(Packet packet) {
    FabricPacket own = held(packet);
    if (own.isData()) {
      dataBytes -= own.wireBytes;
      trimmed++;
      own.trim(rack.setup.timing().headerBytes());
      rack.outbox.mishap(nowPicos(), own.flow, Outbox.Mishap.TRIMMED, link.getAsLong());
    }
  }

  @Override
  public void drop(Packet packet) {
    FabricPacket own = held(packet);
    own.flags &= ~FabricPacket.QUEUED;
    count--;
    dataBytes -= own.isData() ? own.wireBytes : 0;
    dropped += own.isData() ? 1 : 0;
    rack.drop(own, link.getAsLong());
  }

  LinkUse use() {
    return LinkUse.ofQueue(link.getAsLong(), longestBytes, trimmed, dropped);
  }

  /** The longest that it has been since the last call. */
  long takePeakBytes() {
    long peak = peakBytes;
    peakBytes = dataBytes;
    return peak;
  }

  void countAnew() {
    longestBytes = 0;
    trimmed = 0;
    dropped = 0;
  }
}
