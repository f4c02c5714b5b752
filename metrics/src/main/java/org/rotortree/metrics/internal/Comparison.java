package org.rotortree.metrics.internal;

import static org.rotortree.metrics.internal.TextTable.each;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rotortree.internal.Picos;

/** Algorithms' results on the same traffic, side by side. */
public record Comparison(List<RunResult> runs, boolean partial) {
  public String toJson() {
    return Json.text(
        Summary.header()
            .with("partial", partial)
            .with("results", runs.stream().map(Summary::of).toList()));
  }

  public Stream<Fields> totals() {
    return runs.stream()
        .map(run -> named(run).with("partial", run.partial()).withAll(Tables.totals(run)));
  }

  public Stream<Fields> timeSeries() {
    return runs.stream().flatMap(run -> Tables.timeSeries(run).map(row -> named(run).withAll(row)));
  }

  private static Fields named(RunResult run) {
    return new Fields().with("algorithm", run.facts().algorithm());
  }

  public String toText() {
    RunResult first = runs.get(0);
    List<String> header =
        new ArrayList<>(List.of("a request", "hops", "swaps", "total", "circuits"));
    if (first.timing() != null) {
      header.addAll(List.of("messages", first.facts().link() == null ? "wall p99" : "virtual p99"));
    }
    TextTable table = new TextTable().row(header);
    for (RunResult run : runs) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  run.facts().algorithm() + (run.partial() ? " (partial)" : ""),
                  each(run.accessCost(), run),
                  each(run.swaps(), run),
                  each(run.totalCost(), run),
                  each(run.circuitChanges(), run)));
      run.messages().ifPresent(messages -> row.add(each(messages, run)));
      run.completionLatency()
          .ifPresent(latency -> row.add(Picos.readable(latency.percentileSeconds(99))));
      table.row(row);
    }
    return "On " + SummaryText.setting(first, partial) + "\n" + table;
  }
}
