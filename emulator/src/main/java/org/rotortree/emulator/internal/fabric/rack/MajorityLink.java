package org.rotortree.emulator.internal.fabric.rack;

import org.jspecify.annotations.Nullable;
import org.rotortree.metrics.internal.fabric.Hotspot;

/**
 * Finds the link that has most of a stream's weight, in constant memory, by Boyer and Moore's vote.
 */
public final class MajorityLink {
  private long link;
  private long lead;
  private long count;
  private long heaviest;
  private long heaviestPicos;

  public void add(long candidate, long weight, long picos) {
    if (candidate == link) {
      lead += weight;
    } else if (weight <= lead) {
      lead -= weight;
      return;
    } else {
      link = candidate;
      lead = weight - lead;
      count = 0;
      heaviest = 0;
    }
    count++;
    if (weight > heaviest) {
      heaviest = weight;
      heaviestPicos = picos;
    }
  }

  /** With the largest single weight as its amount; null if there was none. */
  @Nullable Hotspot byWeight() {
    return count == 0 ? null : new Hotspot(link, heaviestPicos, heaviest);
  }

  /** With the number of votes as its amount; null if there was none. */
  public @Nullable Hotspot byCount() {
    return count == 0 ? null : new Hotspot(link, heaviestPicos, count);
  }
}
