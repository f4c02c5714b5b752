package org.rotortree.emulator.internal.tree.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rotortree.emulator.internal.flows.FlowOptions;
import org.rotortree.emulator.internal.flows.Volume;
import org.rotortree.emulator.internal.plan.ClusterOptionsParser;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.plan.LoadOptionsParser;
import org.rotortree.emulator.internal.settings.ClusterKeys;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Values;
import org.rotortree.emulator.internal.sim.Outage;
import org.rotortree.emulator.internal.tree.engine.HeapEstimate;
import org.rotortree.emulator.internal.tree.engine.Layout;
import org.rotortree.emulator.internal.tree.engine.Placement;
import org.rotortree.emulator.internal.tree.engine.TreeJob;
import org.rotortree.emulator.internal.tree.engine.TreeOptions;
import org.rotortree.emulator.internal.tree.run.TreePlan;
import org.rotortree.emulator.internal.tree.run.Workload;
import org.rotortree.internal.Seeds;
import org.rotortree.protocol.Protocol;
import org.rotortree.topology.Tree;
import org.rotortree.traffic.internal.TreeTraffic;

/** Holds a run's settings against its traffic. Nothing after this reads a setting. */
public final class TreePlanner {
  private static final int ROWS_PER_TREE = 200;
  private static final int ROWS_PER_RUN = 20_000;
  // Some ten seconds or more, for a large tree.
  private static final long LONG_RUN_REQUESTS = 500_000;
  private static final int MOST_ROWS = 100_000;

  private TreePlanner() {}

  public static TreePlan plan(Settings settings, Inputs inputs) {
    return plans(settings, List.of(TreeOptionsParser.of(settings, inputs)), inputs).get(0);
  }

  /** A plan for each of options that share their load, on traffic that is read once. */
  static List<TreePlan> plans(Settings settings, List<TreeOptions> variants, Inputs inputs) {
    Workload workload = WorkloadReader.open(settings, variants.get(0).load(), inputs);
    Map<String, Volume> volumes = volumes(variants.get(0), workload);
    return variants.stream().map(options -> plan(settings, options, workload, volumes)).toList();
  }

  private static Map<String, Volume> volumes(TreeOptions options, Workload workload) {
    Map<String, Volume> bySource = new HashMap<>();
    boolean generated = workload.generator() != null;
    for (Map.Entry<String, TreeTraffic> tree : workload.trees().entrySet()) {
      long seed = Seeds.ofTree(tree.getKey(), options.seed());
      bySource.put(tree.getKey(), options.load().volume(tree.getValue(), seed, generated));
    }
    return bySource;
  }

  private static TreePlan plan(
      Settings settings, TreeOptions given, Workload workload, Map<String, Volume> volumes) {
    Volume volume = volumes.values().stream().reduce(Volume::plus).orElseThrow();
    TreeOptions options =
        settings.has(Keys.WINDOW)
            ? given
            : given.withWindow(DefaultWindow.of(given, workload, volume));
    List<TreeJob> jobs = jobs(settings, options, workload, volumes, volume.packets());
    if (jobs.size() > 1 && options.layout().placement() instanceof Placement.Listed) {
      throw settings.refuse(
          Keys.PLACEMENT,
          "a file places one tree, and the trace has "
              + jobs.size()
              + " sources; choose with --source");
    }
    long largest = 0;
    for (TreeJob job : jobs) {
      if (options.layout().depth() >= 0 && job.depth() > options.layout().depth()) {
        throw settings.refuse(
            Keys.DEPTH, "the elements need a tree of depth " + job.depth() + " or more");
      }
      if (options.layout().placement() instanceof Placement.Listed listed) {
        Layout.check(listed, job.traffic());
      }
      largest = Math.max(largest, settings.blaming(Keys.DEPTH, () -> HeapEstimate.require(job)));
    }
    int nodes = Tree.size(jobs.stream().mapToInt(TreeJob::depth).max().orElse(0));
    for (Setting<Values.DownPeriod> key : List.of(Keys.OUTAGE, Keys.CRASH)) {
      for (Outage outage : Keys.ofNodes(settings, key)) {
        if (outage.node() > nodes) {
          throw settings.refuse(
              key, "there is no node " + outage.node() + "; the last is " + nodes);
        }
      }
    }
    if (options.engine().spansJvms() && !ClusterKeys.wanted(settings)) {
      throw settings.refuse(
          Keys.ENGINE,
          "the cluster engine needs workers, which the command starts with --workers N, or admits with --listen");
    }

    return new TreePlan(
        options,
        workload,
        jobs,
        volume,
        (int) Math.min(HeapEstimate.fitting(largest), Keys.threads(settings)),
        TreeOptionsParser.facts(options, settings),
        remarks(settings, options, workload, volume),
        settings.has(Keys.WINDOW),
        ClusterOptionsParser.ifWanted(settings));
  }

