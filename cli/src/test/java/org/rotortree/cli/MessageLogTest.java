package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MessageLogTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"virtual", "live"})
  void everyMessageIsInBothLogs(String engine) throws IOException {
    Path lines = folder.resolve("m.jsonl");
    Path trace = folder.resolve("m.json");
    int messages =
        Cli.of(
                "run --protocol pipelined --depth 3 --requests 30 --json --engine {} --message-log {} --chrome-trace {}",
                engine,
                lines,
                trace)
            .json()
            .get("messages")
            .asInt();
    assertThat(Files.readAllLines(lines))
        .hasSize(messages)
        .map(Cli::parse)
        .allMatch(
            line -> Stream.of("time", "from", "to", "kind", "request").allMatch(line::hasNonNull));
    List<String> phases =
        Cli.parse(Files.readString(trace)).get("traceEvents").findValuesAsText("ph");
    assertThat(List.of(Collections.frequency(phases, "s"), Collections.frequency(phases, "f")))
        .containsOnly(messages);
    assertThat(Collections.frequency(phases, "b"))
        .isEqualTo(Collections.frequency(phases, "e"))
        .isGreaterThanOrEqualTo(30);
  }

  @Test
  void aRangeChoosesRequestsAndNoLogIsOverwrittenUnasked() throws IOException {
    Path lines = folder.resolve("m.jsonl");
    Cli.of("run --requests 9 --log-requests 4..5 --message-log {}", lines).succeeded();
    assertThat(Files.readAllLines(lines))
        .map(line -> Cli.parse(line).get("request").asInt())
        .containsOnly(4, 5);
    Cli.of("run --message-log {}", lines).refuses("--overwrite");
    Cli.of("run --overwrite --trace {} --message-log {}", lines, lines).refuses("is the trace");
  }
}
