package org.rotortree.emulator.internal.fabric.rack;

import java.util.ArrayList;
import java.util.List;
import org.rotortree.metrics.internal.fabric.LinkUse;

/** Reads a rack's links during a run, between two windows. */
@FunctionalInterface
public interface LinkReader {
  /**
   * Takes a part of one link's figures. Several ports and queues may serve the same link.
   *
   * @param link as {@link LinkUse#key} numbers it
   * @param busyPicos how long this part has been sending since the run began
   * @param peakBytes the longest that its queue has been since the last reading
   */
  void read(long link, double busyPicos, long peakBytes);

  /** Reads all links that leave a rack or one of its hosts. */
  default void readAll(Rack rack, long picos) {
    List<Port> ports = new ArrayList<>(List.of(rack.ports));
    for (RackHost host : rack.hosts) {
      ports.add(host.up);
      ports.add(host.down);
    }
    for (Port port : ports) {
      read(
          port.link(),
          (double) port.busyPicosUntil(picos),
          port.queue == null ? 0 : port.queue.takePeakBytes());
    }
    rack.ledger.showTo(this, rack.number);
    rack.forwarding.showTo(this);
  }
}
