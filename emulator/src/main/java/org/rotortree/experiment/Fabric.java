package org.rotortree.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.emulator.Emulator;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.Option;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.fabric.output.FabricWork;
import org.rotortree.emulator.internal.pipeline.Pipeline;
import org.rotortree.emulator.internal.settings.Description;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.OutputKeys;
import org.rotortree.emulator.internal.settings.ScenarioReader;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Topic;
import org.rotortree.topology.Algorithm;
import org.rotortree.topology.Parameter;
import org.rotortree.topology.fabric.RoutingScheme;
import org.rotortree.topology.fabric.RoutingSchemes;
import org.rotortree.topology.fabric.Topologies;
import org.rotortree.topology.fabric.Topology;
import org.rotortree.traffic.TraceFormat;
import org.rotortree.traffic.Traffic;
import org.rotortree.traffic.fabric.TrafficPattern;
import org.rotortree.traffic.fabric.TrafficPatterns;
import org.rotortree.transport.Transport;
import org.rotortree.transport.Transports;

/**
 * Racks with a port budget, queues and a transport, as {@code rotortree fabric} runs them. A value
 * that cannot be used throws {@link BadInputException}.
 *
 * <pre>{@code
 * Fabric.defaults().size(64, 4, 8).topologies(Topologies.EXPANDER, Topologies.CLOS).set("load", 0.3).run(emulator);
 * }</pre>
 */
public final class Fabric extends Experiment<Fabric> {
  private static final List<Topic> TOPICS =
      Topic.join(
          FabricKeys.TOPICS,
          Topic.of(
              "Output",
              OutputKeys.JSON,
              OutputKeys.OUT,
              OutputKeys.OVERWRITE,
              OutputKeys.RACK_LOG));
  private static final List<Setting<?>> KEYS = Topic.settingsOf(TOPICS);

  final Description description;

  Fabric(Description description) {
    this.description = description;
  }

  /**
   * An expander of 32 racks, each with 4 hosts and 6 ports, and 1,000 uniform flows of mixed sizes
   * at a load of 0.2.
   */
  public static Fabric defaults() {
    return new Fabric(Description.DEFAULTS);
  }

  /** Reads a scenario file or a run folder, with any keys that say where results go. */
  public static Fabric load(Path scenario) {
    return new Fabric(Description.DEFAULTS.with(ScenarioReader.read(scenario, KEYS)));
  }

  /** Every setting that {@link #set} takes. */
  public static List<Option> options() {
    return Topic.optionsOf(TOPICS);
  }

  @Override
  public Fabric set(String key, Object value) {
    return new Fabric(description.set(key, value, KEYS));
  }

  @Override
  Settings settings() {
    return description.settings();
  }

  /** The racks, each one's hosts, and the circuits that each may have. */
  public Fabric size(int racks, int hosts, int ports) {
    return set(FabricKeys.RACKS.name(), racks)
        .set(FabricKeys.HOSTS.name(), hosts)
        .set(FabricKeys.PORTS.name(), ports);
  }

  /** One of {@link Topologies} or your own. Several are compared on the same flows. */
  public Fabric topologies(Topology... topologies) {
    Catalog known = description.catalog();
    for (Topology topology : topologies) {
      known = known.with(topology);
    }
    return knowing(known)
        .set(FabricKeys.TOPOLOGY.name(), Stream.of(topologies).map(Topology::id).toList());
  }

  /** One of {@link Transports} or your own. Several are compared, on each topology. */
  public Fabric transports(Transport... transports) {
    Catalog known = description.catalog();
    for (Transport transport : transports) {
      known = known.with(transport);
    }
    return knowing(known)
        .set(FabricKeys.TRANSPORT.name(), Stream.of(transports).map(Transport::id).toList());
  }

  /** One of {@link RoutingSchemes} or your own. */
  public Fabric routing(RoutingScheme routing) {
    return knowing(description.catalog().with(routing))
        .set(FabricKeys.ROUTING.name(), routing.id());
  }

  /** One of {@link TrafficPatterns} or your own, which may have flows that wait for others. */
  public Fabric pattern(TrafficPattern pattern) {
    return new Fabric(new Description(settings(), description.catalog().with(pattern), null))
        .set(FabricKeys.PATTERN.name(), pattern.id());
  }

  /**
   * Takes the flows from your program, as from a trace. They are first drawn to their end, or to
   * {@code flows}, and wait in a temporary file.
   */
  public Fabric traffic(Traffic traffic) {
    return new Fabric(
        description.with(settings().without(List.of(FabricKeys.PATTERN))).with(traffic));
  }

  /** Adds a trace format of your own. */
  public Fabric format(TraceFormat format) {
    return new Fabric(description.with(format));
  }

  /** What adjusts the trees of a topology that has any. */
  public Fabric algorithm(Algorithm algorithm) {
    return new Fabric(description.with(algorithm));
  }

  /**
   * Sets a parameter that a topology, its algorithm, the transport, the routing or the pattern
   * declares.
   */
  public <T> Fabric parameter(Parameter<T> parameter, T value) {
    return set(Keys.PARAM.name(), parameter.name() + "=" + parameter.text(value));
  }

  private Fabric knowing(Catalog catalog) {
    return new Fabric(new Description(settings(), catalog, description.traffic()));
  }

  /** Runs each topology, and writes the files. One that fails is in the result, which says why. */
  public FabricResults run(Emulator emulator) {
    return run(emulator, Monitor.NONE);
  }

  /** The same, with a monitor that gets notes and progress in packets, and can stop it. */
  public FabricResults run(Emulator emulator, Monitor monitor) {
    return new FabricResults(
        Pipeline.run(description, KEYS, enginesOf(emulator), monitor, FabricWork::new));
  }
}
