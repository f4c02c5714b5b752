package org.rotortree.emulator.internal.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.rotortree.topology.fabric.RoutingScheme;
import org.rotortree.topology.fabric.RoutingSchemes;
import org.rotortree.topology.fabric.Topologies;
import org.rotortree.topology.fabric.Topology;
import org.rotortree.traffic.fabric.TrafficPattern;
import org.rotortree.traffic.fabric.TrafficPatterns;
import org.rotortree.transport.Transport;
import org.rotortree.transport.Transports;

/** The settings of a fabric. Names are kept in later releases, and so are defaults. */
public final class FabricKeys {
  public static final int MOST_RACKS = 4096;
  public static final int MOST_HOSTS_PER_RACK = 1024;
  public static final int MOST_PORTS = 256;

  private static final List<String> TOPOLOGIES =
      Topologies.all().stream().map(Topology::id).toList();

  private static final List<String> TRANSPORTS =
      Transports.all().stream().map(Transport::id).toList();
  private static final List<String> ROUTINGS =
      RoutingSchemes.all().stream().map(RoutingScheme::id).toList();

  /** What a trace's labels stand for. */
  public enum Endpoints {
    HOSTS,
    RACKS
  }

  public static final Setting<String> TOPOLOGY =
      Setting.<String>list(
              "topology",
              "NAMES",
              text -> text,
              Keys.choices("topology", TOPOLOGIES)
                  + ". Name several, with commas, to compare them (default: expander, or graph with --graph).")
          .offering(TOPOLOGIES);
  public static final Setting<Path> GRAPH =
      Setting.path(
          "graph",
          "FILE",
          "The network: an edge list, a matrix, GraphML, GML, DOT, or a topology of netbench, HPCC or htsim.");
  public static final Setting<String> HOSTLESS =
      Setting.list(
          "hostless",
          "NAMES",
          text -> text,
          "The graph's switches that have no hosts, as in 8-11 or 'spine*'.");
  public static final Setting<Integer> RACKS =
      Setting.value(
          "racks",
          "N",
          null,
          Values.count(1, MOST_RACKS),
          "The number of racks (default: what the graph or trace needs, or 32).");
  public static final Setting<Integer> HOSTS =
      Setting.value(
          "hosts",
          "N",
          null,
          Values.count(1, MOST_HOSTS_PER_RACK),
          "The number of hosts in each rack (default: what the graph or trace needs, or 4).");
  public static final Setting<Integer> PORTS =
      Setting.value(
          "ports",
          "N",
          null,
          Values.count(1, MOST_PORTS),
          "The number of ports with which each rack connects to other switches (default: what the graph needs, or 6).");
  public static final Setting<Integer> PODS =
      Setting.value(
          "pods",
          "N",
          "1",
          Values.count(1, MOST_RACKS),
          "The number of pods in a Clos network. With one pod, it is a leaf-spine network.");
  public static final Setting<Path> SCHEDULE =
      Setting.path(
          "schedule",
          "FILE",
          "The circuits of each slot, as rows of slot,from,to or in opera-sim's form.");
  public static final Setting<Long> GUARD =
      Setting.value(
          "guard",
          "TIME",
          "0s",
          Values::picos,
          "The guard time at the end of each slot, in which nothing is sent. It allows for clock skew.");
  public static final Setting<String> TRANSPORT =
      Setting.<String>list(
              "transport",
              "NAMES",
              text -> text,
              Keys.choices("transport", TRANSPORTS)
                  + ". Name several, with commas, to compare them (default: ndp).")
          .offering(TRANSPORTS);
  public static final Setting<String> ROUTING =
      Setting.<String>value(
              "routing",
              "NAME",
              null,
              text -> text,
              Keys.choices("routing", ROUTINGS)
                  + " (default: the topology's own, or else the transport's).")
          .offering(ROUTINGS);
  public static final Setting<Integer> HEADER_BYTES =
      Setting.value(
          "header-bytes",
          "N",
          "64",
          text -> Values.count(1, 65_536).apply(text.replaceFirst("B$", "")),
          "The size of each packet's header, and of a control packet.");
  public static final Setting<Long> HOST_RATE =
      Setting.value(
          "host-rate",
          "RATE",
          null,
          Values::bitsPerSecond,
          "The rate of a host's link. --load and slowdowns are relative to it (default: the circuits' rate).");
  public static final Setting<Long> HOST_LATENCY =
      Setting.value("host-latency", "TIME", "0s", Values::picos, "The latency of a host's link.");
  public static final Setting<Integer> PARTITIONS =
      Setting.value(
          "partitions",
          "N",
          null,
          Values.count(1, 256),
          "Split each run over this many threads. The results stay the same (default: one per 32 racks, up to the number of free cores).");
  public static final Setting<Long> QUEUE =
      Setting.value(
          "queue",
          "SIZE",
          null,
          text -> Values.bytes(FlowKeys.inBytes(text)),
          "The size of each port's data queue (default: 69000B on opera links, and in proportion to the first window on others).");
  public static final Setting<Long> FIRST_WINDOW =
      Setting.value(
          "first-window",
          "N",
          null,
          Values.whole(1, 1_000_000_000),
          "How many packets a flow sends before its first answer arrives (default: 30 on opera links, and enough to cover a round trip on others).");
  public static final Setting<Long> CONTROL_DELAY =
      Setting.value(
          "control-delay",
          "TIME",
          "10us",
          Values::picos,
          "How long a controller's orders take to have effect.");
  public static final Setting<String> PATTERN =
      Keys.pluggable(
          "pattern", "uniform", TrafficPatterns.all().stream().map(TrafficPattern::id).toList());
  public static final Setting<Endpoints> ENDPOINTS =
      Setting.choice(
          "endpoints",
          Endpoints.values(),
          null,
          "Whether a trace's labels name hosts or racks (default: hosts, but racks for coflows and a graph's own names)");
  public static final Setting<Long> DURATION =
      Setting.value(
          "duration", "TIME", null, Values::picos, "The time after which no flow starts.");
  public static final Setting<Long> MTU =
      FlowKeys.MTU.described("1436B", "The largest payload of a packet, without its header.");