  private static List<TreeJob> jobs(
      Settings settings,
      TreeOptions options,
      Workload workload,
      Map<String, Volume> volumes,
      long requests) {
    long rows = Math.max(1, Math.min(ROWS_PER_TREE, ROWS_PER_RUN / workload.trees().size()));
    Optional<Long> every = settings.find(Keys.SAMPLE_EVERY);
    if (every.isPresent() && requests / every.get() > MOST_ROWS) {
      throw settings.refuse(
          Keys.SAMPLE_EVERY,
          "a time series has at most %s rows; use %s or more"
              .formatted(MOST_ROWS, requests / MOST_ROWS + 1));
    }
    List<TreeJob> jobs = new ArrayList<>();
    for (Map.Entry<String, TreeTraffic> tree : workload.trees().entrySet()) {
      long usual = (requireNonNull(volumes.get(tree.getKey())).packets() + rows - 1) / rows;
      jobs.add(
          new TreeJob(
              options, tree.getKey(), tree.getValue(), workload.generator(), every.orElse(usual)));
    }
    return jobs;
  }

  private static List<String> remarks(
      Settings settings, TreeOptions options, Workload workload, Volume volume) {
    List<String> remarks = new ArrayList<>();
    if (options.engine().hasDirectTwin() && volume.packets() > LONG_RUN_REQUESTS) {
      remarks.add(
          "this run is long; --engine direct gives the same results sooner, without the actors");
    }
    if (options.engine().seesEveryMessage()
        && !options.engine().virtualTime()
        && options.protocol().checksInvariants()
        && !options.protocol().protocol().invariants().isEmpty()) {
      remarks.add(
          "the live engine checks the protocol's invariants only at the end; virtual does after every step");
    }
    Protocol<?> protocol = options.protocol().protocol();
    if (!options.engine().messages() && !protocol.claimsSequentialResult()) {
      remarks.add(
          "the model engine runs no protocol, so these are the sequential algorithm's figures and not those of "
              + protocol.id()
              + "; use --engine direct for those");
    }
    FlowOptions flows = options.load().flows();
    remarks.addAll(LoadOptionsParser.remarks(settings, flows == null ? null : flows.sizes()));
    if (settings.has(FlowKeys.MTU) && volume.bytes() == 0) {
      remarks.add(
          "no flow has a size, so each is one empty packet; see --flow-sizes, --payload and --size-column");
    } else if (settings.has(FlowKeys.MTU)
        && options.protocol().window() == 1
        && options.engine().virtualTime()) {
      remarks.add(
          "with a window of 1, each packet waits until the one before it is done; --protocol pipelined sends at the link's rate");
    }
    workload
        .trace()
        .ifPresent(
            trace ->
                trace
                    .facts()
                    .remarks()
                    .forEach(remark -> remarks.add(trace.origin().name() + ": " + remark)));
    if (options.layout().placement() instanceof Placement.Listed listed) {
      listed.notes().forEach(note -> remarks.add(listed.file() + ": " + note));
    }
    return remarks;
  }
}
