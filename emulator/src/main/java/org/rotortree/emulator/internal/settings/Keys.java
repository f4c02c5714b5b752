package org.rotortree.emulator.internal.settings;

import static org.rotortree.emulator.internal.settings.Setting.choice;
import static org.rotortree.emulator.internal.settings.Setting.path;
import static org.rotortree.emulator.internal.settings.Setting.toggle;
import static org.rotortree.emulator.internal.settings.Setting.value;
import static org.rotortree.emulator.internal.settings.Values.count;
import static org.rotortree.emulator.internal.settings.Values.real;
import static org.rotortree.emulator.internal.settings.Values.whole;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.emulator.Engine;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.sim.EngineTraits;
import org.rotortree.emulator.internal.sim.Outage;
import org.rotortree.internal.Names;
import org.rotortree.protocol.Protocol;
import org.rotortree.topology.Algorithm;
import org.rotortree.topology.SwapPlan;
import org.rotortree.topology.Tree;
import org.rotortree.traffic.internal.generate.Adversary;
import org.rotortree.traffic.internal.generate.Arrivals;
import org.rotortree.traffic.internal.store.Trace;

/** Every setting of a run. Names are kept in later releases, and so are defaults. */
public final class Keys {
  private static final long MOST_REQUESTS = 100_000_000_000L;

  public static final Setting<String> ALGORITHM =
      pluggable(
          "algorithm",
          "rotor-push",
          Catalog.BUILT_IN.algorithms().stream().map(Algorithm::id).toList());
  public static final Setting<SwapPlan> SWAP_PLAN =
      choice(
          "swap-plan",
          SwapPlan.values(),
          null,
          "Which sequence of swaps carries out a push-down (default: the algorithm's choice, or else the protocol's)");
  public static final Setting<Long> ADJUST_EVERY =
      value(
          "adjust-every",
          "K",
          "1",
          whole(1, MOST_REQUESTS),
          "Adjust a tree only after every K-th request.");
  public static final Setting<Long> SWAP_COST =
      value(
          "swap-cost",
          "C",
          "1",
          whole(0, 100_000_000),
          "The cost of one swap, in hops. It counts in the total cost, and algorithms may take it into account.");
  public static final Setting<Map.Entry<String, String>> PARAM =
      Setting.list(
          Settings.PARAM,
          "NAME=VALUE",
          Values::assignment,
          "Set a parameter of the algorithm, protocol, topology, transport, routing or pattern. Repeat the option to set several.");

  /**
   * The parameters that need not apply, as they were meant for another algorithm. Users do not set
   * this.
   */
  public static final Setting<String> SPARE_PARAMS =
      Setting.list("spare parameters", "NAME", text -> text, "");

  public static final Setting<String> PLACEMENT =
      value(
          "placement",
          "NAME|FILE",
          "random",
          Keys::placement,
          "Where elements start: random, first-seen, in-order, or a file of one label per line in node order.");
  public static final Setting<Long> SEED =
      value(
          "seed",
          "S",
          "1",
          whole(Long.MIN_VALUE, Long.MAX_VALUE),
          "The seed of every random choice.");

  public static final Setting<Integer> DEPTH =
      value(
          "depth",
          "D",
          "10",
          count(0, Tree.MAX_DEPTH),
          "The tree's depth, with the root at level 0. By default, a trace gets the smallest tree that holds its elements.");
  public static final Setting<Long> REQUESTS =
      value(
          "requests",
          "N",
          "10000",
          whole(1, MOST_REQUESTS),
          "How many requests to generate, or to read from a trace. By default, all of a trace is read.");
  public static final Setting<Double> ZIPF =
      value(
          "zipf",
          "A",
          "0",
          real(0, 100),
          "Spatial locality: draw the i-th element with weight i^-A.");
  public static final Setting<Double> REPEAT =
      value(
          "repeat",
          "P",
          "0",
          real(0, 1),
          "Temporal locality: repeat the previous request with probability P.");
  public static final Setting<String> SEQUENCE =
      Setting.list(
          "sequence",
          "LABELS",
          text -> text,
          "Request exactly these elements, in order, as in e6,e3,e6.");

  public static final Setting<Adversary> ADVERSARY =
      choice(
          "adversary",
          Adversary.values(),
          null,
          "Generate the worst-case requests for move-to-front (round-robin) or for rotor-push (working-set)");
  public static final Setting<Path> TRACE =
      path("trace", "FILE", "Read the requests from a file, or from standard input if it is -.");

