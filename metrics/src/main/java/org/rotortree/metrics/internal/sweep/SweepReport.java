package org.rotortree.metrics.internal.sweep;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rotortree.metrics.internal.fabric.FabricReport;
import org.rotortree.metrics.internal.flows.SizeGroup;
import org.rotortree.metrics.internal.format.Page;

/** A sweep's report. */
public final class SweepReport {
  private static final int MOST_PANELS = 6;
  private static final int MOST_POINTS = 1000;

  private SweepReport() {}

  public static Page of(String name, String fixedSettings, SweepTables results) {
    List<SweepPoint> all = results.points().limit(MOST_POINTS + 1).toList();
    Page report =
        new Page("Sweep: " + name)
            .keepColoursOf(FabricReport.TOPOLOGIES)
            .text(
                results.finished()
                    + " runs at "
                    + (all.size() > MOST_POINTS ? "up to " + results.grid.size() : all.size())
                    + " points. "
                    + (results.planned() > results.grid.size()
                        ? "Figures are means over repetitions, with 95% confidence intervals."
                        : "Each point has one repetition, so there are no confidence intervals; see --repetitions."));
    if (!fixedSettings.isEmpty()) {
      report.text("All points have " + fixedSettings + ". Other settings have their defaults.");
    }
    if (results.partial()) {
      report.warning(
          "Partial: " + results.finished() + " of " + results.planned() + " runs have finished.");
    }
    if (all.isEmpty()) {
      return report;
    }
    if (all.size() > MOST_POINTS) {
      return SweepOverview.addTo(report, results);
    }
    if (all.stream().anyMatch(SweepPoint::overloaded)) {
      report.warning(
          "Overloaded: at the points that the table marks, traffic arrives faster than it is served, so times grow with the run's length.");
    }
    SweepTables.cautions(all).forEach(report::warning);
    Optional<SweepRatios> ratios = results.ratios();
    ratios.ifPresent(paired -> report.text(paired.conclusion()));
    SweepCharts charts = new SweepCharts(results.grid.dimensions(), all);
    if (charts.panels.size() > MOST_PANELS) {
      report.warning("The charts show only a part of the grid; means.csv has all.");
    }
    List<Figure> figures =
        Stream.concat(results.headline(all).stream(), bySize(all).stream()).toList();
    charts.panels.entrySet().stream()
        .limit(MOST_PANELS)
        .forEach(
            panel -> {
              String suffix = panel.getKey().isEmpty() ? "" : ": " + panel.getKey();
              ratios.ifPresent(
                  paired -> report.chart(charts.ratios(panel.getValue(), paired, suffix)));
              figures.forEach(
                  figure -> report.chart(charts.means(panel.getValue(), figure, suffix)));
              charts.bySize(panel.getValue(), results.figures, suffix).forEach(report::chart);
            });
    return report.heading("Means").table(results.table(all).rows());
  }

  /** None if each point's flows are all of one group. */
  private static List<Figure> bySize(List<SweepPoint> points) {
    List<Figure> figures =
        SweepTables.measured(
            Stream.of(SizeGroup.values())
                .flatMap(
                    group ->
                        Stream.of(Figure.slowdown("mean", group), Figure.slowdown("p99", group))),
            points);
    return points.stream()
            .anyMatch(point -> SweepTables.measured(figures.stream(), List.of(point)).size() > 2)
        ? figures
        : List.of();
  }
}
