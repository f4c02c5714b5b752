package org.rotortree.emulator.internal.fabric.circuits;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.RoutingView;
import org.rotortree.topology.fabric.Wiring;
import org.rotortree.topology.internal.fabric.WiringChecks;

/**
 * The distances over lit circuits. After a change they are found again only when a packet needs
 * them, and for 64 racks in one search, a bit each. Many threads may read it, but none while it is
 * changed.
 */
public final class ShortestPaths {
  private static final char UNREACHABLE = RoutingView.UNREACHABLE;
  private static final int BLOCK = Long.SIZE;

  private final int racks;
  // By switch and port, the switch at the far end. A dark port leads to its own switch.
  private final int[][] peers;
  // The same, where a reserved circuit counts as dark.
  private final int[][] shared;
  // For each block of racks, each switch's distance from each of them; null while it is outdated.
  private final AtomicReferenceArray<char @Nullable []> current;
  private final char[] @Nullable [] storage;
  private boolean searched;

  /** It keeps the array, in which a dark port leads to its own switch. */
  ShortestPaths(int racks, int[][] peers) {
    this.racks = racks;
    this.peers = peers;
    shared = Stream.of(peers).map(int[]::clone).toArray(int[][]::new);
    storage = new char[(racks + BLOCK - 1) / BLOCK][];
    current = new AtomicReferenceArray<>(storage.length);
  }

  /** With this many ports at each switch, all dark. */
  static ShortestPaths dark(int racks, int[] ports) {
    int[][] peers = new int[ports.length][];
    for (int i = 0; i < ports.length; i++) {
      peers[i] = new int[ports[i]];
      Arrays.fill(peers[i], i);
    }
    return new ShortestPaths(racks, peers);
  }

  /** The most circuits on a shortest path between two racks that have one. */
  public static int longest(Wiring wiring, int racks) {
    int[] left = WiringChecks.portsUsed(wiring, racks);
    ShortestPaths paths = dark(racks, left);
    for (Circuit circuit : wiring.circuits()) {
      paths.set(circuit.a(), --left[circuit.a()], circuit.b(), false);
      paths.set(circuit.b(), --left[circuit.b()], circuit.a(), false);
    }
    int longest = 0;
    char[] block = new char[left.length * BLOCK];
    for (int first = 0; first < racks; first += BLOCK) {
      paths.search(first, block);
      for (int i = 0; i < racks * BLOCK; i++) {
        longest = block[i] == UNREACHABLE ? longest : Math.max(longest, block[i]);
      }
    }
    return longest;
  }

  void set(int from, int port, int peer, boolean reserved) {
    peers[from][port] = peer;
    if (shared[from][port] != (reserved ? from : peer)) {
      shared[from][port] = reserved ? from : peer;
      for (int block = 0; searched && block < storage.length; block++) {
        current.set(block, null);
      }
      searched = false;
    }
  }

  public boolean joins(int from, int to) {
    for (int peer : peers[from]) {
      if (peer == to) {
        return from != to;
      }
    }
    return false;
  }

  /** The circuits from a switch to a rack, without those that are reserved. */
  public int distance(int from, int rack) {
    char[] block = current.get(rack / BLOCK);
    return (block == null ? searchBlock(rack / BLOCK) : block)[from * BLOCK + rack % BLOCK];
  }

  private synchronized char[] searchBlock(int block) {
    char[] distance = storage[block];
    if (distance == null) {
      distance = new char[peers.length * BLOCK];
      storage[block] = distance;
    }
    if (current.get(block) == null) {
      search(block * BLOCK, distance);
      searched = true;
      current.set(block, distance);
    }
    return distance;
  }

  private void search(int firstRack, char[] distance) {
    Arrays.fill(distance, UNREACHABLE);
    int count = Math.min(BLOCK, racks - firstRack);
    long all = -1L >>> (BLOCK - count);
    long[] reached = new long[peers.length];
    for (int i = 0; i < count; i++) {
      reached[firstRack + i] = 1L << i;
      distance[(firstRack + i) * BLOCK + i] = 0;
    }
    long[] before = new long[reached.length];
    for (char hops = 1; !Arrays.equals(before, reached); hops++) {
      System.arraycopy(reached, 0, before, 0, reached.length);
      for (int at = 0; at < reached.length; at++) {
        long bits = before[at];
        if (bits != all) {
          for (int peer : shared[at]) {
            bits |= before[peer];
          }
          for (long fresh = bits & ~before[at]; fresh != 0; fresh &= fresh - 1) {
            distance[at * BLOCK + Long.numberOfTrailingZeros(fresh)] = hops;
          }
          reached[at] = bits;
        }
      }
    }
  }
}