  public static final Setting<Engine> ENGINE =
      choice("engine", Engine.values(), Engine.VIRTUAL, "The engine that runs the tree");
  public static final Setting<String> PROTOCOL =
      pluggable(
          "protocol", "serial", Catalog.BUILT_IN.protocols().stream().map(Protocol::id).toList());
  public static final Setting<Trace.RowOrder> ROW_ORDER =
      Setting.choice(
          "row-order",
          Trace.RowOrder.values(),
          Trace.RowOrder.TIME,
          "The order in which --arrivals trace replays rows");
  public static final Setting<Integer> WINDOW =
      value(
          "window",
          "N",
          null,
          count(1, 65_536),
          "How many requests may be in progress at once (default: 64 under pipelined and 1024 under local, or more if flows need it to cover a round trip).");
  public static final Setting<Integer> THREADS =
      value(
          "threads",
          "N",
          null,
          count(1, 4096),
          "How many trees or runs to emulate in parallel (default: one per core).");
  public static final Setting<Boolean> SKIP_INVARIANTS =
      toggle("skip-invariants", "Do not check the protocol's own invariants during a run.");
  public static final Setting<Path> PLUGIN =
      Setting.paths(
          "plugin",
          "JAR",
          "Load protocols, algorithms, topologies, transports, routings, patterns and trace formats from this jar. Repeat the option for several jars.");
  public static final Setting<Long> STALL_TIMEOUT =
      value(
          "stall-timeout",
          "TIME",
          "30s",
          Values::picos,
          "Fail if nothing completes for this long in wall-clock time.");

  public static final Setting<String> LINK =
      value(
              "link",
              "NAME",
              "mordia",
              LinkProfiles::known,
              "The link profile: " + String.join(", ", LinkProfiles.NAMES) + ".")
          .offering(LinkProfiles.NAMES);
  public static final Setting<Long> LINK_LATENCY =
      value(
          "link-latency",
          "TIME",
          null,
          Values::picos,
          "A link's latency, in place of the profile's.");
  public static final Setting<Long> LINK_RATE =
      value(
          "link-rate",
          "RATE",
          null,
          Values::bitsPerSecond,
          "A link's rate, as in 100Gb/s, in place of the profile's.");
  public static final Setting<Long> RECONFIGURATION =
      value(
          "reconfiguration",
          "TIME",
          null,
          Values::picos,
          "How long a swap leaves circuits dark, in place of the profile's.");

  public static final Setting<Arrivals> ARRIVALS =
      choice(
          "arrivals",
          Arrivals.values(),
          null,
          "How requests arrive (default: poisson with --arrival-rate, and otherwise closed, where one starts as soon as another ends)");
  public static final Setting<Double> ARRIVAL_RATE =
      value(
          "arrival-rate",
          "RATE",
          null,
          Values::perSecond,
          "The rate at which requests arrive at each tree's source, as in 2000/s.");
  public static final Setting<Long> PAYLOAD =
      value(
          "payload",
          "SIZE",
          "0B",
          Values::bytes,
          "The payload of each request, besides its 64-byte header, as in 1500B.");

  public static final Setting<Double> LOSS =
      value("loss", "P", "0", real(0, 1), "The probability that a link loses a transmission.");
  public static final Setting<Double> DUPLICATE =
      value(
          "duplicate",
          "P",
          "0",
          real(0, 1),
          "The probability that a link delivers a transmission twice.");
  public static final Setting<Long> JITTER =
      value(
          "jitter",
          "TIME",
          "0s",
          Values::picos,
          "Add a uniformly random delay of up to this much to each transmission.");
  public static final Setting<Values.DownPeriod> OUTAGE =
      Setting.list(
          "outage",
          "NODE:FROM..UNTIL",
          Values::downPeriod,
          "Take the link from a node to its parent down, as in 2:1ms..3ms or 2:1ms..never. Repeat the option for several outages.");
  public static final Setting<Values.DownPeriod> CRASH =
      Setting.list(
          "crash",
          "NODE:FROM..UNTIL",
          Values::downPeriod,
          "Crash a node and restart it, as in 1:2ms..3ms. The protocol must handle crashes. Repeat the option for several crashes.");
  public static final Setting<Double> RECONFIGURATION_FAILURE =
      value(
          "reconfiguration-failure",
          "P",
          "0",
          real(0, 1),
          "The probability that rewiring fails and is tried again.");
  public static final List<Setting<?>> FAULTS =
      List.of(LOSS, DUPLICATE, JITTER, OUTAGE, CRASH, RECONFIGURATION_FAILURE);

