package org.rotortree.emulator.internal.fabric.rack;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.fabric.circuits.CycleTimetable;
import org.rotortree.emulator.internal.fabric.circuits.ShortestPaths;
import org.rotortree.topology.fabric.Router;
import org.rotortree.topology.fabric.RoutingView;

/**
 * By rack, the ports of one switch that lead nearest to it in the map. Each entry is found when a
 * packet first needs it.
 */
final class RouteTable {
  private static final int MOST_MASKED_PORTS = 31;
  private static final int KNOWN = 1 << MOST_MASKED_PORTS;

  private final Rack rack;
  private final boolean masked;
  // A bit for each port. A switch with too many for that has the place of a list: a count, and that
  // many ports.
  private final int[] entries;
  private final IntArrayList lists = new IntArrayList(0);
  private final IntArrayList filled = new IntArrayList(0);
  private final int[] peers;
  private @Nullable ShortestPaths map;
  private long validUntilPicos;

  RouteTable(Rack rack) {
    this.rack = rack;
    masked = rack.ports.length <= MOST_MASKED_PORTS;
    entries = new int[rack.setup.racks()];
    peers = new int[rack.ports.length];
  }

  void forget() {
    validUntilPicos = 0;
  }

  ShortestPaths map() {
    long now = rack.nowPicos();
    if (map == null || now >= validUntilPicos) {
      filled.forEach(target -> entries[target] = 0);
      filled.clear();
      lists.clear();
      CycleTimetable times = rack.circuits.timetable();
      validUntilPicos = times == null ? Long.MAX_VALUE : times.phaseEndPicos(now);
      map = rack.circuits.map(now);
      Arrays.setAll(peers, port -> rack.ports[port].routedPeer());
    }
    return map;
  }

  /** The entry for a rack, which the two methods below read. */
  int find(int target) {
    int entry = entries[target];
    return entry != 0 && rack.nowPicos() < validUntilPicos ? entry : search(target);
  }

  /** The first port of an entry that is there already; otherwise a number past the last port. */
  int firstKnownPort(int target) {
    return masked && target < entries.length
        ? Integer.numberOfTrailingZeros(entries[target])
        : Integer.MAX_VALUE;
  }

  int count(int entry) {
    return masked ? Integer.bitCount(entry) - 1 : lists.getInt(entry & ~KNOWN);
  }

  int port(int entry, int nth) {
    if (!masked) {
      return lists.getInt((entry & ~KNOWN) + 1 + nth);
    }
    int bits = entry;
    for (int i = 0; i < nth; i++) {
      bits &= bits - 1;
    }
    return Integer.numberOfTrailingZeros(bits);
  }

  private int search(int target) {
    ShortestPaths paths = map();
    int place = lists.size();
    lists.add(0);
    int mask = 0;
    int nearest = RoutingView.UNREACHABLE - 1;
    for (int port = 0; port < peers.length; port++) {
      int peer = peers[port];
      int distance =
          peer == target
              ? 0
              : peer == Router.NONE || rack.ports[port].reserved
                  ? RoutingView.UNREACHABLE
                  : paths.distance(peer, target);
      if (distance < nearest) {
        nearest = distance;
        mask = 0;
        lists.size(place + 1);
      }
      if (distance == nearest) {
        mask |= 1 << port;
        lists.add(port);
      }
    }
    lists.set(place, lists.size() - place - 1);
    if (masked) {
      lists.clear();
    }
    filled.add(target);
    entries[target] = KNOWN | (masked ? mask : place);
    return entries[target];
  }
}
