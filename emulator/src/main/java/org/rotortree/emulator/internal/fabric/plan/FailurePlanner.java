package org.rotortree.emulator.internal.fabric.plan;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.fabric.circuits.FailurePlan;
import org.rotortree.emulator.internal.fabric.circuits.PortId;
import org.rotortree.emulator.internal.fabric.run.FabricJob;
import org.rotortree.emulator.internal.settings.FailureKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Values;
import org.rotortree.internal.Names;
import org.rotortree.internal.Seeds;
import org.rotortree.metrics.internal.fabric.PartOutage;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.Wiring;
import org.rotortree.traffic.internal.Directory;

/** Reads what is to fail in a fabric, and refuses a part that does not exist. */
final class FailurePlanner {
  private final Settings settings;
  private final FabricSizes sizes;
  private final Wiring wiring;
  private final Directory names;

  private FailurePlanner(Settings settings, FabricSizes sizes, Wiring wiring, Directory names) {
    this.names = names;
    this.settings = settings;
    this.sizes = sizes;
    this.wiring = wiring;
  }

  /** Refuses an outage of two switches that none of the wirings can ever join. */
  static void requireCircuits(Settings settings, List<FabricJob> jobs) {
    for (PartOutage outage : jobs.get(0).failures().outages()) {
      if (outage.part() == PartOutage.Part.CIRCUITS
          && jobs.stream()
              .noneMatch(
                  job ->
                      job.facts().controlled()
                          || job.wiring()
                              .circuits()
                              .contains(new Circuit(outage.first(), outage.second())))) {
        throw settings.refuse(
            FailureKeys.OUTAGE,
            "there are no " + outage.name() + "; circuits.csv of --out lists those that exist");
      }
    }
  }

  static FailurePlan plan(Settings settings, FabricSizes sizes, Wiring wiring, Directory names) {
    FailurePlanner planner = new FailurePlanner(settings, sizes, wiring, names);
    List<PartOutage> outages =
        Stream.of(
                planner.read(FailureKeys.OUTAGE, planner::ofCircuits),
                planner.read(FailureKeys.CRASH, planner::ofRack),
                planner.read(FailureKeys.SWITCH_OUTAGE, planner::ofSwitch))
            .flatMap(List::stream)
            .toList();
    return new FailurePlan(
        settings.get(FailureKeys.LOSS),
        outages,
        planner.deadPorts(),
        settings.get(FailureKeys.DETECTION_DELAY));
  }

  private List<PartOutage> read(
      Setting<Values.DownPeriod> key, Function<Values.DownPeriod, PartOutage> reader) {
    return settings.blaming(key, () -> settings.all(key).stream().map(reader).toList());
  }

  private int switchNamed(String name) {
    int count = sizes.racks() + wiring.switches();
    // Where racks have names, a number could mean their order from 0 or from 1.
    int number = names.names().isEmpty() ? names.find(name, count) : names.indexOf(name);
    if (number < 0) {
      throw new BadInputException(
          "there is no rack or switch "
              + Names.quote(name)
              + (names.names().isEmpty()
                  ? "; they are numbered from 0 to " + (count - 1)
                  : "." + names.hint(name)));
    }
    return number;
  }

  /** A name may hold hyphens itself, so the one that counts is the one with a name on each side. */
  private String[] ends(String pair) {
    List<String[]> known =
        IntStream.range(0, pair.length())
            .filter(at -> pair.charAt(at) == '-')
            .mapToObj(at -> new String[] {pair.substring(0, at), pair.substring(at + 1)})
            .filter(ends -> Stream.of(ends).allMatch(end -> names.indexOf(end.strip()) >= 0))
            .toList();
    return known.size() == 1 ? known.get(0) : pair.split("-", -1);
  }

  private PartOutage ofCircuits(Values.DownPeriod down) {
    String[] ends = ends(down.part());
    if (ends.length != 2 || switchNamed(ends[0].strip()) == switchNamed(ends[1].strip())) {
      throw new BadInputException(
          Names.quote(down.part()) + " is not two racks, as in 0-5:1ms..3ms");
    }
    return new PartOutage(
        PartOutage.Part.CIRCUITS,
        switchNamed(ends[0].strip()),
        switchNamed(ends[1].strip()),
        down.fromPicos(),
        down.untilPicos(),
        "circuits " + down.part());
  }

  private PartOutage ofRack(Values.DownPeriod down) {
    int number = switchNamed(down.part());
    return new PartOutage(
        PartOutage.Part.RACK,
        number,
        0,
        down.fromPicos(),
        down.untilPicos(),
        (number < sizes.racks() ? "rack " : "switch ") + down.part());
  }

  private PartOutage ofSwitch(Values.DownPeriod down) {
    if (!down.part().matches("\\d{1,9}") || Integer.parseInt(down.part()) >= sizes.ports()) {
      throw new BadInputException(
          "there is no port "
              + Names.quote(down.part())
              + "; each rack's are numbered from 0 to "
              + (sizes.ports() - 1));
    }
    return new PartOutage(
        PartOutage.Part.OPTICAL_SWITCH,
        Integer.parseInt(down.part()),
        0,
        down.fromPicos(),
        down.untilPicos(),
        "port " + down.part() + " of every rack");
  }

  /**
   * A larger share keeps the ports of a smaller one, so that a sweep's points differ only by the
   * further ports.
   */
  private Set<PortId> deadPorts() {
    int all = sizes.racks() * sizes.ports();
    long dead = Math.round(settings.get(FailureKeys.FAILED_PORTS) * all);
    long seed = Seeds.child(settings.get(Keys.SEED), "failed ports");
    return dead == 0
        ? Set.of()
        : IntStream.range(0, all)
            .boxed()
            .sorted(Comparator.comparingLong(port -> Seeds.hash(seed, port)))
            .limit(dead)
            .map(port -> new PortId(port / sizes.ports(), port % sizes.ports()))
            .collect(Collectors.toSet());
  }
}