  public static final Setting<Long> SAMPLE_EVERY =
      value(
          "sample-every",
          "N",
          null,
          whole(1, MOST_REQUESTS),
          "How many requests each row of the time series covers (default: about 200 rows).");
  public static final Setting<Boolean> FINAL_STATE =
      toggle("final-state", "Add the final placement and rotors to the result.");

  /** The settings by topic, in the order that help and scenario files list them. */
  public static final List<Topic> TOPICS =
      List.of(
          Topic.of(
              "Algorithm", ALGORITHM, PARAM, SWAP_COST, SWAP_PLAN, ADJUST_EVERY, PLACEMENT, SEED),
          Topic.of("Generated traffic", DEPTH, REQUESTS, ZIPF, REPEAT, SEQUENCE, ADVERSARY),
          new Topic("Traces", Stream.concat(Stream.of(TRACE), TraceKeys.ALL.stream()).toList()),
          Topic.of(
              "Engine", ENGINE, PROTOCOL, WINDOW, SKIP_INVARIANTS, PLUGIN, THREADS, STALL_TIMEOUT),
          Topic.of("Links", LINK, LINK_LATENCY, LINK_RATE, RECONFIGURATION),
          Topic.of("Load", ARRIVALS, ROW_ORDER, ARRIVAL_RATE, PAYLOAD),
          FlowKeys.TOPIC,
          new Topic("Faults", FAULTS),
          Topic.of("Results", SAMPLE_EVERY, FINAL_STATE));

  public static final List<Setting<?>> ALL = Topic.settingsOf(TOPICS);

  private Keys() {}

  /** Whether the text is exactly the name of a placement that needs no file. */
  public static boolean namesPlacementRule(String text) {
    return List.of("random", "first-seen", "in-order").contains(text);
  }

  /** A rule's name in any spelling, unless a file has that name. */
  private static String placement(String text) {
    Values.path(text);
    return !new File(text).exists() && namesPlacementRule(Names.plain(text))
        ? Names.plain(text)
        : text;
  }

  static Setting<String> pluggable(String name, String fallback, List<String> builtIn) {
    return value(name, "NAME", fallback, text -> text, choices(name, builtIn) + ".")
        .offering(builtIn);
  }

  /** The start of the help for an option that plug-ins can extend. */
  static String choices(String noun, List<String> builtIn) {
    return "The " + noun + ": " + String.join(", ", builtIn) + ", or one from a plug-in";
  }

  public static Setting<?> named(String name, List<Setting<?>> among) {
    return among.stream()
        .filter(setting -> setting.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "unknown setting " + Names.quote(name) + "." + hint(name, among)));
  }

  private static String hint(String name, List<Setting<?>> among) {
    Predicate<Setting<?>> named = setting -> setting.name().equals(name);
    if (among.contains(FabricKeys.TOPOLOGY) && ALL.stream().anyMatch(named)) {
      return " Only trees have it.";
    }
    return FabricKeys.OWN.stream().anyMatch(named)
        ? " Only a fabric has it; see 'rotortree fabric'."
        : Names.suggestion(name, among.stream().map(Setting::name).toList());
  }

  /** The outages or crashes of a tree, whose parts are node numbers. */
  public static List<Outage> ofNodes(Settings settings, Setting<Values.DownPeriod> key) {
    return settings.blaming(
        key,
        () ->
            settings.all(key).stream()
                .map(
                    down ->
                        new Outage(
                            count(1, Tree.size(Tree.MAX_DEPTH)).apply(down.part()),
                            down.fromPicos(),
                            down.untilPicos()))
                .toList());
  }

  public static EngineTraits engine(Settings settings) {
    return EngineTraits.of(settings.get(ENGINE));
  }

  public static int threads(Settings settings) {
    return settings.find(THREADS).orElse(Runtime.getRuntime().availableProcessors());
  }

  public static long stallMillis(Settings settings) {
    return Math.max(1, settings.get(STALL_TIMEOUT) / 1_000_000_000);
  }
}
