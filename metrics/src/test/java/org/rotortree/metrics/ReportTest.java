package org.rotortree.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportTest {
  @Test
  void usersTextCannotBecomeMarkup() {
    String html = new Report("<b>t").table(List.of(List.of("</script><b>"))).html();
    assertThat(html).contains("\\u003c/script>\\u003cb>").doesNotContain("<b>t", "</script><b>");
  }

  @Test
  void aChartIsShownAsItWasWhenAdded() {
    Chart chart = new Chart(Chart.Kind.BARS, "t", "x", "y").add("s", Measure.SWAPS, 2);
    Report report = new Report("r").chart(chart);
    chart.add("s", "added later", 3);
    assertThat(report.html()).contains("s,SWAPS,2,,").doesNotContain("added later");
  }

  @Test
  void aLongTableSaysWhatItLeavesOut() {
    assertThat(new Report("r").table(Collections.nCopies(5001, List.of("a", "b"))).html())
        .contains("only the first 3999 of 5000 rows");
    assertThatThrownBy(() -> new Report("r").table(List.of())).hasMessageContaining("header");
  }
}
