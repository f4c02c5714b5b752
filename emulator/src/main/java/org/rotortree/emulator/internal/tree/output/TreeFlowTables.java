package org.rotortree.emulator.internal.tree.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.rotortree.emulator.internal.output.FlowTable;
import org.rotortree.emulator.internal.output.OutputFolder;
import org.rotortree.emulator.internal.output.ResultFile;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.tree.engine.TreeJob;
import org.rotortree.emulator.internal.tree.engine.TreeObservers;
import org.rotortree.emulator.internal.tree.run.TreePlan;
import org.rotortree.metrics.internal.collect.RackPorts;
import org.rotortree.metrics.internal.export.RunResult;
import org.rotortree.metrics.internal.format.Csv;

/** {@code flows.csv} and {@code ports.csv}, for trees that carry flows. */
final class TreeFlowTables {
  private final FlowTable flows;
  private final boolean byAlgorithm;
  private final IdentityHashMap<TreeJob, Integer> places = new IdentityHashMap<>();

  private TreeFlowTables(OutputFolder folder, List<TreePlan> plans, boolean byAlgorithm) {
    this.byAlgorithm = byAlgorithm;
    flows = new FlowTable(folder, byAlgorithm ? "algorithm" : null);
    plans.forEach(plan -> plan.jobs().forEach(job -> places.put(job, places.size())));
  }

  /** The files to claim, beside these. */
  static Set<ResultFile> files(Settings settings, ResultFile... others) {
    Set<ResultFile> files = new HashSet<>(List.of(others));
    if (FlowKeys.wanted(settings)) {
      files.addAll(Set.of(ResultFile.FLOWS, ResultFile.PORTS));
    }
    return files;
  }

  /** Empty without flows or without a folder. */
  static Optional<TreeFlowTables> of(
      Optional<OutputFolder> folder, List<TreePlan> plans, boolean byAlgorithm) {
    return folder
        .filter(any -> plans.get(0).options().load().flows() != null)
        .map(into -> new TreeFlowTables(into, plans, byAlgorithm));
  }

  TreeObservers observers() {
    return TreeObservers.NONE.withFlows(
        job ->
            flows.restart(
                requireNonNull(places.get(job)),
                List.of(job.options().algorithm().id()),
                flow -> job.source(),
                flow -> job.traffic().label(flow.destination())));
  }

  void draft(OutputFolder folder, List<RunResult> results) {
    flows.save();
    folder.draft(ResultFile.PORTS).write(out -> ports(out, results));
  }

  private void ports(Writer out, List<RunResult> results) throws IOException {
    row(out, "algorithm", "rack", "trees", "ports_at_end", "ports_at_most");
    for (RunResult run : results) {
      for (RackPorts rack : run.runFlows().orElseThrow().ports()) {
        row(out, run.algorithm(), rack.rack(), rack.trees(), rack.ports(), rack.mostPorts());
      }
    }
  }

  private void row(Writer out, Object... cells) throws IOException {
    Csv.row(out, List.of(cells).subList(byAlgorithm ? 0 : 1, cells.length));
  }
}
