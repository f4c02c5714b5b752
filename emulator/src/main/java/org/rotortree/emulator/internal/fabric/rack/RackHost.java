package org.rotortree.emulator.internal.fabric.rack;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rotortree.transport.HostContext;
import org.rotortree.transport.HostTransport;
import org.rotortree.transport.NetworkFacts;
import org.rotortree.transport.TransportTimer;

/** A host with its two links, as its transport sees it. */
final class RackHost implements HostContext {
  final Rack rack;
  final HostUplink up;
  final HostDownlink down;
  private @Nullable HostTransport transport;

  RackHost(Rack rack, int index) {
    this.rack = rack;
    up = new HostUplink(rack, index);
    down = new HostDownlink(rack, index);
  }

  HostTransport transport() {
    rack.calling = Rack.TRANSPORT;
    if (transport == null) {
      transport =
          requireNonNull(rack.setup.transport().transport().newHost(this), "newHost returned null");
    }
    return transport;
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
  public TransportTimer newTimer(Runnable action) {
    return new HostTimer(this, action, null);
  }
}
