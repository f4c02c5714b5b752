package org.rotortree.emulator.internal.fabric.network;

import org.rotortree.emulator.internal.flows.FlowOptions;
import org.rotortree.emulator.internal.sim.LinkProfile;
import org.rotortree.topology.fabric.Routing;

/**
 * A flow that has started. A transport extends it with its own state.
 *
 * <p>The packet that is not full goes first. Going last, it could overtake on another path, and the
 * flow would beat its time alone on one circuit.
 */
abstract class ActiveFlow {
  final SwitchMessage.Start start;
  final RackHost sender;
  final RackHost receiver;
  final Routing routing;
  final long packets;
  final PairLedger.Pair pair;
  long undelivered;
  double byteHops;
  private final int mtuBytes;
  private final int firstBytes;

  ActiveFlow(SwitchMessage.Start start, RackHost sender) {
    FabricRuntime runtime = sender.runtime;
    long bytes = start.flow().bytes();
    this.start = start;
    this.sender = sender;
    receiver = runtime.host(start.flow().destination());
    routing = start.routing();
    mtuBytes = runtime.mtuBytes;
    packets = FlowOptions.packets(bytes, mtuBytes);
    firstBytes = (int) (bytes - (packets - 1) * mtuBytes);
    undelivered = packets;
    pair =
        runtime.ledger.open(
            sender.rack.number,
            receiver.rack.number,
            bytes,
            routing == Routing.HELD,
            start.flow().startPicos());
  }

  final int payloadBytes(long position) {
    return position == 0 ? firstBytes : mtuBytes;
  }

  final long bytesBefore(long position) {
    return position == 0 ? 0 : firstBytes + (position - 1) * mtuBytes;
  }

  /** Its time alone through its rack's switch, or over one circuit. */
  final long bestPicos(LinkProfile link) {
    long longest = link.packetPicos(payloadBytes(packets - 1));
    long sending = link.packetPicos(firstBytes) + (packets - 1) * longest;
    return sending + (sender.rack == receiver.rack ? longest : 2 * longest + link.latencyPicos());
  }
}
