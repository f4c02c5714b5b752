package org.rotortree.cli.paper;

import java.util.Locale;
import org.rotortree.cli.paper.Measurements.Slice;
import org.rotortree.experiment.Inspection;
import org.rotortree.metrics.Chart;
import org.rotortree.metrics.Chart.Kind;
import org.rotortree.metrics.Estimate;
import org.rotortree.metrics.Measure;
import org.rotortree.metrics.Report;
import org.rotortree.topology.Tree;

/** The figures of the paper's section 6. */
public final class Figures {
  private static final String TOTAL = "total cost per request (hops + swaps)";
  private static final String ACCESS = "access cost per request (hops)";
  private static final String REPEAT = "probability p of repeating a request";
  private static final String ZIPF = "Zipf parameter a";

  private Figures() {}

  public static void draw(Report page, Measurements all) {
    page.heading("Q1: tree size")
        .chart(size("p = 0.9", all.slice(Measurements.SIZE, "depth", "repeat", "0.9")))
        .chart(size("a = 2.2", all.slice(Measurements.SIZE, "depth", "zipf", "2.2")));
    page.heading("Q2: temporal locality");
    costs(page, Kind.LINES, REPEAT, all.slice(Measurements.TEMPORAL, "repeat"));
    page.heading("Q3: spatial locality");
    costs(page, Kind.LINES, ZIPF, all.slice(Measurements.SPATIAL, "zipf"));
    Chart grid =
        new Chart(Kind.HEATMAP, "Rotor-Push minus Static-Oblivious: " + TOTAL, REPEAT, ZIPF);
    for (String zipf : all.slice(Measurements.COMBINED, "zipf").values()) {
      Slice row = all.slice(Measurements.COMBINED, "repeat", "zipf", zipf);
      row.values()
          .forEach(repeat -> grid.add(zipf, repeat, row.excess(repeat, Measurements.ROTOR).mean()));
    }
    Chart histogram =
        new Chart(
                Kind.BARS,
                "Rotor-Push minus Random-Push, on uniform traffic",
                "difference in one request's access cost (hops)",
                "requests")
            .logY();
    all.differences()
        .forEach((difference, count) -> histogram.add("requests", difference, (double) count));
    page.heading("Q4: Rotor-Push").chart(grid).chart(histogram);
    if (all.hasCorpus()) {
      corpus(page.heading("Q5: the corpus"), all);
    }
  }

  private static Chart size(String locality, Slice by) {
    Chart chart =
        new Chart(
            Kind.LINES,
            "Cost minus Static-Oblivious's, at " + locality,
            "nodes in the tree",
            "difference in cost per request (hops + swaps)");
    for (String algorithm : Measurements.ADJUSTING) {
      for (String depth : by.values()) {
        String nodes = String.format(Locale.ROOT, "%,d", Tree.size(Integer.parseInt(depth)));
        add(chart, algorithm, nodes, by.excess(depth, algorithm));
      }
    }
    return chart;
  }

  private static void corpus(Report page, Measurements all) {
    Chart map =
        new Chart(
            Kind.SCATTER,
            "Complexity map",
            "temporal complexity (ratio of sizes)",
            "non-temporal complexity (ratio of sizes)");
    all.complexities()
        .forEach(
            (text, complexity) ->
                map.add(text, complexity.temporalComplexity(), complexity.nonTemporalComplexity()));
    costs(page.chart(map), Kind.BARS, "text", all.slice(Measurements.CORPUS, "trace"));
    page.text(
        "Complexity is measured with "
            + Inspection.COMPRESSOR
            + ", on at most a million requests. The paper does not state its compressor or encoding, and both change the figures.");
  }

  /** Lines take the slice's values as numbers, and bars as names. */
  private static void costs(Report page, Kind kind, String x, Slice by) {
    Chart total = new Chart(kind, "Total cost", x, TOTAL);
    Chart access = new Chart(kind, "Access cost", x, ACCESS);
    for (String algorithm : Measurements.ALL) {
      for (String value : by.values()) {
        Object at = kind == Kind.LINES ? Double.valueOf(value) : value;
        add(total, algorithm, at, by.estimate(value, algorithm, Measure.TOTAL));
        add(access, algorithm, at, by.estimate(value, algorithm, Measure.ACCESS));
      }
    }
    page.chart(kind == Kind.LINES ? total.logY() : total).chart(access);
  }

  private static void add(Chart chart, String algorithm, Object at, Estimate cost) {
    chart.errorBars("Error bars are 95% confidence intervals over the repetitions.");
    chart.add(algorithm, at, cost.mean(), cost.halfWidth().orElse(0));
  }
}