  /** Those that no tree has. */
  public static final List<Setting<?>> OWN =
      List.of(
          TOPOLOGY,
          GRAPH,
          HOSTLESS,
          RACKS,
          HOSTS,
          PORTS,
          PODS,
          ROUTING,
          QUEUE,
          FIRST_WINDOW,
          CONTROL_DELAY,
          PATTERN,
          ENDPOINTS,
          DURATION,
          SCHEDULE,
          GUARD,
          TRANSPORT,
          HEADER_BYTES,
          HOST_RATE,
          HOST_LATENCY,
          PARTITIONS,
          FailureKeys.ROUTE_DELAY,
          FailureKeys.SWITCH_OUTAGE,
          FailureKeys.FAILED_PORTS,
          FailureKeys.DETECTION_DELAY,
          FailureKeys.GIVE_UP,
          ComparisonKeys.CAPACITY,
          ComparisonKeys.EQUAL_COST,
          ComparisonKeys.COST_OF,
          ComparisonKeys.OPTICAL_PORT_COST,
          ComparisonKeys.SIZE_CLASSES);

  /** Those that say how to read a trace. */
  public static final List<Setting<?>> OF_A_TRACE =
      Stream.concat(
              Stream.<Setting<?>>of(ENDPOINTS),
              TraceKeys.ALL.stream().filter(key -> !key.equals(TraceKeys.SOURCE)))
          .toList();

  public static final List<Topic> TOPICS =
      List.of(
          Topic.of(
              "Network",
              TOPOLOGY,
              GRAPH,
              HOSTLESS,
              SCHEDULE,
              RACKS,
              HOSTS,
              PORTS,
              PODS,
              Keys.PARAM,
              Keys.ALGORITHM.described(
                  Keys.ALGORITHM.fallback(),
                  "The algorithm that adjusts the trees of ego-trees: any that 'rotortree run' has, except static-opt."),
              CONTROL_DELAY,
              Keys.SEED),
          Topic.of(
              "Traffic",
              PATTERN,
              FlowKeys.SIZES,
              FlowKeys.SIZE_UNIT,
              FlowKeys.SIZES_BETWEEN,
              Keys.PAYLOAD.described(
                  null,
                  "The size of every flow, or of the data that a collective exchanges (default: a made-up mix of sizes, or 1MB for a collective)."),
              FlowKeys.LOAD.described(
                  null,
                  "The offered load, as a share of all hosts' link rate. Flows arrive as a Poisson process (default: 0.2, or a trace's own times)."),
              FlowKeys.FLOWS.described(
                  null,
                  "How many flows to generate (default: 1000 without --duration), or to read from a trace."),
              DURATION,
              FlowKeys.WARM_UP),
          new Topic("Traces", Stream.concat(Stream.of(Keys.TRACE), OF_A_TRACE.stream()).toList()),
          Topic.of(
              "Links",
              Keys.LINK,
              Keys.LINK_LATENCY,
              Keys.LINK_RATE,
              Keys.RECONFIGURATION,
              GUARD,
              HOST_RATE,
              HOST_LATENCY),
          Topic.of("Transport", TRANSPORT, ROUTING, QUEUE, FIRST_WINDOW, MTU, HEADER_BYTES),
          FailureKeys.TOPIC,
          ComparisonKeys.TOPIC,
          Topic.of(
              "Engine",
              Keys.ENGINE
                  .described(
                      Keys.ENGINE.fallback(),
                      "The engine: virtual runs an actor for each rack, and direct gives the same results without actors.")
                  .offering(List.of("virtual", "direct")),
              Keys.PLUGIN,
              Keys.THREADS,
              PARTITIONS,
              Keys.STALL_TIMEOUT));

  public static final List<Setting<?>> ALL = Topic.settingsOf(TOPICS);

  private FabricKeys() {}
}
