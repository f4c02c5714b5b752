package org.rotortree.emulator.internal.fabric.circuits;

import org.rotortree.emulator.internal.flows.FlowOptions;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.emulator.internal.sim.LinkProfile;

/**
 * The rates, latencies and packet sizes of a fabric.
 *
 * @param guardPicos what a schedule leaves unused before each change
 */
public record LinkTiming(
    LinkProfile circuit, LinkProfile host, int mtuBytes, int headerBytes, long guardPicos) {
  public int fullBytes() {
    return mtuBytes + headerBytes;
  }

  /** The time in which a circuit sends a full packet. */
  public long fullPicos() {
    return circuit.sendingPicos(fullBytes());
  }

  /** The time from the start of a packet on a circuit until all of it has arrived. */
  public long crossingPicos(int wireBytes) {
    return Clock.plus(circuit.sendingPicos(wireBytes), circuit.latencyPicos());
  }

  /** The time until the answer to a full packet is back, over this many idle circuits. */
  public double roundTripPicos(int circuits) {
    return circuits * bothWays(circuit) + 2 * bothWays(host);
  }

  private double bothWays(LinkProfile link) {
    return (double) link.sendingPicos(fullBytes())
        + (double) link.sendingPicos(headerBytes)
        + 2.0 * (double) link.latencyPicos();
  }

  /** A flow's time alone through its rack's switch, or over one circuit. */
  public long bestPicos(long bytes, boolean withinRack) {
    long packets = FlowOptions.packets(bytes, mtuBytes);
    long first = bytes - (packets - 1) * mtuBytes + headerBytes;
    int longest = packets == 1 ? (int) first : fullBytes();
    return host.sendingPicos(first)
        + packets * host.sendingPicos(longest)
        + 2 * host.latencyPicos()
        + (withinRack ? 0 : crossingPicos(longest));
  }
}
