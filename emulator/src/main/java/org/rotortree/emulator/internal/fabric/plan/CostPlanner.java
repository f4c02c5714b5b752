package org.rotortree.emulator.internal.fabric.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.settings.ComparisonKeys;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.fabric.FabricCost;
import org.rotortree.topology.fabric.Topologies;
import org.rotortree.topology.internal.fabric.WiringChecks;

/** Counts what a fabric costs, and finds the ports that a budget buys. */
final class CostPlanner {
  private CostPlanner() {}

  /** Where circuits change, every port of every rack is taken to be on an optical switch. */
  static FabricCost of(WiredRun run, Settings settings) {
    FabricSizes sizes = run.sizes();
    int[] used = WiringChecks.portsUsed(run.wiring(), sizes.racks());
    if (run.changesCircuits()) {
      Arrays.fill(used, 0, sizes.racks(), sizes.ports());
    }
    long ports = IntStream.of(used).asLongStream().sum();
    long optical = run.changesCircuits() ? (long) sizes.racks() * sizes.ports() : 0;
    int largest =
        IntStream.range(0, used.length)
            .map(number -> used[number] + (number < sizes.racks() ? sizes.hosts() : 0))
            .max()
            .orElseThrow();
    return new FabricCost(
        ports,
        (double) (ports - optical)
            + (double) optical * settings.get(ComparisonKeys.OPTICAL_PORT_COST),
        largest);
  }

  /**
   * The topology with the most ports that exists and costs no more than the budget. One that a file
   * fixes stays as it is.
   */
  static WiredRun within(
      double budget, FabricSizes sizes, IntFunction<WiredRun> wiring, Settings settings) {
    WiredRun given = wiring.apply(sizes.ports());
    if (List.of(Topologies.GRAPH, Topologies.SCHEDULE).contains(given.topology())) {
      return given;
    }
    double slack = 1 + 1e-9;
    int most =
        (int)
            Math.min(
                FabricKeys.MOST_PORTS, slack * budget / of(given, settings).cost() * sizes.ports());
    String cause = "";
    for (int ports = most; ports > 0; ports--) {
      try {
        WiredRun run = ports == sizes.ports() ? given : wiring.apply(ports);
        if (of(run, settings).cost() <= slack * budget) {
          return run;
        }
      } catch (BadInputException e) {
        cause = cause.isEmpty() ? ": " + e.getMessage() : cause;
      }
    }
    throw settings.refuse(
        ComparisonKeys.EQUAL_COST,
        "no "
            + Names.printable(given.topology().id())
            + " costs as little as "
            + Math.round(budget)
            + " static ports"
            + cause);
  }
}
