package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Overload, capacity and cost, and the cautions that keep a comparison from misleading. */
class FairComparisonTest {
  private static final String SMALL = " --link opera --engine direct --racks 8 ";

  @TempDir Path folder;

  private Cli sweep(String text) {
    Path file =
        Cli.write(folder.resolve("s.conf"), text + "\nlink = opera, engine = direct, racks = 8");
    return Cli.of("sweep {} --out {}", file, folder.resolve("out")).succeeded();
  }

  @Test
  void jobsThatWaitForTheirOwnFlowsAreSteady() {
    JsonNode run =
        Cli.of(
                "fabric --json --racks 8 --pattern training --payload 10kB --param iterations=2 --param members=2")
            .json();
    assertThat(run.get("loadVerdict").asText()).isEqualTo("steady");
    assertThat(run.get("overloaded").asBoolean()).isFalse();
  }

  @Test
  void flowsThatStillRampUpAreTooShortToTell() {
    JsonNode run = Cli.of("fabric --json" + SMALL + "--payload 2MB --flows 20").json();
    assertThat(run.get("loadVerdict").asText()).isEqualTo("too-short");
    assertThat(run.get("secondsToTell").asDouble())
        .isGreaterThan(run.get("virtualSeconds").asDouble());
  }

  @Test
  void flowsToACrashedRackAreNoOverload() {
    JsonNode run =
        Cli.of(
                "fabric --json"
                    + SMALL
                    + "--payload 20kB --duration 2ms --crash 3:0s..never --give-up 5ms")
            .json();
    assertThat(run.get("failedFlows").asLong()).isPositive();
    assertThat(run.get("overloaded").asBoolean()).isFalse();
  }

  @Test
  void theCapacityOfALeafSpineNetworkIsNearWhatItsUplinksAllow() {
    Cli ended =
        Cli.of(
            "fabric --json"
                + SMALL
                + "--topology clos --hosts 4 --ports 2 --payload 100kB --capacity");
    JsonNode capacity = ended.json().get("capacity");
    double steady = capacity.get("steadyLoad").asDouble();
    assertThat(steady).isBetween(0.36, 0.48);
    assertThat(capacity.get("overloadedLoad").asDouble()).isBetween(steady, 1.2 * steady);
    assertThat(ended.err()).contains("a load of 0.400 is ", " is steady, by ");
  }

  @Test
  void equalCostGivesEachThePortsThatTheFirstCosts() {
    JsonNode results =
        Cli.of(
                "fabric --json"
                    + SMALL
                    + "--topology adaptive,expander,clos --hosts 2 --ports 4 --equal-cost --flows 5 --payload 1kB")
            .json()
            .get("results");
    assertThat(results.valueStream().map(run -> run.get("ports").asInt())).containsExactly(4, 6, 3);
    assertThat(results.valueStream().map(run -> run.get("cost").asDouble())).containsOnly(48.0);
    assertThat(results.valueStream().map(run -> run.get("largestSwitch").asInt()))
        .containsExactly(6, 8, 8);
  }

  @Test
  void aSweepMarksPointsThatCannotBeCompared() {
    String out =
        sweep("topology = [expander, adaptive], reconfiguration = 10ms, flows = 6, repetitions = 1")
            .out();
    assertThat(out)
        .contains(
            "offered load",
            "\"nothing rewired\"",
            "\"load far off\"",
            "one repetition gives no intervals")
        .doesNotContain("95%");
  }

  @Test
  void aSweepHasTheSizeClassesThatTheUserChose() throws IOException {
    sweep("topology = [expander, clos], size-classes = \"5kB,50kB\", flows = 40, repetitions = 1");
    assertThat(FabricCommandTest.rows(folder.resolve("out/runs.csv")).get(0).toMap().keySet())
        .anyMatch(column -> column.endsWith("_5000"))
        .anyMatch(column -> column.endsWith("_50000"))
        .noneMatch(column -> column.endsWith("_10000"));
    assertThat(folder.resolve("out/charts/mean-completion-time-by-flow-size.csv"))
        .content()
        .contains("up to 5 kB", "5 kB to 50 kB", "over 50 kB");
  }

  @Test
  void aPointWithOneSizeClassGetsNoChartBySize() {
    sweep("topology = [expander, clos], payload = [5kB, 50kB], flows = 10, repetitions = 1");
    assertThat(folder.resolve("out/charts").toFile().list())
        .contains("mean-slowdown.svg")
        .noneMatch(name -> name.contains("by-flow-size"));
  }

  @Test
  void aSweepOfRequestsMarksItsOverloadedPointsToo() {
    Path file =
        Cli.write(
            folder.resolve("s.conf"),
            "arrival-rate = [100/s, 1M/s], requests = 2000, repetitions = 1, engine = direct");
    assertThat(Cli.of("sweep {} --out {}", file, folder.resolve("out")).succeeded().out())
        .containsPattern("100/s .* no\n1M/s .* yes\n");
  }

  @Test
  void aBarChartMarksItsOverloadedBars() {
    sweep("topology = [expander, clos], load = 2, payload = 10kB, flows = 100, repetitions = 1");
    assertThat(folder.resolve("out/charts/mean-slowdown.svg"))
        .content()
        .contains(">overloaded<")
        .satisfies(
            svg ->
                assertThat(svg.split("scale\\(2\\.1\\)"))
                    .as("pieces between the legend's ring and two bars'")
                    .hasSize(4));
  }

  @Test
  void jobsAreRankedByTheirIterations() {
    assertThat(
            Cli.of(
                    "fabric"
                        + SMALL
                        + "--topology expander,clos --pattern training --payload 200kB --param iterations=1")
                .succeeded()
                .out()
                .lines()
                .filter(line -> line.startsWith("Best")))
        .singleElement()
        .asString()
        .contains("clos", "iteration");
  }
}
