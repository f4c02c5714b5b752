package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotortree.experiment.RunFolder;
import org.rotortree.metrics.FabricResult;

/**
 * Comparisons of topologies and transports, partitions, schedules' files and failures, through the
 * command.
 */
class FabricComparisonTest {
  private static final String SMALL =
      "fabric --link opera --racks 8 --hosts 2 --ports 3 --payload 60kB --flows 60";

  @TempDir Path folder;

  @Test
  void everyFileIsTheSameForAnyPartitionsButForWallTimeAndTheirNumber() throws IOException {
    for (int partitions : List.of(1, 3)) {
      Cli.of(
              SMALL + " --topology rotor,adaptive --loss 0.01 --partitions {} --out {}",
              partitions,
              folder.resolve("n" + partitions))
          .succeeded();
    }
    try (Stream<Path> files = Files.walk(folder.resolve("n1"))) {
      for (Path one : files.filter(Files::isRegularFile).toList()) {
        Path other = folder.resolve("n3").resolve(folder.resolve("n1").relativize(one));
        assertThat(Files.readString(other).replaceAll("\"(wallSeconds|partitions)\".*", ""))
            .as("%s", one)
            .isEqualTo(Files.readString(one).replaceAll("\"(wallSeconds|partitions)\".*", ""));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--link-latency 0s, circuits have no latency",
    "--pattern ring-all-reduce, one step of a job"
  })
  void aRunThatCannotBeSplitSaysWhy(String options, String cause) {
    Cli ended = Cli.of("fabric --racks 4 --hosts 1 --payload 8kB --partitions 2 --json " + options);
    assertThat(ended.json().get("partitions").asInt()).isEqualTo(1);
    assertThat(ended.err()).contains("uses one partition", cause);
  }

  @Test
  void aComparisonGivesAllTheSameQueueAndWindowAndPrintsThem() {
    String command = "fabric --topology expander,ego-trees --racks 128 --flows 3 --payload 1kB";
    JsonNode results = Cli.of(command + " --json").json().get("results");
    Stream.of("queueBytes", "firstWindow")
        .forEach(key -> assertThat(results.get(0).get(key)).isEqualTo(results.get(1).get(key)));
    assertThat(Cli.of(command).succeeded().out())
        .contains("a first window of " + results.at("/0/firstWindow").asText() + " packets\n");
  }

  @Test
  void flowsThatAreHoursApartLeaveLinksAllButIdle() {
    Path trace =
        Cli.write(
            folder.resolve("t.csv"), "src,dst,time_s,bytes\n0,127,0,1000\n0,127,60000,1000\n");
    assertThat(Cli.of("fabric --racks 64 --hosts 4 --json --trace {}", trace).json().get("links"))
        .allSatisfy(
            kind -> assertThat(kind.get("meanUse").asDouble()).isStrictlyBetween(0.0, 1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rotor", "ego-trees --param static-ports=2 --ports 5"})
  void theCircuitsTableListsOnlyWhatWasLit(String topology) throws IOException {
    Cli.of(
            "fabric --racks 8 --flows 1 --payload 1kB --out {} --topology "
                + topology
                + (topology.equals("rotor") ? " --ports 2" : ""),
            folder)
        .succeeded();
    List<String> lit =
        FabricCommandTest.rows(folder.resolve("links.csv")).stream()
            .filter(
                row ->
                    row.get("kind").equals("circuit") && Double.parseDouble(row.get("lit_s")) > 0)
            .map(row -> row.get("from") + "-" + row.get("to"))
            .toList();
    assertThat(FabricCommandTest.rows(folder.resolve("circuits.csv")))
        .isNotEmpty()
        .map(row -> row.get("one_end") + "-" + row.get("other_end"))
        .isSubsetOf(lit);
  }

  @Test
  void transportsAreCrossedWithTopologiesOnTheSameFlows() throws IOException {
    Cli ended =
        Cli.of(
                SMALL
                    + " --load 0.9 --queue 9000B --topology expander,adaptive --transport ndp,dctcp --out {}",
                folder)
            .succeeded();
    assertThat(ended.out())
        .contains("adaptive/dctcp", "Under ndp, adaptive has", "Under dctcp, adaptive has");
    for (FabricResult result : RunFolder.open(folder).fabricResults()) {
      List<CSVRecord> flows =
          FabricCommandTest.rows(folder.resolve("flows.csv")).stream()
              .filter(
                  row ->
                      row.get("topology").equals(result.topology())
                          && row.get("transport").equals(result.transport()))
              .toList();
      String loss = result.transport().equals("ndp") ? "trimmed" : "dropped";
      assertThat(flows).hasSize(60);
      // A copy that is lost after its flow has arrived counts only in the total.
      long all = result.trimmed() + result.dropped();
      assertThat(flows.stream().mapToLong(row -> Long.parseLong(row.get(loss))).sum())
          .isPositive()
          .isBetween(all * 99 / 100, all);
    }
  }

  @Test
  void aSchedulesFileSizesTheFabricAndIsKeptInTheFolder() throws IOException {
    Path file =
        Cli.write(
            folder.resolve("s.csv"), "slot,from,to\n0,0,1\n0,1,2\n0,2,0\n1,0,2\n1,1,0\n1,2,1\n");
    Cli first =
        Cli.of(
            "fabric --schedule {} --link opera --param slot=20us --flows 20 --payload 9kB --json --out {}",
            file,
            folder.resolve("out"));
    assertThat(
            Stream.of("topology", "routing", "racks", "ports", "meanHops")
                .map(key -> first.json().get(key).asText()))
        .containsExactly("schedule", "waiting", "3", "1", "1.0");
    Files.delete(file);
    assertThat(Cli.of("fabric {} --json", folder.resolve("out")).repeatable())
        .isEqualTo(first.repeatable());
    Cli.of(
            "fabric --ports 1 --schedule {}",
            Cli.write(file, "slot,from,to\n0,0,1\n0,0,2\n1,1,0\n1,2,1\n"))
        .refuses("s.csv:3");
  }

  @Test
  void theReportMarksAnOutageOnItsChartsOverTime() throws IOException {
    Cli.of(SMALL + " --switch-outage 2:50us..200us --out {}", folder).succeeded();
    assertThat(folder.resolve("charts/throughput-over-time.svg"))
        .content()
        .contains("port 2 of every rack down");
  }

  @Test
  void sendDoneWaitsForTheLastAck() {
    String chain =
        IntStream.range(0, 20)
            .mapToObj(
                i ->
                    "0->4 id "
                        + (i + 1)
                        + (i == 0 ? " start 0" : " trigger " + i)
                        + " size 1436 send_done_trigger "
                        + (i + 1)
                        + "\ntrigger id "
                        + (i + 1)
                        + " oneshot\n")
            .collect(Collectors.joining("", "Nodes 8\nConnections 20\n", ""));
    JsonNode json =
        Cli.of(
                "fabric --link opera --topology clos --racks 2 --ports 1 --hosts 4 --link-latency 5us --json --trace {}",
                Cli.write(folder.resolve("c.cm"), chain))
            .json();
    // Each packet takes 14.8 us, and its ack 10.2048.
    assertThat(json.get("virtualSeconds").asDouble())
        .isCloseTo((20 * 14.8 + 19 * 10.2048) / 1e6, within(1e-12));
  }
}
