package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotortree.experiment.RunFolder;
import org.rotortree.metrics.FabricResult;

/**
 * Uses the fabrics' files of {@link Release#THIRD}. Their flows repeat exactly, and their times
 * came from an earlier model.
 */
class ReleasedFabricsTest {
  @TempDir Path folder;

  @BeforeEach
  void copy() throws IOException {
    Release.THIRD.copyTo(folder);
  }

  private static void assertHasKeys(String path, JsonNode then, JsonNode now) {
    then.properties()
        .forEach(
            field -> {
              assertThat(now.has(field.getKey())).as("%s has %s", path, field.getKey()).isTrue();
              assertHasKeys(path + "/" + field.getKey(), field.getValue(), now.get(field.getKey()));
            });
    IntStream.range(0, then.isArray() ? then.size() : 0)
        .forEach(i -> assertHasKeys(path + "/" + i, then.get(i), now.path(i)));
  }

  private static List<String> flows(Path run) throws IOException {
    return FabricCommandTest.rows(run.resolve("flows.csv")).stream()
        .map(
            row ->
                Stream.of("source", "destination", "size_bytes")
                    .map(row::get)
                    .collect(Collectors.joining(" ")))
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fabric", "compare", "coflows"})
  void aFolderOpensAndRepeatsItsFlowsAndSaysThatTheModelHasChanged(String name) throws IOException {
    Path stored = folder.resolve(name);
    JsonNode then = Cli.parse(Files.readString(stored.resolve("summary.json")));
    JsonNode first = then.has("results") ? then.at("/results/0") : then;
    FabricResult opened = RunFolder.open(stored).fabricResults().get(0);
    assertThat(opened.flows().slowdown().orElseThrow().mean())
        .isEqualTo(first.at("/slowdown/mean").asDouble());
    assertThat(opened.circuits()).hasSize(first.get("circuits").asInt());
    assertThat(opened.jobs()).hasSize(first.get("jobs").asInt());

    Path again = folder.resolve("again");
    Cli repeated = Cli.of("fabric {} --json --out {}", stored, again);
    assertHasKeys(name, then, repeated.json());
    assertThat(repeated.err()).contains("came from an earlier model");
    assertThat(flows(again)).isEqualTo(flows(stored));
    for (String table : List.of("flows.csv", "links.csv", "timeseries.csv", "circuits.csv")) {
      assertThat(Files.readAllLines(again.resolve(table)).get(0).split(","))
          .contains(Files.readAllLines(stored.resolve(table)).get(0).split(","));
    }
    assertThat(Cli.of("fabric {}", again).succeeded().err()).doesNotContain("earlier model");
    assertThat(RunFolder.open(again).fabricResults().get(0).deliveredBytes())
        .isEqualTo(opened.deliveredBytes());
  }

  @ParameterizedTest
  @CsvSource({"sweep-half, 5", "sweep-finished, 9"})
  void aSweepKeepsItsRowsCarriesOnAndSaysTheSame(String name, int wholeLines) throws IOException {
    Path journal = folder.resolve(name + "/journal.jsonl");
    List<String> before = Files.readAllLines(journal).subList(0, wholeLines);
    Cli ended =
        Cli.of("sweep {} --json --out {}", folder.resolve("grid.conf"), journal.getParent());
    assertHasKeys(
        name,
        Cli.parse(Files.readString(Release.THIRD.file("sweep-finished/summary.json"))),
        ended.json());
    assertThat(ended.err()).contains("came from an earlier model");
    assertThat(Files.readAllLines(journal)).hasSize(9).startsWith(before.toArray(String[]::new));
    assertThat(FabricCommandTest.rows(journal.resolveSibling("runs.csv")).get(0).get("virtual_s"))
        .isEqualTo("0.001358856551");
  }

  @Test
  void aControllersJarStillHoldsAndRelaysItsFlowsAlsoUnderFailures() throws IOException {
    String command =
        "fabric --plugin {} --topology spokes --racks 4 --hosts 2 --ports 3 --link opera --payload 30kB --flows 20 --json";
    JsonNode then = Cli.parse(Files.readString(folder.resolve("plugin.json")));
    JsonNode now = Cli.of(command, folder.resolve("plugin.jar")).json();
    assertHasKeys("plugin", then, now);
    Stream.of("flows", "deliveredBytes", "meanHops", "circuitChanges")
        .forEach(key -> assertThat(now.get(key)).as(key).isEqualTo(then.get(key)));
    assertThat(
            Cli.of(command + " --crash 0:130us..400us --loss 0.01", folder.resolve("plugin.jar"))
                .json()
                .get("flows")
                .asInt())
        .isEqualTo(20);
  }
}
