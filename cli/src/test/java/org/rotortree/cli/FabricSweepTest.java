package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotortree.emulator.Emulator;
import org.rotortree.experiment.Fabric;
import org.rotortree.experiment.Sweep;
import org.rotortree.experiment.SweepResult;
import org.rotortree.topology.fabric.Topologies;
import org.rotortree.traffic.Traffic;
import org.rotortree.traffic.Transfer;

/** Sweeps of fabrics, and ratios to a baseline. */
class FabricSweepTest {
  private static final String GRID =
      """
      topology = [expander, matching]
      reconfiguration = [10ns, 1us, 1ms]
      baseline = expander
      racks = 20, hosts = 2, ports = 4, link = opera, engine = direct
      payload = 1MB, flows = 24, load = 0.25, repetitions = 3
      """;

  @TempDir Path folder;

  private Path sweep(String text) {
    return Cli.write(folder.resolve("s.conf"), text);
  }

  private List<CSVRecord> rows(String table) throws IOException {
    return FabricCommandTest.rows(folder.resolve("out").resolve(table));
  }

  private Cli run(Path sweep, String more) {
    return Cli.of("sweep {} --out {}" + more, sweep, folder.resolve("out"));
  }

  private JsonNode firstChart() throws IOException {
    String html = Files.readString(folder.resolve("out/report.html"));
    int start = html.indexOf("id=\"data\">") + "id=\"data\">".length();
    return Cli.parse(html.substring(start, html.indexOf("</script>", start)))
        .get("parts")
        .valueStream()
        .filter(part -> part.has("svg"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aCaseIsTheBaselineOfTheOthersWhateverElseItSets() throws IOException {
    String cases =
        """
        cases = [{topology = clos}, {routing = valiant}, {topology = rotor, param.bulk = 1kB}]
        load = [0.1, 0.2]
        racks = 6, ports = 3, link = opera, engine = direct, payload = 9kB, flows = 10
        """;
    run(sweep(cases), " --baseline rotor").succeeded();
    Map<Boolean, List<CSVRecord>> runs =
        rows("runs.csv").stream()
            .collect(Collectors.partitioningBy(row -> row.get("topology").equals("rotor")));
    List<CSVRecord> ratios =
        rows("ratios.csv").stream()
            .filter(row -> row.get("figure").equals("slowdown_mean"))
            .toList();
    assertThat(ratios).hasSize(4);
    for (int i = 0; i < 4; i++) {
      CSVRecord own = runs.get(false).get(i);
      CSVRecord base =
          runs.get(true).stream()
              .filter(row -> row.get("load").equals(own.get("load")))
              .findFirst()
              .orElseThrow();
      assertThat(Double.parseDouble(ratios.get(i).get("ratio")))
          .isCloseTo(
              Double.parseDouble(own.get("slowdown_mean"))
                  / Double.parseDouble(base.get("slowdown_mean")),
              within(1e-9));
    }
  }

  @Test
  void ratiosArePairedBySeedAndAStaticBaselineRunsOnce() throws IOException {
    Cli ended = run(sweep(GRID), "").succeeded();
    assertThat(ended.err()).contains("6 of 18 runs reuse another run's figures");
    assertThat(ended.out())
        .contains("Between reconfiguration 1us and 1ms, matching turns: it wins at 1us");
    List<CSVRecord> runs = rows("runs.csv");
    CSVRecord last = runs.get(17);
    JsonNode alone =
        Cli.of(
                "fabric --topology matching --reconfiguration 1ms --racks 20 --hosts 2 --ports 4 --link opera --payload 1MB --flows 24 --load 0.25 --json --seed {}",
                last.get("seed"))
            .json();
    assertThat(Double.parseDouble(last.get("slowdown_mean_medium")))
        .isCloseTo(alone.at("/slowdown/mean").asDouble(), within(1e-9));

    double[] logs =
        IntStream.range(0, 3)
            .mapToDouble(
                i ->
                    Math.log(
                        Double.parseDouble(runs.get(9 + i).get("slowdown_mean"))
                            / Double.parseDouble(runs.get(i).get("slowdown_mean"))))
            .toArray();
    double mean = Arrays.stream(logs).average().orElseThrow();
    double half =
        4.302653
            * Math.sqrt(Arrays.stream(logs).map(one -> (one - mean) * (one - mean)).sum() / 2 / 3);
    CSVRecord ratio =
        rows("ratios.csv").stream()
            .filter(row -> row.get("figure").equals("slowdown_mean"))
            .findFirst()
            .orElseThrow();
    assertThat(
            Stream.of("ci95_low", "ratio", "ci95_high")
                .mapToDouble(column -> Double.parseDouble(ratio.get(column)))
                .toArray())
        .containsExactly(
            new double[] {Math.exp(mean - half), Math.exp(mean), Math.exp(mean + half)},
            within(1e-6));

    JsonNode chart = firstChart();
    // The powers of ten between the points show that the axis is logarithmic.
    assertThat(chart.get("svg").asText())
        .contains(">reconfiguration (µs)<", ">0.1<", ">10<", ">100<", "95% confidence intervals");
    assertThat(positions(chart, 1)).containsExactly("0.01", "1", "1000");
  }

  @Test
  void itCarriesOnAndWorkersGiveTheSameRows() throws Exception {
    Cli.write(folder.resolve("ring.txt"), "0 1\n1 2\n2 3\n3 0\n");
    Cli.write(folder.resolve("pairs.csv"), "src,dst\n" + "0,5\n3,6\n7,1\n".repeat(9));
    Path sweep =
        sweep(
            "topology = [graph, rotor], load = [0.1, 0.4], repetitions = 2\ngraph = ring.txt, hosts = 2, trace = pairs.csv, flow-sizes = \""
                + FlowRuns.MADE_UP
                + "\"");
    run(sweep, "").succeeded();
    String whole = Files.readString(folder.resolve("out/runs.csv"));
    Path journal = folder.resolve("out/journal.jsonl");
    Files.write(journal, Files.readAllLines(journal).subList(0, 3));
    assertThat(
            Jvm.run(folder, "sweep s.conf --out out --workers 2 --baseline graph")
                .succeeded()
                .err())
        .contains("2 of 8 runs are already done");
    assertThat(folder.resolve("out/runs.csv")).hasContent(whole);
    assertThat(rows("ratios.csv")).isNotEmpty();
    run(sweep, "").succeeded();
    assertThat(folder.resolve("out/ratios.csv")).doesNotExist();
  }

  @Test
  void treesKeepTheirCountersAndSizeClassesAndCasesAreTheAxis() throws IOException {
    Cli ended =
        run(
                sweep(
                    """
        cases = [{link = sirius, swap-cost = 1}, {link = opera, swap-cost = 8}, {link = mordia, swap-cost = 92}]
        algorithm = [static-oblivious, rotor-push], baseline = static-oblivious
        """
                        + "protocol = recovering, depth = 2, requests = 6, payload = 3kB, mtu = 1436B, loss = 0.2"),
                "")
            .succeeded();
    assertThat(ended.out()).contains("x static-oblivious");
    assertThat(rows("means.csv").get(0).toMap().keySet())
        .contains("slowdown_p99_small_mean")
        .anyMatch(column -> column.startsWith("counter_"));
    assertThat(positions(firstChart(), 0))
        .containsExactly("sirius, swap-cost 1", "opera, swap-cost 8", "mordia, swap-cost 92");
  }

  @Test
  void aParameterThatAnAlgorithmLacksCostsNoRuns() {
    Cli ended =
        run(
                sweep(
                    "algorithm = [static-oblivious, lazy-push], param.patience = [1, 2, 4], engine = model, requests = 50"),
                "")
            .succeeded();
    assertThat(ended.err()).contains("2 of 6 runs reuse");
  }

  @Test
  void aProgramSweepsAFabricOnItsOwnTraffic() {
    try (Emulator emulator = Emulator.start()) {
      Fabric fabric =
          Fabric.defaults()
              .size(4, 1, 2)
              .topologies(Topologies.EXPANDER, Topologies.CLOS)
              .traffic(
                  Traffic.of(List.of(Transfer.between("0", "1").at(Duration.ZERO).withBytes(10))));
      Sweep sweep =
          Sweep.of(fabric)
              .axis("link", "opera", "mems")
              .baseline("topology", "clos")
              .into(folder.resolve("out"));
      SweepResult result = sweep.run(emulator);
      assertThat(result.ratios("slowdown_mean").map(Map.Entry::getKey))
          .containsExactly(
              Map.of("topology", "expander", "link", "opera"),
              Map.of("topology", "expander", "link", "mems"));
      assertThat(result.means("mean_hops").map(mean -> mean.getValue().mean()).toList().get(3))
          .isEqualTo(2)
          .isEqualTo(sweep.fabric(3).run(emulator).result().meanHops());
    }
  }

  @Test
  void whatCannotBeSweptIsRefusedBeforeAnyRun() {
    run(sweep(GRID + "zipf = 1"), "").refuses("s.conf:6: zipf: only trees have this");
    run(sweep(GRID), " --baseline expandr").refuses("--baseline:", "Did you mean 'expander'?");
    run(sweep("racks = [8, 5], ports = 3"), "").refuses("racks times ports must be even");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  /** The x of each point of one series. */
  private static List<String> positions(JsonNode chart, int series) {
    List<List<String>> rows =
        chart
            .get("csv")
            .asText()
            .lines()
            .skip(1)
            .map(line -> List.of(line.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)")))
            .toList();
    String name = rows.stream().map(row -> row.get(0)).distinct().toList().get(series);
    return rows.stream()
        .filter(row -> row.get(0).equals(name))
        .map(row -> row.get(1).replace("\"", ""))
        .toList();
  }
}
