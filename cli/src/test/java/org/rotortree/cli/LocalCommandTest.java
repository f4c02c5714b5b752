package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalCommandTest {
  @TempDir Path folder;

  @Test
  void theTimeSeriesShowsSwapsWhenTheyHappen() throws IOException {
    JsonNode result =
        Cli.of("run --protocol local --depth 4 --requests 2000 --window 4 --json --out {}", folder)
            .json();
    List<String> rows = Files.readAllLines(folder.resolve("timeseries.csv"));
    int column = List.of(rows.get(0).split(",")).indexOf("swaps");
    long[] swaps =
        rows.stream().skip(1).mapToLong(row -> Long.parseLong(row.split(",")[column])).toArray();
    assertThat(Arrays.stream(swaps).sum()).isEqualTo(result.get("swaps").asLong());
    assertThat(swaps[swaps.length - 1]).isLessThan(result.get("swaps").asLong() / 10);
  }

  @Test
  void itCarriesFlowsOverLossyLinks() {
    Path sizes = Cli.write(folder.resolve("sizes.csv"), "3000,0.5\n30000,1\n");
    String run = "run --depth 3 --flow-sizes {} --load 0.01 --flows 30 --mtu 1500B --json ";
    JsonNode local = Cli.of(run + "--protocol local --loss 0.05", sizes).json();
    assertThat(local.required("requests"))
        .isEqualTo(Cli.of(run, sizes).json().required("requests"));
    assertThat(local.required("flows").asInt()).isEqualTo(30);
  }

  private static final String LOADED =
      "--protocol local --depth 2 --requests 2000 --zipf 1.6 --arrival-rate 2M/s --engine direct --json";

  private static long hops(JsonNode result) {
    return result.required("accessCost").asLong();
  }

  @Test
  void aRunFromBeforePacingRepeatsAsItWas() throws IOException {
    Path stored = Path.of("src/test/resources/release-5d8408f/local");
    JsonNode then = new ObjectMapper().readTree(stored.resolve("summary.json").toFile());
    assertThat(hops(Cli.of("run {} --json", stored).json())).isEqualTo(hops(then));

    long paced = hops(Cli.of("run " + LOADED + " --out {}", folder).json());
    assertThat(paced).isLessThan(hops(then));
    assertThat(hops(Cli.of("run {} --json", folder).json())).isEqualTo(paced);
  }

  @Test
  void aSweepFromBeforePacingCarriesOnAsItBegan() throws IOException {
    Path stored = Path.of("src/test/resources/release-5d8408f/local-sweep-half");
    Files.copy(stored.resolve("journal.jsonl"), folder.resolve("journal.jsonl"));
    Cli.of("sweep {} --out {} --json", stored.resolve("grid.conf"), folder).json();
    List<String> rows = Files.readAllLines(folder.resolve("runs.csv"));
    int column = List.of(rows.get(0).split(",")).indexOf("access_cost_hops");
    assertThat(Long.parseLong(rows.get(2).split(",")[column]))
        .isEqualTo(hops(Cli.of("run " + LOADED + " --param push-downs=eager").json()));
  }

  @Test
  void aComparisonHasTheStaticTreesAndRepeats() {
    Cli.of("compare " + LOADED + " --out {}", folder).json();
    List<JsonNode> runs =
        Cli.of("compare {} --json", folder).json().required("results").valueStream().toList();
    assertThat(runs)
        .extracting(run -> run.required("algorithm").asText())
        .containsExactly("rotor-push", "static-opt", "static-oblivious");
    assertThat(hops(runs.get(0))).isEqualTo(hops(Cli.of("run " + LOADED).json()));
    assertThat(runs.subList(1, 3)).allMatch(run -> run.required("swaps").asLong() == 0);
  }

  @Test
  void theModelSaysThatItDoesNotRunIt() {
    assertThat(Cli.of("run --protocol local --engine model --requests 10").err())
        .contains("the model engine runs no protocol");
  }
}
