package org.rotortree.emulator.internal.fabric.rack;

/** A control packet from one rack's switch to another's. Its body is immutable. */
final class RackMessage extends FabricPacket {
  final int from;
  final Object body;

  RackMessage(Rack sender, int to, Object body) {
    from = sender.number;
    this.body = body;
    destinationRack = to;
    belongTo(from);
    sender.outbox.packetsAlive++;
    wireBytes = sender.setup.timing().headerBytes();
  }
}
