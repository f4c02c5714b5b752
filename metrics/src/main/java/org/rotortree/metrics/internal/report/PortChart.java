package org.rotortree.metrics.internal.report;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.rotortree.metrics.internal.collect.RackPorts;
import org.rotortree.metrics.internal.collect.RunFlows;
import org.rotortree.metrics.internal.export.RunResult;
import org.rotortree.metrics.internal.format.Plot;
import org.rotortree.metrics.internal.format.Plot.Kind;

/** The chart of the ports that racks need for their trees. */
final class PortChart {
  private static final int MOST_BARS = 12;

  private PortChart() {}

  /** One chart, or none if the run that finished most flows counted no ports. */
  static List<Plot> of(List<RunResult> runs) {
    RunFlows fullest =
        Collections.max(
            runs.stream().map(run -> run.runFlows().orElseThrow()).toList(),
            Comparator.comparingLong(run -> run.statistics().finished()));
    return fullest.ports().isEmpty() ? List.of() : List.of(of(runs, fullest));
  }

  /** Bars where racks need few different numbers of ports, and otherwise their distribution. */
  private static Plot of(List<RunResult> runs, RunFlows fullest) {
    Map<String, SortedMap<Integer, Long>> racks = new LinkedHashMap<>();
    runs.forEach(
        run -> racks.put(run.algorithm(), racksBy(run.runFlows().orElseThrow(), RackPorts::ports)));
    List<Integer> values =
        racks.values().stream()
            .flatMap(counts -> counts.keySet().stream())
            .distinct()
            .sorted()
            .toList();
    String title = "Ports that a rack needs";
    String x = "ports in use at the end, summed over all trees";
    if (values.size() <= MOST_BARS) {
      Plot chart = new Plot(Kind.BARS, title, x, "racks");
      racks.forEach(
          (name, counts) ->
              values.forEach(
                  ports -> chart.add(name, ports, (double) counts.getOrDefault(ports, 0L))));
      return chart;
    }
    Plot chart =
        new Plot(Kind.LINES, title, x, "racks needing at most this many (%)")
            .reference("worst case");
    racks.put("worst case", racksBy(fullest, RackPorts::mostPorts));
    racks.forEach(
        (name, counts) -> {
          long all = counts.values().stream().mapToLong(Long::longValue).sum();
          long seen = 0;
          for (Map.Entry<Integer, Long> count : counts.entrySet()) {
            seen += count.getValue();
            chart.add(name, count.getKey(), 100.0 * seen / all);
          }
        });
    return chart;
  }

  private static SortedMap<Integer, Long> racksBy(RunFlows run, ToIntFunction<RackPorts> ports) {
    return run.ports().stream()
        .collect(Collectors.groupingBy(ports::applyAsInt, TreeMap::new, Collectors.counting()));
  }
}
