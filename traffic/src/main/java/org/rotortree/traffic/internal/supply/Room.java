package org.rotortree.traffic.internal.supply;

import java.util.Optional;
import java.util.OptionalInt;
import org.rotortree.traffic.internal.Directory;

/**
 * What is known of a fabric before its trace is read.
 *
 * @param endsAreRacks whether the user says that labels are racks or hosts; empty leaves it to the
 *     trace
 * @param hostsPerRack empty if the trace may decide it
 * @param rackNames what a file calls the racks, and after them the switches without hosts
 * @param namesHosts whether the file lists the hosts themselves, even if only by their numbers from
 *     0
 */
public record Room(
    Optional<Boolean> endsAreRacks,
    Limit hosts,
    Limit racks,
    OptionalInt hostsPerRack,
    Directory rackNames,
    Directory hostNames,
    boolean namesHosts) {
  /** How many the fabric has room for, and why it has no more. */
  public record Limit(int most, String reason) {}

  /** What results call a host, when each rack has so many. */
  public String label(int host, int ofEachRack) {
    return rackNames.names().isEmpty() || namesHosts
        ? hostNames.name(host)
        : rackNames.name(host / ofEachRack) + "/" + host % ofEachRack;
  }
}
