package org.rotortree.emulator.internal.fabric.plan;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.metrics.internal.format.TextTable;
import org.rotortree.topology.fabric.Wiring;
import org.rotortree.topology.internal.fabric.WiringChecks;
import org.rotortree.traffic.internal.Directory;
import org.rotortree.traffic.internal.graphs.Graph;
import org.rotortree.traffic.internal.read.ScheduleFiles;
import org.rotortree.traffic.internal.supply.FlowTrace;
import org.rotortree.traffic.internal.supply.Room;

/** A fabric's racks, each one's hosts and its ports. */
public record FabricSizes(int racks, int hosts, int ports) {
  private static final int MOST_HOSTS = 262_144;
  private static final int USUAL_RACKS = 32;
  private static final int USUAL_HOSTS = 4;
  private static final int USUAL_PORTS = 6;

  private static Optional<Integer> racksGiven(Settings settings, Optional<Graph> graph) {
    Optional<Integer> own = graph.map(Graph::racks);
    if (own.isPresent() && !settings.find(FabricKeys.RACKS).orElse(own.get()).equals(own.get())) {
      throw settings.refuse(
          FabricKeys.RACKS,
          settings.get(FabricKeys.GRAPH) + " has " + own.get() + " racks; leave this out");
    }
    return own.or(() -> settings.find(FabricKeys.RACKS));
  }

  private static Optional<Integer> hostsGiven(Settings settings, Optional<Graph> graph) {
    return settings
        .find(FabricKeys.HOSTS)
        .or(() -> graph.flatMap(one -> one.hosts().stream().boxed().findFirst()));
  }

  /** The settings, with the sizes that a schedule's file gives. */
  static Settings sizedBy(ScheduleFiles.Slots slots, Settings settings) {
    if (settings.find(FabricKeys.RACKS).orElse(slots.racks()) != slots.racks()) {
      throw settings.refuse(
          FabricKeys.RACKS,
          settings.get(FabricKeys.SCHEDULE) + " has " + slots.racks() + " racks; leave this out");
    }
    settings.find(FabricKeys.PORTS).ifPresent(slots::requirePorts);
    Settings sized =
        Settings.NONE.with(FabricKeys.RACKS, slots.racks()).with(FabricKeys.PORTS, slots.ports());
    return (slots.hosts().isPresent()
            ? sized.with(FabricKeys.HOSTS, slots.hosts().getAsInt())
            : sized)
        .overriddenBy(settings);
  }

  /** How far a trace's labels may go, by the sizes that are known before it is read. */
  static Room room(
      Settings settings, Optional<Graph> graph, Optional<ScheduleFiles.Slots> schedule) {
    Optional<Directory> scheduled = schedule.map(slots -> Directory.of(slots.names()));
    Directory names = graph.map(Graph::names).or(() -> scheduled).orElse(Directory.NUMBERS);
    if (!scheduled.orElse(names).equals(names)) {
      throw settings.refuse(
          FabricKeys.SCHEDULE,
          "it names or orders its racks differently from --graph; number them alike in both");
    }
    Optional<Integer> racks = racksGiven(settings, graph);
    Optional<Integer> hosts = hostsGiven(settings, graph);
    String has =
        racks
            .map(count -> "the fabric has " + TextTable.counted(count, "rack"))
            .orElse("a fabric may have " + FabricKeys.MOST_RACKS + " racks");
    long most =
        (long) racks.orElse(FabricKeys.MOST_RACKS) * hosts.orElse(FabricKeys.MOST_HOSTS_PER_RACK);
    Room.Limit ofHosts =
        most > MOST_HOSTS
            ? new Room.Limit(MOST_HOSTS, "a fabric may have " + MOST_HOSTS + " hosts")
            : new Room.Limit(
                (int) most,
                has
                    + " of "
                    + hosts
                        .map(count -> TextTable.counted(count, "host"))
                        .orElse("at most " + FabricKeys.MOST_HOSTS_PER_RACK + " hosts")
                    + " (see --racks and --hosts)");
    OptionalInt each = hosts.stream().mapToInt(Integer::intValue).findFirst();
    Optional<Graph.Equipment> listing =
        graph
            .flatMap(Graph::equipment)
            .filter(stated -> each.isPresent() && each.equals(stated.hosts()));
    return new Room(
        settings.find(FabricKeys.ENDPOINTS).map(FabricKeys.Endpoints.RACKS::equals),
        ofHosts,
        new Room.Limit(racks.orElse(FabricKeys.MOST_RACKS), has + " (see --racks)"),
        each,
        names,
        listing.map(Graph.Equipment::hostNames).orElse(Directory.NUMBERS),
        listing.isPresent());
  }

  /**
   * Those that are not given follow from the graph, or else from the trace, and are such that the
   * built-in topologies exist.
   */
  static FabricSizes of(Settings settings, Optional<Graph> graph, Optional<FlowTrace> trace) {
    Optional<Integer> racksGiven = racksGiven(settings, graph);
    boolean ofRacks = trace.map(FlowTrace::endsAreRacks).orElse(false);
    Optional<Integer> endpoints = trace.map(FlowTrace::endpoints);
    int hosts =
        hostsGiven(settings, graph)
            .orElse(
                endpoints
                    .filter(any -> !ofRacks)
                    .map(
                        needed ->
                            racksGiven.isPresent()
                                ? above(needed, racksGiven.get())
                                : needed <= USUAL_RACKS
                                    ? 1
                                    : Math.max(USUAL_HOSTS, above(needed, FabricKeys.MOST_RACKS)))
                    .orElse(USUAL_HOSTS));
    Optional<Integer> portsGiven =
        settings.find(FabricKeys.PORTS).or(() -> graph.map(FabricSizes::mostCircuits));
    int racks =
        racksGiven.orElseGet(
            () ->
                fitting(
                    endpoints
                        .map(needed -> ofRacks ? needed : above(needed, hosts))
                        .orElse(USUAL_RACKS),
                    portsGiven.orElse(0),
                    settings.get(FabricKeys.PODS)));
    int ports = portsGiven.orElse(Math.max(1, Math.min(USUAL_PORTS, racks - 1)));
    if (racks > FabricKeys.MOST_RACKS
        || hosts > FabricKeys.MOST_HOSTS_PER_RACK
        || ports > FabricKeys.MOST_PORTS
        || (long) racks * hosts > MOST_HOSTS) {
      throw new BadInputException(
          "this fabric has %s racks of %s hosts and %s ports. The limits are %s racks, %s hosts per rack, %s hosts in all, and %s ports"
              .formatted(
                  racks,
                  hosts,
                  ports,
                  FabricKeys.MOST_RACKS,
                  FabricKeys.MOST_HOSTS_PER_RACK,
                  MOST_HOSTS,
                  FabricKeys.MOST_PORTS));
    }
    return new FabricSizes(racks, hosts, ports);
  }

  private static int above(int total, int each) {
    return Math.max(1, (total + each - 1) / each);
  }

  private static int mostCircuits(Graph graph) {
    int[] used =
        WiringChecks.portsUsed(
            Wiring.of(graph.circuits()).withSwitches(graph.switches()), graph.racks());
    return Math.max(1, Arrays.stream(used, 0, graph.racks()).max().orElseThrow());
  }

  /** The fewest racks from this many on that fill the pods and make a regular graph. */
  private static int fitting(int least, int ports, int pods) {
    int racks = above(Math.max(least, Math.max(2, ports + 1)), pods) * pods;
    return racks * ports % 2 == 0 ? racks : racks + pods;
  }
}
