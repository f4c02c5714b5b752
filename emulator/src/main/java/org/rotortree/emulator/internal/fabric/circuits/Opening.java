package org.rotortree.emulator.internal.fabric.circuits;

/**
 * The slots of a cycle for which one port stays on one far rack.
 *
 * @param firstPicos when it is first lit, from the cycle's start
 * @param litPicos for how long packets may then be sent; {@link Long#MAX_VALUE} if it never changes
 */
public record Opening(int port, long firstPicos, long litPicos) {
  /** How long ago it was last lit. */
  public long agePicos(long picos, long cyclePicos) {
    return Math.floorMod(picos - firstPicos, cyclePicos);
  }
}
