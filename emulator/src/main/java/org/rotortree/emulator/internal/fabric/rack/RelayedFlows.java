package org.rotortree.emulator.internal.fabric.rack;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rotortree.topology.internal.fabric.Orders;

/** The held flows of a rack whose circuits a controller chooses, as it does their relays. */
final class RelayedFlows implements HeldFlows {
  private final Rack rack;
  // By the far rack, the first hops that are open now. Each list is made when it is first needed.
  private final Int2ObjectOpenHashMap<IntArrayList> firstHops = new Int2ObjectOpenHashMap<>(0);
  private List<Orders.Relay> relays = List.of();
  private List<Outbound> waiting = new ArrayList<>();

  RelayedFlows(Rack rack) {
    this.rack = rack;
  }

  @Override
  public boolean admits(Outbound flow) {
    IntArrayList open = firstHopsTo(flow.farRack);
    if (open.isEmpty()) {
      waiting.add(flow);
      return false;
    }
    flow.firstHop = open.getInt(rack.randomBelow(open.size()));
    return true;
  }

  private IntArrayList firstHopsTo(int far) {
    IntArrayList open = firstHops.get(far);
    if (open == null) {
      open = new IntArrayList();
      if (isLit(far)) {
        open.add(far);
      }
      for (Orders.Relay relay : relays) {
        if (relay.to() == far
            && isLit(relay.via())
            && rack.circuits.map(rack.nowPicos()).joins(relay.via(), far)) {
          open.add(relay.via());
        }
      }
      firstHops.put(far, open);
    }
    return open;
  }

  private boolean isLit(int peer) {
    return Stream.of(rack.ports).anyMatch(port -> port.routedPeer() == peer);
  }

  @Override
  public void relay(List<Orders.Relay> now) {
    relays = now;
    routesChanged();
  }

  @Override
  public boolean forgetRoutes() {
    firstHops.clear();
    return !waiting.isEmpty();
  }

  @Override
  public void routesChanged() {
    if (forgetRoutes()) {
      List<Outbound> before = waiting;
      waiting = new ArrayList<>();
      for (Outbound flow : before) {
        if (flow.closed || !firstHopsTo(flow.farRack).isEmpty()) {
          flow.host.up.join(flow);
        } else {
          waiting.add(flow);
        }
      }
    }
  }
}
