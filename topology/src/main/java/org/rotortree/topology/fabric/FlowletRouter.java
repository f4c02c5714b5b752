package org.rotortree.topology.fabric;

import org.rotortree.topology.Parameter;

/**
 * Keeps a flow on one port until it pauses. As in a real switch, flows share a table of fixed size
 * by their hash.
 */
final class FlowletRouter implements Router {
  static final Parameter<Long> GAP =
      Parameter.picos("gap", 50_000_000, "After a pause this long, a flow draws its port again.");
  private static final int ENTRIES = 512;

  private final RoutingView rack;
  private final long gapPicos;
  private final long salt;
  private final long[] lastPicos = new long[ENTRIES];
  private final int[] draws = new int[ENTRIES];

  FlowletRouter(RoutingView rack) {
    this.rack = rack;
    gapPicos = rack.get(GAP);
    salt = rack.randomBelow(Integer.MAX_VALUE);
  }

  static Router withoutFlowlets(RoutingView rack) {
    long salt = rack.randomBelow(Integer.MAX_VALUE);
    return packet -> rack.shortestHop(packet.destinationRack(), hash(packet.flow(), salt));
  }

  private static long hash(long flow, long salt) {
    long mixed = (flow + (salt << 32)) * 0x9E3779B97F4A7C15L;
    return ((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 33;
  }

  @Override
  public int nextRack(RoutedPacket packet) {
    long hash = hash(packet.flow(), salt);
    if (packet.isData()) {
      int entry = (int) (hash % ENTRIES);
      if (rack.nowPicos() - lastPicos[entry] >= gapPicos) {
        draws[entry] = rack.randomBelow(Integer.MAX_VALUE);
      }
      lastPicos[entry] = rack.nowPicos();
      hash = hash(hash, draws[entry]);
    }
    return rack.shortestHop(packet.destinationRack(), hash);
  }
}
