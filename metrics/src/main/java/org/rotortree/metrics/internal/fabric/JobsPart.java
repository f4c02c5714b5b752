package org.rotortree.metrics.internal.fabric;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.internal.format.Columns;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.metrics.internal.format.Plot;
import org.rotortree.metrics.internal.format.TextTable;

/** The part of a report that gives the time of each job and iteration under each topology. */
final class JobsPart {
  private static final int MOST_JOBS = 500;
  private static final int MOST_JOBS_CHARTED = 16;

  /** A row of the table. Iteration 0 is the whole job. */
  private record Row(long job, int iteration) {
    static final Comparator<Row> ORDER =
        Comparator.comparingLong(Row::job).thenComparingInt(Row::iteration);

    static Row of(JobRecord ended) {
      return new Row(ended.job(), ended.iteration());
    }
  }

  private JobsPart() {}

  static void addTo(Page report, FabricOutcome outcome) {
    List<Long> jobs =
        outcome.runs().stream()
            .flatMap(run -> run.jobRecords().stream())
            .map(JobRecord::job)
            .distinct()
            .sorted()
            .toList();
    if (jobs.isEmpty()) {
      return;
    }
    long lastShown = jobs.get(Math.min(jobs.size(), MOST_JOBS) - 1);
    Map<String, Map<Row, JobRecord>> byRun = new LinkedHashMap<>();
    Map<Row, JobRecord> all = new TreeMap<>(Row.ORDER);
    for (FabricRun run : outcome.runs()) {
      Map<Row, JobRecord> own = new TreeMap<>(Row.ORDER);
      run.jobRecords().stream()
          .filter(ended -> ended.job() <= lastShown)
          .forEach(ended -> own.put(Row.of(ended), ended));
      byRun.put(outcome.name(run), own);
      all.putAll(own);
    }
    report
        .heading("Jobs")
        .text(
            "Each row is a whole job, or one of its iterations. A dash means that it did not end.")
        .table(table(all.values(), byRun).rows());
    if (jobs.size() > MOST_JOBS) {
      report.warning(
          "This shows only the first "
              + MOST_JOBS
              + " of "
              + jobs.size()
              + " jobs; jobs.csv has all.");
    }
    report.chart(jobs.size() <= MOST_JOBS_CHARTED ? eachJob(byRun) : distribution(outcome, false));
    if (all.keySet().stream().anyMatch(row -> row.iteration() > 0)) {
      report.chart(distribution(outcome, true));
    }
  }

  private static TextTable table(
      Collection<JobRecord> rows, Map<String, Map<Row, JobRecord>> byRun) {
    Columns<JobRecord> table =
        new Columns<>(List.copyOf(rows))
            .with("job", JobRecord::name)
            .with(
                "iteration",
                row -> row.iteration() == 0 ? "whole job" : String.valueOf(row.iteration()))
            .with("flows", row -> TextTable.whole(row.flows()))
            .with("size", row -> Digits.scaled((double) row.bytes(), "B"));
    byRun.forEach(
        (name, own) ->
            table.with(
                "time under " + name,
                row -> {
                  JobRecord ended = own.get(Row.of(row));
                  return ended == null
                      ? "-"
                      : Picos.readable(Picos.toSeconds(ended.durationPicos()));
                }));
    return table.table();
  }

  private static Plot eachJob(Map<String, Map<Row, JobRecord>> byRun) {
    Plot chart = new Plot(Plot.Kind.BARS, "Time of each job", "job", "job time (ms)");
    // Two jobs may share a name, and each needs a column of its own.
    Map<String, Long> firstOfName = new HashMap<>();
    byRun.forEach(
        (name, own) ->
            own.values().stream()
                .filter(ended -> ended.iteration() == 0)
                .forEach(
                    ended -> {
                      boolean first =
                          firstOfName.computeIfAbsent(ended.name(), unseen -> ended.job())
                              == ended.job();
                      chart.add(
                          name,
                          ended.name() + (first ? "" : " (" + ended.job() + ")"),
                          (double) ended.durationPicos() / 1e9);
                    }));
    return chart;
  }

  private static Plot distribution(FabricOutcome outcome, boolean iterations) {
    String noun = iterations ? "iteration" : "job";
    Plot chart =
        new Plot(
            Plot.Kind.LINES,
            "Distribution of " + noun + " times",
            noun + " time (ms)",
            noun + "s finished within this time (%)");
    for (FabricRun run : outcome.runs()) {
      run.jobTimes(iterations)
          .ifPresent(
              times -> {
                for (int percent = 0; percent <= 100; percent += 2) {
                  chart.add(outcome.name(run), 1e3 * times.percentileSeconds(percent), percent);
                }
              });
    }
    return chart;
  }
}
