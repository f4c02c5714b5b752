package org.rotortree.metrics.internal.report;

import static org.rotortree.metrics.internal.format.TextTable.decimal;
import static org.rotortree.metrics.internal.format.TextTable.whole;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.rotortree.metrics.internal.collect.TotalCost;
import org.rotortree.metrics.internal.collect.TreeResult;
import org.rotortree.metrics.internal.export.RunResult;
import org.rotortree.metrics.internal.format.Columns;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.metrics.internal.format.TextTable;

/** The section of a report that lists a run's trees. */
final class TreeTable {
  private TreeTable() {}

  static List<TreeResult> costliestFirst(RunResult run) {
    return run.busiestFirst()
        .sorted(Comparator.comparing((TreeResult tree) -> TotalCost.of(tree.series())).reversed())
        .toList();
  }

  static void addTo(Page report, RunResult run, UnaryOperator<String> replayOptions) {
    List<TreeResult> trees = costliestFirst(run);
    TextTable table =
        new Columns<>(trees)
            .with("source", TreeResult::source)
            .with("total cost", tree -> whole(TotalCost.of(tree.series())))
            .with(run.noun() + "s", tree -> whole(tree.series().requests()))
            .with("cost each", tree -> each(TotalCost.of(tree.series()), tree))
            .with("hops each", tree -> each(tree.series().accessCost(), tree))
            .with("swaps each", tree -> each(tree.series().swaps(), tree))
            .with("elements", tree -> whole(tree.elements()))
            .with("depth", tree -> whole(tree.depth()))
            .with("options to replay it", tree -> replayOptions.apply(tree.source()))
            .table();
    report
        .heading("Trees")
        .text(
            "The costliest come first. trees.csv, beside this page, has every tree and more figures."
                + " To replay one, run again without workers, with a new --out, and with the options in its row in place of your own.")
        .table(table.rows());
  }

  private static String each(Number total, TreeResult tree) {
    return decimal(total.doubleValue() / (double) Math.max(1, tree.series().requests()));
  }
}
