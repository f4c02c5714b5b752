package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Right answers for real files, from an independent implementation. */
class RealDataTest {
  private static void meet(Predicate<String[]> wanted, String engine) throws IOException {
    Path data = RealData.folder();
    List<String[]> rows =
        Files.readAllLines(data.resolve("expected.tsv")).stream()
            .skip(1)
            .map(line -> line.split("\t"))
            .filter(wanted)
            .toList();
    assertThat(rows)
        .isNotEmpty()
        .allSatisfy(
            row -> {
              JsonNode result =
                  Cli.of(
                          "run --json --placement first-seen --trace {} --algorithm {} --engine {}"
                              + (row[0].startsWith("corpus/") ? " --format trigrams" : ""),
                          data.resolve(row[0]),
                          row[1],
                          engine)
                      .json();
              assertThat(
                      Stream.of("trees", "requests", "accessCost", "swaps")
                          .map(key -> result.get(key).asText()))
                  .as(row[0] + " " + row[1])
                  .containsExactly(row[2], row[3], row[4], row[5]);
            });
  }

  @Test
  void theModelMeetsEveryRow() throws IOException {
    meet(row -> true, "model");
  }

  @Test
  void theActorsMeetTheNewsText() throws IOException {
    meet(row -> row[0].equals("corpus/news") && row[1].equals("rotor-push"), "virtual");
  }

  @Test
  void theActorsMeetTheSmallFiles() throws IOException {
    meet(row -> Long.parseLong(row[3]) < 15_000, "virtual");
    meet(row -> row[0].startsWith("captures/"), "live");
  }

  @Test
  void theOtherFilesAreUnderstood() {
    Cli.of("run --trace {}", RealData.folder().resolve("captures/microsecs_big_endian.pcap"))
        .refuses("no IP packets");
    JsonNode matrix =
        Cli.of(
                "inspect --json --requests 500 {}",
                RealData.folder().resolve("traces/projector-demand.txt"))
            .json();
    assertThat(matrix.get("format").asText() + matrix.get("requests")).isEqualTo("matrix500");
  }
}
