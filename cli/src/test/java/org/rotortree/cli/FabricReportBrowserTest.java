package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** A fabric's report says what was run, and why a flow or a job was slow. */
@EnabledIfSystemProperty(
    named = "rotortree.browser",
    matches = "true",
    disabledReason = "needs Chromium and -Drotortree.browser=true")
class FabricReportBrowserTest extends InChromium {
  private static final String SMALL = " --racks 12 --hosts 1 --ports 3 --link opera";

  private static List<String> attributes(String selector, String name) {
    return strings(
        "return [...document.querySelectorAll(arguments[0])].map(one => one.getAttribute(arguments[1]))",
        selector,
        name);
  }

  private static List<String> contents(String selector) {
    return strings(
        "return [...document.querySelectorAll(arguments[0])].map(one => one.textContent)",
        selector);
  }

  private static DoubleSummaryStatistics bars(String kind) {
    return attributes(".link-chart ." + kind, "data-value").stream()
        .mapToDouble(Double::parseDouble)
        .summaryStatistics();
  }

  @Test
  void aSlowFlowLeadsToTheLinkAndTheTimeOfAnIncast() {
    // Six hosts send to host 0 at 1 ms, between two flows that meet nothing.
    String incast =
        IntStream.range(1, 7)
            .mapToObj(host -> "0.001," + host + ",0,100000\n")
            .collect(Collectors.joining());
    Path trace =
        Cli.write(
            folder.resolve("t.csv"),
            "time,src,dst,bytes\n0,1,2,9000\n" + incast + "0.003,2,1,9000\n");
    open(
        8,
        "fabric --topology clos,expander --trace {} --time-unit s --racks 8 --hosts 1 --ports 4 --link opera",
        trace);
    List<String> slowest = texts("#slow-flows tbody tr:first-child td");
    assertThat(slowest.get(4)).isEqualTo("1 ms");
    assertThat(slowest.get(10)).isEqualTo("rack 0 to host 0");
    assertThat(one("#link-figure figcaption").getText())
        .contains("clos", "rack 0 to host 0", "flow " + slowest.get(0));
    assertThat(contents(".link-chart .queue:not([data-value='0']) title"))
        .isNotEmpty()
        .allMatch(words -> words.matches("(9|1,[0-6])\\d\\d to .*"));
    assertThat(bars("use").getMax()).isCloseTo(100, within(0.1));
    List<String> worst = texts("#worst-links tbody tr:first-child td");
    assertThat(worst.get(0)).isEqualTo("rack 0 to host 0");
    assertThat(bars("queue").getMax())
        .isCloseTo(Double.parseDouble(worst.get(4).replace(" kB", "")), within(0.1));

    one("#slow-topology").sendKeys("expander");
    one("#slow-flows tbody button").click();
    assertThat(one("#link-figure figcaption").getText())
        .matches("(?s)expander: the link from host \\d to rack.*");
    assertThat(bars("use").getSum()).isPositive();
    assertThat(texts("main > .table:last-of-type td:first-child")).containsOnly("clos", "expander");
    assertThat(text())
        .contains(
            "the trace t.csv",
            "carries 10.0 Gb/s",
            "switching one takes",
            "A port is dark",
            "is trimmed when");
  }

  @Test
  void aLargeFabricStillDrawsItsWorstLink() {
    open(
        4,
        "fabric --topology rotor --racks 136 --hosts 1 --ports 4 --link opera --pattern incast --payload 10kB");
    one("#worst-links tbody button").click();
    assertThat(bars("queue").getMax())
        .isCloseTo(
            Double.parseDouble(one("#worst-links td:nth-child(5)").getText().replace(" kB", "")),
            within(0.1));
    assertThat(contents(".cell title")).anyMatch(words -> words.startsWith("racks 0…2 to racks"));
  }

  @Test
  void jobsComeFirstByNameAndOneSizeHasNoChartsBySize() throws IOException {
    open(
        6,
        "fabric --topology expander,rotor --pattern training --param members=4 --param iterations=2 --payload 20kB"
            + SMALL);
    assertThat(texts("main > .table").get(0)).startsWith("job");
    List<String> firstJob =
        contents("main > .table tbody tr:nth-child(-n+3) td:nth-child(2)").subList(0, 3);
    assertThat(firstJob).containsExactly("whole job", "1", "2");
    String name = one("main > .table td").getText();
    assertThat(Files.readString(folder.resolve("out/jobs.csv"))).contains("," + name + ",");
    assertThat(one(".chart").getText()).contains("Time of each job", name);
    assertThat(text()).contains("time under rotor").doesNotContain("by flow size");
  }

  @Test
  void oneSliderMovesTheCircuitsOverTheDemandOfAllTopologies() {
    Path sizes = Cli.write(folder.resolve("sizes.txt"), "1000 0\n9000 0.5\n200000 1\n");
    open(
        8,
        "fabric --topology rotor,matching --flow-sizes {} --load 0.4 --duration 1ms" + SMALL,
        sizes);
    assertThat(text()).contains("Flow sizes from sizes.txt", "The load that was asked for is 0.4");
    one("#circuits-time").sendKeys(Keys.HOME);
    List<String> captions = texts(".abreast figcaption span");
    List<String> lit = contents(".cell.lit title");
    assertThat(lit)
        .anyMatch(words -> words.matches("rack \\d+ to rack \\d+: up to .*B, 1 circuit"));
    one("#circuits-time").sendKeys(Keys.PAGE_UP, Keys.PAGE_UP, Keys.PAGE_UP);
    assertThat(texts(".abreast figcaption span"))
        .hasSize(2)
        .doesNotContainAnyElementsOf(captions)
        .allMatch(words -> words.matches(".*: [\\d.]+% of the demand has a direct circuit"));
    assertThat(contents(".cell.lit title")).isNotEqualTo(lit);
    assertThat(Set.copyOf(attributes(".cell", "data-shade"))).hasSizeGreaterThan(6);
  }

  private static List<String> colours() {
    return attributes("figure:first-of-type .chart path[stroke-width='1.7']", "stroke").stream()
        .distinct()
        .toList();
  }

  @Test
  void aSweepNamesItsSettingsSortsByValueAndKeepsEachTopologysColour() {
    open(4, "fabric --topology rotor --pattern permutation --payload 5kB" + SMALL);
    List<String> ofRotor = colours();
    Path sweep =
        Cli.write(
            folder.resolve("s.conf"),
            "topology = [clos, rotor]\nroute-delay = [1ms, 1us, 10ms, 20us]\npayload = 5kB");
    Cli.of(
            "sweep {} --pattern permutation --repetitions 2 --overwrite --out {}" + SMALL,
            sweep,
            folder.resolve("out"))
        .succeeded();
    browser.navigate().refresh();
    assertThat(text()).contains("payload = 5kB", "racks = 12", "link = opera");
    assertThat(colours()).hasSize(2).endsWith(ofRotor.get(0));
    browser.findElement(By.xpath("//th/button[.='route-delay']")).click();
    assertThat(texts("tbody td:nth-child(2)").stream().distinct())
        .containsExactly("10ms", "1ms", "20us", "1us");
  }
}
