package org.rotortree.metrics.internal.collect;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The ports of all racks, as the trees ended.
 *
 * @param rackWithMost the first of them on a tie
 * @param worstCase the most that one rack needs if it rises to an inner node in all its trees
 */
public record PortSummary(int racks, int most, double mean, String rackWithMost, int worstCase) {
  /** Empty without racks. */
  public static Optional<PortSummary> of(List<RackPorts> racks) {
    if (racks.isEmpty()) {
      return Optional.empty();
    }
    RackPorts most = Collections.max(racks, Comparator.comparingInt(RackPorts::ports));
    double mean = racks.stream().mapToInt(RackPorts::ports).average().orElseThrow();
    int worstCase = racks.stream().mapToInt(RackPorts::mostPorts).max().orElseThrow();
    return Optional.of(new PortSummary(racks.size(), most.ports(), mean, most.rack(), worstCase));
  }
}
