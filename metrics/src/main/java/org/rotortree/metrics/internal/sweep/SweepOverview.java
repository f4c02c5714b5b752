package org.rotortree.metrics.internal.sweep;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.PriorityQueue;
import org.rotortree.metrics.Estimate;
import org.rotortree.metrics.Measure;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.metrics.internal.format.Plot;
import org.rotortree.metrics.internal.format.TextTable;

/** The report of a sweep with too many points to draw: ranges, each axis alone, and the best. */
final class SweepOverview {
  private static final int MOST_VALUES_AN_AXIS = 200;
  private static final int BEST = 20;

  private final Figure main;
  private final Comparator<SweepPoint> byCost = Comparator.comparingDouble(this::cost);
  private final Map<String, DoubleSummaryStatistics> ranges = new HashMap<>();
  private final Map<String, Map<String, DoubleSummaryStatistics>> costs = new LinkedHashMap<>();
  private final PriorityQueue<SweepPoint> cheapest = new PriorityQueue<>(byCost.reversed());
  private boolean weighsSwaps;

  private SweepOverview(Figure main) {
    this.main = main;
  }

  static Page addTo(Page report, SweepTables results) {
    SweepOverview overview = new SweepOverview(results.mainFigure());
    results.grid.axes().forEach(axis -> overview.costs.put(axis, new LinkedHashMap<>()));
    results.points().forEachOrdered(overview::add);
    report.warning("This report is a summary, as the grid is large; means.csv has every point.");
    TextTable table = new TextTable().row("over all points", "least", "mean", "most");
    for (Figure figure : results.figures) {
      DoubleSummaryStatistics range = overview.ranges.get(figure.id());
      if (range != null) {
        table.row(
            figure.heading(overview.weighsSwaps),
            figure.cell(range.getMin()),
            figure.cell(range.getAverage()),
            figure.cell(range.getMax()));
      }
    }
    report.table(table.rows()).heading("Each axis, averaged over the others");
    overview.costs.forEach((axis, byValue) -> overview.draw(report, axis, byValue));
    return report
        .heading(overview.main.is(Measure.TOTAL) ? "The cheapest points" : "The best points")
        .table(results.table(overview.cheapest.stream().sorted(overview.byCost).toList()).rows());
  }

  private double cost(SweepPoint point) {
    return point.find(main.id()).map(Estimate::mean).orElse(Double.NaN);
  }

  private void add(SweepPoint point) {
    weighsSwaps |= point.weighsSwaps();
    point
        .means()
        .forEach(
            (figure, estimate) ->
                ranges
                    .computeIfAbsent(figure, first -> new DoubleSummaryStatistics())
                    .accept(estimate.mean()));
    costs.forEach(
        (axis, byValue) -> {
          if (byValue.size() <= MOST_VALUES_AN_AXIS) {
            byValue
                .computeIfAbsent(point.on(axis), first -> new DoubleSummaryStatistics())
                .accept(cost(point));
          }
        });
    cheapest.add(point);
    if (cheapest.size() > BEST) {
      cheapest.remove();
    }
  }

  private void draw(Page report, String axis, Map<String, DoubleSummaryStatistics> byValue) {
    if (byValue.size() > MOST_VALUES_AN_AXIS) {
      report.text(axis + " has over " + MOST_VALUES_AN_AXIS + " values, too many to draw.");
      return;
    }
    Plot chart =
        new Plot(
            Plot.Kind.BARS,
            SweepCharts.capital(main.title().replace(" per request", "")) + " by " + axis,
            axis,
            main.heading(weighsSwaps) + (main.isTime() ? " (s)" : ""));
    byValue.forEach((value, cost) -> chart.add("mean", value, cost.getAverage()));
    report.chart(chart);
  }
}
