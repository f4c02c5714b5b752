package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The message log and the replay's data of a rack protocol. */
class RackLogTest {
  private static final String RUN =
      "fabric --topology expander,negotiated,swap-trees --link opera --racks 8 --hosts 2 --payload 400kB --flows 16 --loss 0.05 --engine direct";

  @TempDir Path folder;

  private List<String> logAndReplay(int partitions) throws IOException {
    Path log = folder.resolve(partitions + ".jsonl");
    Path out = folder.resolve("out" + partitions);
    Cli.of(RUN + " --partitions {} --message-log {} --out {}", partitions, log, out).succeeded();
    String page = Files.readString(out.resolve("report.html"));
    int start = page.indexOf("Replay of negotiated");
    return List.of(Files.readString(log), page.substring(start, page.indexOf("</script>", start)));
  }

  @Test
  void theyHoldEveryMessageAndAreTheSameForAnyPartitions() throws IOException {
    List<String> files = logAndReplay(1);
    assertThat(logAndReplay(3)).isEqualTo(files);
    List<JsonNode> lines = files.get(0).lines().map(Cli::parse).toList();
    assertThat(lines)
        .filteredOn(line -> line.has("formatVersion"))
        .map(line -> line.get("topology").asText())
        .containsExactly("negotiated", "swap-trees");
    assertThat(lines)
        .map(line -> line.path("event").asText())
        .contains("flow", "message", "lost", "timer", "lit");
    long sent =
        lines.stream()
            .flatMap(
                line ->
                    line.path("actions")
                        .valueStream()
                        .filter(
                            action ->
                                action.has("to") && !action.get("to").equals(line.get("rack"))))
            .count();
    JsonNode unlogged = Cli.of(RUN + " --json").json();
    assertThat(sent)
        .isEqualTo(
            unlogged.findValues("protocolMessages").stream().mapToLong(JsonNode::asLong).sum());
  }

  @Test
  void aFabricWithoutAProtocolHasNoLog() {
    Cli.of("fabric --message-log {}", folder.resolve("log")).refuses("only a rack protocol");
    assertThat(folder).isEmptyDirectory();
  }
}
