package org.rotortree.metrics.internal.export;

import static org.rotortree.metrics.internal.format.TextTable.whole;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.collect.PortSummary;
import org.rotortree.metrics.internal.collect.TreeResult;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.TextTable;
import org.rotortree.topology.Tree;

/** The ports that racks need for their trees, as JSON, CSV and text. */
public final class PortFigures {
  private PortFigures() {}

  static Fields json(PortSummary ports, RunResult run) {
    return new Fields()
        .with("racks", ports.racks())
        .with("most", ports.most())
        .with("mean", ports.mean())
        .with("rackWithMost", ports.rackWithMost())
        .with("worstCase", ports.worstCase())
        .with("idleNodes", idleNodes(run))
        .with("idlePorts", idlePorts(run));
  }

  private static Stream<TreeResult> counted(RunResult run) {
    return run.treeResults().stream().filter(tree -> tree.circuits().length > 0);
  }

  /** The nodes that fill up the trees. They are no rack of the traffic, but relay its packets. */
  private static long idleNodes(RunResult run) {
    return counted(run).mapToLong(tree -> Tree.size(tree.depth()) - tree.circuits().length).sum();
  }

  /** Each link has two ends, and one end of the top link is the source's. */
  private static long idlePorts(RunResult run) {
    return counted(run)
        .mapToLong(
            tree ->
                2L * Tree.size(tree.depth())
                    - 1
                    - IntStream.range(0, tree.circuits().length).map(i -> tree.circuits()[i]).sum())
        .sum();
  }

  static Fields columns(Optional<PortSummary> ports) {
    return new Fields()
        .with("most_ports_at_end", ports.map(PortSummary::most))
        .with("mean_ports_at_end", ports.map(PortSummary::mean))
        .with("worst_case_ports", ports.map(PortSummary::worstCase));
  }

  /** A line, or nothing if the run counted no ports. */
  public static String text(RunResult run) {
    long idle = idleNodes(run);
    return run.ports().map(PortFigures::line).orElse("")
        + (idle == 0 || run.ports().isEmpty()
            ? ""
            : "padding        "
                + TextTable.counted(idle, "idle node")
                + " with "
                + TextTable.counted(idlePorts(run), "port")
                + " more, to fill up the trees\n");
  }

  private static String line(PortSummary ports) {
    return "ports per rack %s on average at the end, %s at most (rack %s), %s in the worst case\n"
        .formatted(
            Digits.of(ports.mean()),
            whole(ports.most()),
            Names.printable(ports.rackWithMost()),
            whole(ports.worstCase()));
  }

  /** The table of all flows, with a last column for ports. Every run must have flows. */
  public static TextTable besideFlows(List<RunResult> runs) {
    return RunResult.compareFlows(runs)
        .table()
        .column(
            "most ports",
            runs.stream()
                .map(run -> run.ports().map(ports -> whole(ports.most())).orElse("-"))
                .toList());
  }
}
