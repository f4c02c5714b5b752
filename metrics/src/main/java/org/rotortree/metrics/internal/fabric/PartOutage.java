package org.rotortree.metrics.internal.fabric;

import org.rotortree.internal.Picos;

/**
 * A part of a fabric is down from one time until just before another.
 *
 * @param first a rack, or the port of every rack that an optical switch serves
 * @param second the other end of the circuits; otherwise 0
 * @param untilPicos {@link Long#MAX_VALUE} if it never comes back
 * @param name the part in the user's words, such as "rack 3"
 */
public record PartOutage(
    Part part, int first, int second, long fromPicos, long untilPicos, String name) {
  /** What is down. */
  public enum Part {
    CIRCUITS,
    RACK,
    OPTICAL_SWITCH
  }

  @Override
  public String toString() {
    return name
        + " down from "
        + Picos.readable(Picos.toSeconds(fromPicos))
        + (untilPicos == Long.MAX_VALUE
            ? " on"
            : " to " + Picos.readable(Picos.toSeconds(untilPicos)));
  }
}
