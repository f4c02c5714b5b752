package org.rotortree.emulator.internal.fabric.rack;

import java.util.List;
import org.apache.pekko.actor.NoSerializationVerificationNeeded;
import org.rotortree.emulator.internal.fabric.circuits.PortChange;
import org.rotortree.emulator.internal.sim.OwnedEvent;
import org.rotortree.topology.internal.fabric.Orders;

/** What the run tells a rack. */
public sealed interface Notice {
  /** One of its hosts has a new flow, whose two ends have these places in their racks. */
  record Start(FlowSpec flow, int senderSlot, int receiverSlot) implements Notice {}

  /** The end of a flow in this place is no longer needed. */
  record Close(long flow, int slot) implements Notice {}

  /** Some of its ports have changed. */
  record Rewired(List<PortChange> ports) implements Notice {}

  /** A controller has chosen the relays of its held flows. */
  record Relays(List<Orders.Relay> relays) implements Notice {}

  /** The map, or what it has noticed of failures, is no longer the same. */
  record News() implements Notice {}

  /** The run begins, and with it the rack's protocol. */
  record Begin() implements Notice {}

  /** It has crashed, or is back. */
  record Power(boolean on) implements Notice {}

  /** A notice on its way. */
  final class Delivery extends OwnedEvent implements NoSerializationVerificationNeeded {
    final Notice notice;

    public Delivery(Notice notice) {
      this.notice = notice;
    }
  }
}
