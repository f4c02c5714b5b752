package org.rotortree.emulator.internal.settings;

import java.util.List;
import org.rotortree.emulator.internal.check.SearchOptions;

/** The settings of a check. */
public final class CheckKeys {

  public static final Setting<Integer> DEPTH =
      Setting.value(
          "depth", "D", "2", Values.count(0, 12), "The tree's depth, with the root at level 0.");
  public static final Setting<Integer> REQUESTS =
      Setting.value(
          "requests", "N", "3", Values.count(1, 10_000), "The most requests in a sequence.");
  public static final Setting<SearchOptions.Mode> MODE =
      Setting.choice(
          "mode",
          SearchOptions.Mode.values(),
          SearchOptions.Mode.AUTO,
          "Whether to try every order of messages or random orders; auto chooses by the size of the check");
  public static final Setting<Long> MAX_STATES =
      Setting.value(
          "max-states",
          "N",
          null,
          Values.whole(1, Long.MAX_VALUE / 2),
          "Cut an exhaustive search short at this many states (default: 200 million under --mode auto, and otherwise only when memory is full).");
  public static final Setting<SearchOptions.Reduction> REDUCTION =
      Setting.choice(
          "reduction",
          SearchOptions.Reduction.values(),
          SearchOptions.Reduction.AUTO,
          "Whether to skip orders that no node can tell apart (partial-order reduction)");
  public static final Setting<SearchOptions.Scheduler> SCHEDULER =
      Setting.choice(
          "scheduler",
          SearchOptions.Scheduler.values(),
          SearchOptions.Scheduler.BOTH,
          "Whether a random order picks each step uniformly, or by random priorities (PCT)");
  public static final Setting<Long> ORDERS =
      Setting.value(
          "orders", "N", "1000", Values.whole(1, 1_000_000_000), "How many random orders to try.");

  public static final Setting<Integer> FAULTS =
      Setting.value(
          "faults",
          "N",
          "0",
          Values.count(0, 100),
          "Also inject up to N faults into each order: lost, duplicated or reordered messages, crashes, and timers that fire early.");

  public static final Setting<String> TOPOLOGY =
      Setting.<String>value(
              "topology",
              "NAME",
              null,
              text -> text,
              "Check this topology's rack protocol in place of a tree's protocol: negotiated, swap-trees, or one from a plug-in.")
          .offering(List.of("negotiated", "swap-trees"));
  public static final Setting<Integer> RACKS =
      Setting.value("racks", "N", "6", Values.count(2, 256), "The number of racks.");
  public static final Setting<Integer> PORTS =
      Setting.value(
          "ports",
          "N",
          null,
          Values.count(1, FabricKeys.MOST_PORTS),
          "The number of ports of each rack (default: the fewest that the topology accepts, and at least 3).");
  public static final Setting<Integer> FLOWS =
      Setting.value(
          "flows", "N", "2", Values.count(1, 1000), "The most flows that begin in one order.");

  /** Those that only the check of a rack protocol has. */
  public static final List<Setting<?>> OF_RACKS = List.of(TOPOLOGY, RACKS, PORTS, FLOWS);

  /** Those that time the timed orders. */
  public static final List<Setting<?>> LINKS =
      List.of(Keys.LINK, Keys.LINK_LATENCY, Keys.LINK_RATE, Keys.RECONFIGURATION);

  /** Those that say what is checked, and so go into a replay file. */
  public static final List<Setting<?>> SUBJECT =
      List.of(
          Keys.PROTOCOL,
          Keys.ALGORITHM,
          Keys.PARAM,
          Keys.SWAP_COST,
          Keys.SWAP_PLAN,
          Keys.ADJUST_EVERY,
          Keys.WINDOW,
          DEPTH,
          REQUESTS,
          FAULTS,
          Keys.SEED);

  public static final List<Topic> TOPICS =
      List.of(
          new Topic("What to check", SUBJECT),
          new Topic("Rack protocols", OF_RACKS),
          new Topic("Links, for the orders that are timed as in a run", LINKS),
          Topic.of(
              "Search",
              MODE,
              REDUCTION,
              MAX_STATES,
              ORDERS,
              SCHEDULER,
              Keys.THREADS,
              Keys.PLUGIN,
              Keys.STALL_TIMEOUT));
  public static final List<Setting<?>> ALL = Topic.settingsOf(TOPICS);

  private CheckKeys() {}
}
