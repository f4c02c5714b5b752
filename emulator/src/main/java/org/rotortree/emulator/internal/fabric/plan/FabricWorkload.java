package org.rotortree.emulator.internal.fabric.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.plan.LoadOptionsParser;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.topology.Parameter;
import org.rotortree.topology.fabric.Wiring;
import org.rotortree.traffic.fabric.TrafficPattern;
import org.rotortree.traffic.internal.Directory;
import org.rotortree.traffic.internal.context.RequestSource;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.graphs.Graph;
import org.rotortree.traffic.internal.read.ScheduleFiles;
import org.rotortree.traffic.internal.read.TraceFile;
import org.rotortree.traffic.internal.supply.FlowSupply;
import org.rotortree.traffic.internal.supply.FlowTrace;
import org.rotortree.traffic.internal.supply.Offer;
import org.rotortree.traffic.internal.supply.PatternSupply;
import org.rotortree.traffic.internal.supply.Room;
import org.rotortree.traffic.internal.supply.TraceSupply;

/**
 * The flows of a fabric's settings, and the sizes of the fabric that they run on.
 *
 * @param pattern empty for a trace
 */
public record FabricWorkload(
    FabricSizes sizes,
    Optional<GraphFile> graphFile,
    Room room,
    Optional<ScheduleFiles.Slots> schedule,
    Offer offer,
    Optional<FlowTrace> trace,
    Optional<TrafficPattern> pattern) {
  private static final long MOST_SAMPLED = 100_000_000;

  static FabricWorkload open(Settings given, Optional<GraphFile> graphFile, Inputs inputs) {
    Optional<ScheduleFiles.Slots> schedule =
        given
            .find(FabricKeys.SCHEDULE)
            .map(file -> ScheduleFiles.read(file, FabricKeys.MOST_RACKS));
    Settings settings = schedule.map(slots -> FabricSizes.sizedBy(slots, given)).orElse(given);
    Optional<Graph> graph = graphFile.map(GraphFile::graph);
    Room room = FabricSizes.room(settings, graph, schedule);
    if (settings.has(FlowKeys.SIZES) && settings.has(Keys.PAYLOAD)) {
      throw settings.refuse(Keys.PAYLOAD, "--flow-sizes already gives every size");
    }
    Offer offer =
        new Offer(
            LoadOptionsParser.sizes(settings),
            settings.find(Keys.PAYLOAD).orElse(null),
            settings.find(FlowKeys.LOAD).orElse(null),
            settings.find(FlowKeys.FLOWS).orElse(null),
            settings.find(FabricKeys.DURATION).orElse(null),
            LinkPlanner.hostLink(settings).bitsPerSecond(),
            settings.get(Keys.SEED));
    Optional<RequestSource> recorded = inputs.recorded(settings);
    if (recorded.isEmpty()) {
      settings.forbid("this applies to a trace; name one with --trace", FabricKeys.OF_A_TRACE);
      TrafficPattern pattern =
          settings.blaming(
              FabricKeys.PATTERN,
              () -> inputs.catalog(settings).pattern(settings.get(FabricKeys.PATTERN)));
      return new FabricWorkload(
          FabricSizes.of(settings, graph, Optional.empty()),
          graphFile,
          room,
          schedule,
          offer,
          Optional.empty(),
          Optional.of(pattern));
    }
    settings.forbid("this makes flows, and cannot go with --trace", List.of(FabricKeys.PATTERN));

    FlowTrace trace = read(settings, inputs, room, offer);
    if (trace.facts().sampled()
        && offer.durationPicos() != null
        && offer.flows() == null
        && !(recorded.get() instanceof TraceFile file && file.isPipe())) {
      // Only now is it known to be a matrix, which must give flows for the whole duration.
      FabricSizes sizes = FabricSizes.of(settings, graph, Optional.of(trace));
      long flows = Math.min(MOST_SAMPLED, offer.flowsToFill(sizes.racks() * sizes.hosts()));
      inputs.giveBack(trace);
      trace = read(settings.with(FlowKeys.FLOWS, flows), inputs, room, offer);
    }
    Optional<FlowTrace> read = Optional.of(trace);
    return new FabricWorkload(
        FabricSizes.of(settings, graph, read),
        graphFile,
        room,
        schedule,
        offer,
        read,
        Optional.empty());
  }

  private static FlowTrace read(Settings settings, Inputs inputs, Room room, Offer offer) {
    TraceOptions.Detail detail =
        offer.load() == null
            ? TraceOptions.Detail.WHERE_GIVEN
            : offer.sizes() == null ? TraceOptions.Detail.SIZES : TraceOptions.Detail.NONE;
    return inputs.trace(
        FlowTrace.class,
        settings,
        detail,
        room,
        (origin, options) -> FlowTrace.read(origin, options, room));
  }

  public Optional<Graph> graph() {
    return graphFile.map(GraphFile::graph);
  }

  /**
   * What the files call a wiring's racks and switches. A topology's own switches get names that no
   * rack has.
   */
  Directory switchNames(Wiring wiring) {
    Directory given = room.rackNames();
    if (given.names().isEmpty()
        || graph().map(Graph::circuits).equals(Optional.of(wiring.circuits()))) {
      return given;
    }
    return Directory.of(
        IntStream.range(0, sizes.racks() + wiring.switches())
            .mapToObj(number -> number < sizes.racks() ? given.name(number) : "#" + number)
            .toList());
  }

  List<Parameter<?>> parameters() {
    return pattern.map(TrafficPattern::parameters).orElse(List.of());
  }

  /** It tells how the inputs were understood, and of any option that the traffic does not take. */
  FlowSupply supply(
      Settings settings,
      Map<String, String> parameters,
      Consumer<String> remarks,
      Consumer<String> inVain) {
    graphFile.ifPresent(file -> file.remarks().forEach(remarks));
    schedule.ifPresent(
        read ->
            read.notes()
                .forEach(note -> remarks.accept(settings.get(FabricKeys.SCHEDULE) + ": " + note)));
    LoadOptionsParser.remarks(settings, offer.sizes()).forEach(remarks);
    remarkOnTwoEnds(settings, FlowKeys.FLOWS, FabricKeys.DURATION, remarks);
    remarkOnTwoEnds(settings, FabricKeys.DURATION, FlowKeys.FLOWS, remarks);
    if (trace.isPresent()) {
      TraceSupply supply = new TraceSupply(trace.get(), sizes.racks(), sizes.hosts(), offer);
      supply.remarks().forEach(remarks);
      return supply;
    }
    TrafficPattern chosen = pattern.orElseThrow();
    PatternSupply supply =
        UserCalls.make(
            "the pattern " + chosen.id(),
            settings,
            () ->
                new PatternSupply(
                    chosen,
                    sizes.racks(),
                    sizes.hosts(),
                    offer,
                    parameters,
                    host -> room.label(host, sizes.hosts())));
    for (Setting<?> key : List.of(FlowKeys.LOAD, FlowKeys.FLOWS, FlowKeys.SIZES)) {
      if (settings.has(key)
          && !(key.equals(FlowKeys.SIZES) ? supply.drawsSizes() : supply.paced())) {
        inVain.accept("--" + key.name() + " has no effect on " + supply.name());
      }
    }
    return supply;
  }

  /** Whoever lengthens a stored run with a flag may not know what else ends it. */
  private static void remarkOnTwoEnds(
      Settings settings, Setting<?> flag, Setting<?> other, Consumer<String> remarks) {
    if (settings.has(flag) && !settings.isStored(flag) && settings.isStored(other)) {
      Settings.Given given = settings.given(other).orElseThrow();
      remarks.accept(
          "%s is %s, which may end the flows before --%s does; --%s changes it"
              .formatted(given.origin(), given.texts().get(0), flag.name(), other.name()));
    }
  }
}
