package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fabrics against the times that Opera's authors published, and on their flow sizes. */
class FabricRealDataTest {
  /**
   * Their times end with the last ack. It takes a control packet's time on each link, and each
   * circuit's latency.
   */
  private static final double ACK_SECONDS_A_HOP = 551.2e-9;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "expander-10|--hosts 5 --topology graph|0.05|0.3",
        "clos-5|--topology clos --racks 72 --hosts 9 --ports 3 --pods 12|0.05|0.3",
        "rotor-5|--topology rotor --racks 108 --hosts 6 --ports 6 --first-window 20 --queue 12000B --param bulk=1GB|0.2|0.5"
      })
  void flowTimesMatchThePublishedOnes(String name, String options, double central, double tail)
      throws IOException {
    Path data = RealData.folder().resolve("fabric");
    JsonNode json =
        Cli.of(
                "fabric --link opera --duration 60ms --engine direct --json --trace {} --out {} "
                    + options
                    + (name.startsWith("expander") ? " --graph {}" : ""),
                data.resolve(name + ".htsim"),
                folder,
                data.resolve("expander-130x7.txt"))
            .json();
    double ack = json.get("meanHops").asDouble() * ACK_SECONDS_A_HOP;
    List<double[]> ours =
        FabricCommandTest.rows(folder.resolve("flows.csv")).stream()
            .map(
                row ->
                    numbers(
                        row.get("size_bytes"),
                        row.get("arrival_s"),
                        row.get("completion_time_s"),
                        1))
            .toList();
    List<double[]> theirs =
        Files.readAllLines(data.resolve(name + ".published.txt")).stream()
            .map(line -> line.split(" "))
            .filter(words -> words[0].equals("FCT"))
            .map(words -> numbers(words[3], words[5], words[4], 1e-3))
            .toList();
    assertClose(ours, ack, theirs, central, tail);
  }

  private static void assertClose(
      List<double[]> ours, double ack, List<double[]> theirs, double central, double tail) {
    double[] limits = {0, 1e5, 2e6, 1e12};
    for (int size = 0; size < 3; size++) {
      double[] own =
          Arrays.stream(times(ours, limits[size], limits[size + 1]))
              .map(time -> time + ack)
              .toArray();
      double[] published = times(theirs, limits[size], limits[size + 1]);
      assertThat(own).hasSameSizeAs(published);
      assertThat(own[own.length / 2] / published[own.length / 2])
          .as("median")
          .isCloseTo(1, within(central));
      assertThat(Arrays.stream(own).sum() / Arrays.stream(published).sum())
          .as("mean")
          .isCloseTo(1, within(central));
      assertThat(own[own.length * 99 / 100] / published[own.length * 99 / 100])
          .as("p99")
          .isCloseTo(1, within(tail));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dctcp-30|0|--hosts 2 --transport dctcp --param handshake=true --param mark=30000B --param timeout=1ms --queue 150000B --first-window 10 --mtu 1446B --header-bytes 54 --graph {}",
        "pfabric-60|0.9e-6|--topology clos --racks 9 --hosts 16 --ports 4 --link-rate 40Gb/s --host-rate 10Gb/s --link-latency 200ns --host-latency 200ns --transport pfabric --param most-window=15 --param timeout=45us --queue 36864B --first-window 12 --mtu 1460B --header-bytes 40"
      })
  void transportsMatchOtherSimulators(String name, double ack, String options) throws IOException {
    Path data = RealData.folder().resolve("transports");
    Cli.of(
            "fabric --link opera --engine direct --trace {} --out {} " + options,
            data.resolve(name + ".htsim"),
            folder,
            data.resolve("petersen.txt"))
        .succeeded();
    List<double[]> ours =
        FabricCommandTest.rows(folder.resolve("flows.csv")).stream()
            .map(row -> numbers(row.get("size_bytes"), "0", row.get("completion_time_s"), 1))
            .toList();
    List<double[]> theirs =
        Files.readAllLines(data.resolve(name + ".expected.txt")).stream()
            .map(line -> line.split(" "))
            .map(words -> numbers(words[2], "0", words[4], 1e-9))
            .toList();
    assertClose(ours, ack, theirs, 0.12, 0.3);
  }

  @Test
  void rotorLbMatchesOperasLargestFlows() throws IOException {
    Cli.of(
            "fabric --link opera --engine direct --topology rotor --racks 108 --hosts 6 --ports 6 --first-window 20 --queue 12000B --duration 600ms --trace {} --out {}",
            RealData.folder().resolve("traces/opera-flows.htsim"),
            folder)
        .succeeded();
    DoubleSummaryStatistics ours =
        FabricCommandTest.rows(folder.resolve("flows.csv")).stream()
            .filter(
                row ->
                    Long.parseLong(row.get("size_bytes")) >= 1e8
                        && Double.parseDouble(row.get("arrival_s")) < 0.4)
            .mapToDouble(row -> Double.parseDouble(row.get("completion_time_s")))
            .summaryStatistics();
    DoubleSummaryStatistics theirs =
        Files.readAllLines(RealData.folder().resolve("fabric/rotor-bulk.published.txt")).stream()
            .map(line -> line.split(" "))
            .filter(
                words ->
                    words[0].equals("FCT")
                        && Double.parseDouble(words[3]) >= 1e8
                        && Double.parseDouble(words[5]) < 400)
            .mapToDouble(words -> Double.parseDouble(words[4]) / 1e3)
            .summaryStatistics();
    assertThat(ours.getCount()).isPositive().isEqualTo(theirs.getCount());
    assertThat(ours.getAverage() / theirs.getAverage()).isBetween(0.75, 1.25);
  }

  private static double[] numbers(String bytes, String start, String time, double seconds) {
    return new double[] {
      Double.parseDouble(bytes),
      Double.parseDouble(start) * seconds,
      Double.parseDouble(time) * seconds
    };
  }

  private static double[] times(List<double[]> flows, double least, double below) {
    return flows.stream()
        .filter(flow -> flow[0] >= least && flow[0] < below && flow[1] < 0.04)
        .mapToDouble(flow -> flow[2])
        .sorted()
        .toArray();
  }

  @Test
  void adaptiveShortensWebSearchFlows() {
    JsonNode results =
        Cli.of(
                "fabric --topology expander,adaptive --racks 130 --hosts 5 --ports 7 --link opera --load 0.25 --duration 10ms --engine direct --json --flow-sizes {}",
                RealData.folder().resolve("flow-sizes/websearch.csv"))
            .json()
            .get("results");
    assertThat(
            results.at("/1/slowdown/mean").asDouble() / results.at("/0/slowdown/mean").asDouble())
        .isLessThan(0.8);
  }
}
