package org.rotortree.topology.internal.fabric;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.Site;
import org.rotortree.topology.fabric.Wiring;

/** Holds a first wiring against its site. */
public final class WiringChecks {
  public static final int MOST_SWITCHES = 16_384;
  private static final int NAMED = 8;

  private WiringChecks() {}

  /**
   * Refuses circuits that the racks have no ports for, and a static network that is not connected.
   */
  public static void require(Wiring wiring, Site site) {
    require(wiring, site, Integer::toString);
  }

  /** The same, with what messages call each rack. */
  public static void require(Wiring wiring, Site site, IntFunction<String> names) {
    int racks = site.racks();
    if (wiring.switches() > MOST_SWITCHES - racks) {
      throw new BadInputException(
          "it has %s racks and switches, and the limit is %s"
              .formatted((long) racks + wiring.switches(), MOST_SWITCHES));
    }
    if (wiring.protocol().isPresent() && wiring.switches() > 0) {
      throw new BadInputException(
          "a rack protocol joins only racks, and it has switches without hosts");
    }
    if (wiring.schedule().isPresent()) {
      if (wiring.switches() > 0) {
        throw new BadInputException(
            "a schedule joins only racks, and it has switches without hosts");
      }
      ScheduleChecks.require(wiring.schedule().get(), racks, site.ports());
      return;
    }
    int[] used = portsUsed(wiring, racks);
    for (int rack = 0; rack < racks; rack++) {
      if (used[rack] > site.ports()) {
        throw new BadInputException(
            named(new int[] {rack}, names)
                + " needs "
                + used[rack]
                + " ports, and --ports is "
                + site.ports());
      }
    }
    int[] leader = IntStream.range(0, used.length).toArray();
    wiring.circuits().forEach(one -> leader[leaderOf(one.a(), leader)] = leaderOf(one.b(), leader));
    int[] apart =
        IntStream.range(0, racks)
            .filter(rack -> leaderOf(rack, leader) != leaderOf(0, leader))
            .toArray();
    if (apart.length > 0 && wiring.controller().isEmpty()) {
      throw new BadInputException(
          "it is not connected: no path leads from "
              + named(new int[] {0}, names)
              + " to "
              + named(apart, names));
    }
  }

  /** The circuits of each switch, racks first. */
  public static int[] portsUsed(Wiring wiring, int racks) {
    int[] used = new int[racks + wiring.switches()];
    for (Circuit circuit : wiring.circuits()) {
      if (circuit.b() >= used.length) {
        throw new BadInputException(
            "the circuit " + circuit + " ends past the last switch, " + (used.length - 1));
      }
      used[circuit.a()]++;
      used[circuit.b()]++;
    }
    return used;
  }

  private static int leaderOf(int node, int[] leader) {
    int at = node;
    while (leader[at] != at) {
      leader[at] = leader[leader[at]];
      at = leader[at];
    }
    return at;
  }

  /** Such as "racks 3, 4, 9". */
  public static String named(int... racks) {
    return named(racks, Integer::toString);
  }

  public static String named(int[] racks, IntFunction<String> names) {
    return (racks.length == 1 ? "rack " : "racks ")
        + Arrays.stream(racks)
            .limit(NAMED)
            .mapToObj(names)
            .map(Names::printable)
            .collect(Collectors.joining(", "))
        + (racks.length > NAMED ? " and " + (racks.length - NAMED) + " more" : "");
  }
}
