package org.rotortree.emulator.internal.fabric.circuits;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.rotortree.metrics.internal.fabric.PartOutage;

/** What is down at one moment. It is immutable. */
public final class FailureState {
  private final int racks;
  private final boolean empty;
  private final BitSet crashed = new BitSet();
  private final BitSet portsOfAllRacks = new BitSet();
  private final LongOpenHashSet ports = new LongOpenHashSet();
  private final LongOpenHashSet pairs = new LongOpenHashSet();

  FailureState(int racks, Set<PortId> deadPorts, List<PartOutage> outages) {
    this.racks = racks;
    empty = deadPorts.isEmpty() && outages.isEmpty();
    deadPorts.forEach(port -> ports.add(key(port.rack(), port.port())));
    for (PartOutage one : outages) {
      switch (one.part()) {
        case RACK -> crashed.set(one.first());
        case OPTICAL_SWITCH -> portsOfAllRacks.set(one.first());
        case CIRCUITS -> pairs.add(pair(one.first(), one.second()));
      }
    }
  }

  /** Two numbers as one key of a table. */
  public static long key(int first, int second) {
    return ((long) first << 32) | second;
  }

  private static long pair(int a, int b) {
    return key(Math.min(a, b), Math.max(a, b));
  }

  public boolean isEmpty() {
    return empty;
  }

  public boolean hasCrashed(int rack) {
    return crashed.get(rack);
  }

  public boolean hasFailed(int rack, int port) {
    return !empty
        && (crashed.get(rack)
            || (rack < racks && portsOfAllRacks.get(port))
            || ports.contains(key(rack, port)));
  }

  /** Whether no circuit between two switches can work. */
  public boolean separates(int a, int b) {
    return !empty && (crashed.get(a) || crashed.get(b) || pairs.contains(pair(a, b)));
  }

  /** Whether a circuit between these two ports loses what is sent on it. */
  public boolean cuts(int a, int portOfA, int b, int portOfB) {
    return !empty && (separates(a, b) || hasFailed(a, portOfA) || hasFailed(b, portOfB));
  }
}
