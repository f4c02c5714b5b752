package org.rotortree.metrics.internal.flows;

import static org.rotortree.metrics.internal.format.TextTable.whole;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.format.Columns;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.TextTable;

/** The flows of several runs on the same traffic, side by side. */
public record FlowComparison(List<FlowSeries> runs) {
  private boolean timed() {
    return runs.stream().anyMatch(run -> run.statistics().all().timed());
  }

  /** The totals are {@link #table}, with any columns that the network adds. */
  public String toText(TextTable totals) {
    return counts()
        + "\n"
        + totals
        + warnings().stream().map(line -> line + "\n").collect(Collectors.joining())
        + bySize().stream().map(table -> "\n" + table).collect(Collectors.joining());
  }

  /** All runs have the same flows, so the one that finished most speaks for them. */
  FlowSeries fullest() {
    return Collections.max(runs, Comparator.comparingLong(run -> run.statistics().finished()));
  }

  public String counts() {
    return FlowText.counts(fullest());
  }

  public TextTable table() {
    List<String> header = new ArrayList<>(List.of("all flows"));
    if (timed()) {
      header.addAll(List.of("completion p50", "p99", "slowdown p50", "p99", "goodput"));
    }
    header.add("tax");
    TextTable table = new TextTable().row(header);
    for (FlowSeries run : runs) {
      FlowStatistics flows = run.statistics();
      List<String> row = new ArrayList<>(List.of(run.label()));
      if (timed()) {
        row.addAll(FlowText.times(flows.all()));
        row.addAll(FlowText.slowdowns(flows.all()));
        row.add(FlowText.goodput(flows));
      }
      row.add(Digits.of(flows.bandwidthTax().orElse(Double.NaN)));
      table.row(row);
    }
    return table;
  }

  /** What makes some of the figures unfit to compare. */
  public List<String> warnings() {
    List<String> lines = new ArrayList<>();
    List<String> overloaded =
        runs.stream().filter(FlowSeries::overloaded).map(FlowSeries::name).toList();
    if (!overloaded.isEmpty()) {
      lines.add(
          "OVERLOADED: under "
              + TextTable.listed(overloaded)
              + ", flows arrive faster than they are served, so times grow with the run's length.");
    }
    for (FlowSeries run : runs) {
      long unfinished = run.statistics().unfinished();
      if (unfinished > fullest().statistics().unfinished()) {
        lines.add(
            "UNFINISHED: the figures of %s leave out %s."
                .formatted(Names.printable(run.name()), TextTable.counted(unfinished, "flow")));
      }
    }
    return lines;
  }

  /** Completion times and slowdowns; none on an engine without time. */
  public List<TextTable> bySize() {
    return timed()
        ? List.of(bySize("completion", FlowText::times), bySize("slowdown", FlowText::slowdowns))
        : List.of();
  }

  private TextTable bySize(String figure, Function<FlowClass, List<String>> cells) {
    Map<Long, FlowClass> classes = new TreeMap<>();
    runs.forEach(
        run -> run.statistics().bySize().forEach(one -> classes.putIfAbsent(one.mostBytes(), one)));
    Columns<FlowClass> table =
        new Columns<>(List.copyOf(classes.values()))
            .with(figure + " p50 / p99", FlowText::sizes)
            .with("flows", first -> whole(first.flows()));
    for (FlowSeries run : runs) {
      Map<Long, String> own = new HashMap<>();
      run.statistics()
          .bySize()
          .forEach(one -> own.put(one.mostBytes(), String.join(" / ", cells.apply(one))));
      table.with(run.label(), first -> own.getOrDefault(first.mostBytes(), "-"));
    }
    return table.table();
  }
}
