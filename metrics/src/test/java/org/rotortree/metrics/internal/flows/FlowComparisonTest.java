package org.rotortree.metrics.internal.flows;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rotortree.metrics.ChartFiles;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.metrics.internal.format.Plot;

/** Tables and charts from flows that no tree carried. */
class FlowComparisonTest {
  private static final long MICROSECOND = 1_000_000;

  private final FlowComparison flows =
      new FlowComparison(List.of(series("slow", 1, 4, true), series("quick", 2, 2, false)));

  /** Of two planned flows of 1,000 bytes, which cross two links and take 1 µs on a direct one. */
  private static FlowSeries series(String name, int finished, long micros, boolean troubled) {
    FlowMeter meter = new FlowMeter(2, 0, rows -> {});
    for (int number = 1; number <= finished; number++) {
      meter.add(
          List.of(
              new FlowRecord(number, 0, 0, 1000, 1, 0, micros * MICROSECOND, MICROSECOND, 2000)));
    }
    return new FlowSeries(name, meter.take(), null, troubled, troubled);
  }

  @Test
  void theTableHasARowForEachSeriesAndTakesTheNetworksColumns() {
    assertThat(flows.table().column("hops", List.of("3", "2")).toString().replaceAll(" {2,}", "|"))
        .isEqualTo(
            """
            all flows|completion p50|p99|slowdown p50|p99|goodput|tax|hops
            slow (partial)|4 us|4 us|4.00|4.00|2.00 Gb/s|1.00|3
            quick|2 us|2 us|2.00|2.00|8.00 Gb/s|1.00|2
            """);
  }

  @Test
  void theFullestSeriesGivesTheCountsAndTheOthersAreWarnedOf() {
    assertThat(flows.counts()).startsWith("2 flows finished");
    assertThat(flows.warnings())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("OVERLOADED: under slow,"),
            line -> assertThat(line).endsWith("the figures of slow leave out 1 flow."));
  }

  @Test
  void chartsHaveALineForEachSeriesAndThenComeTheNetworks() {
    Page page = new Page("flows");
    FlowMeter meter = new FlowMeter(2, 0, rows -> {});
    meter.add(
        List.of(
            new FlowRecord(1, 0, 0, 1000, 1, 0, MICROSECOND, MICROSECOND, 1000),
            new FlowRecord(2, 0, 0, 90_000, 1, 0, MICROSECOND, MICROSECOND, 90_000)));
    FlowSeries twoSizes = new FlowSeries("quick", meter.take(), null, false, false);
    FlowCharts.addTo(
        page,
        new FlowComparison(List.of(flows.runs().get(0), twoSizes)),
        List.of(new Plot(Plot.Kind.BARS, "Link use", "link", "%")));
    // Without the scripts, in which this search would take most of a minute.
    assertThat(
            page.html()
                .lines()
                .filter(line -> line.contains("id=\"data\""))
                .findFirst()
                .orElseThrow())
        .containsSubsequence(
            "Median completion time",
            "slow,1000,",
            "quick,1000,",
            "Link use",
            "Each point is a class of sizes");
  }

  @Test
  void flowsOfOneSizeHaveNoChartsBySize() {
    Page page = new Page("flows");
    FlowCharts.addTo(page, flows, List.of());
    assertThat(page.charts())
        .map(ChartFiles::name)
        .containsExactly("distribution-of-completion-times");
  }
}
