package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotortree.emulator.Emulator;
import org.rotortree.emulator.Monitor;
import org.rotortree.experiment.Sweep;

/** A sweep's runs share a trace that they read alike, and only such a one. */
class SweptTracesTest {
  private static final String TREES = "arrivals = trace, mtu = 1436B, protocol = pipelined\n";
  private static final String FABRIC = "racks = 4, hosts = 1, ports = 2\n";

  @TempDir Path folder;
  private Path trace;

  @BeforeEach
  void writeTrace() {
    trace = Cli.write(folder.resolve("t.csv"), "src,dst,time_us,size\n" + "0,1,5,3\n".repeat(12));
  }

  private Cli sweep(String text) {
    Path file = Cli.write(folder.resolve("s.conf"), text);
    return Cli.of("sweep {} --overwrite --out {}", file, folder.resolve("out"));
  }

  private List<String> column(String name) throws IOException {
    List<CSVRecord> rows = FabricCommandTest.rows(folder.resolve("out/runs.csv"));
    return rows.stream().map(row -> row.get(name)).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {TREES, FABRIC})
  void noRunReadsAgainWhatThePlanHasRead(String network) throws IOException {
    Monitor deleting =
        new Monitor() {
          @Override
          public void progress(long completed, long total) {
            trace.toFile().delete();
          }
        };
    try (Emulator emulator = Emulator.start()) {
      Sweep.parse(
              network + "trace = t.csv, link = [opera, mems], repetitions = 2", folder.resolve("s"))
          .into(folder.resolve("out"))
          .run(emulator, deleting);
    }
    assertThat(trace).doesNotExist();
    assertThat(column("flows")).containsExactly("12", "12", "12", "12");
  }

  @ParameterizedTest
  @ValueSource(strings = {TREES, FABRIC})
  void moreReadingsThanAreKeptEachGiveTheirOwnRows(String network) throws IOException {
    List<String> counts = IntStream.rangeClosed(1, 12).mapToObj(Integer::toString).toList();
    sweep(network + "trace = t.csv, flows = " + counts).succeeded();
    assertThat(column("flows")).isEqualTo(counts);
  }

  @ParameterizedTest
  @ValueSource(strings = {TREES, FABRIC})
  void aUnitThatOnePointGivesToItsSizeFileIsAnothersForTheTrace(String network) throws IOException {
    Cli.write(folder.resolve("sizes"), "1,1");
    sweep(network + "trace = t.csv, size-unit = 1000B, flow-sizes = [sizes, null]").succeeded();
    // A flow of 1,000 bytes is one packet, and one of 3,000 is three.
    assertThat(column(network.equals(TREES) ? "requests" : "packets")).containsExactly("12", "36");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aPipeServesOneReadingAndIsRefusedForASecond() throws Exception {
    assertThat(inFolder("mkfifo pipe").waitFor()).isZero();
    inFolder("cat t.csv > pipe");
    sweep("trace = pipe, algorithm = [rotor-push, move-half]").succeeded();
    assertThat(column("requests")).containsExactly("12", "12");
    inFolder("cat t.csv > pipe");
    sweep("trace = pipe, requests = [1, 2]").refuses("s.conf:1: trace:", "not a pipe");
  }

  private Process inFolder(String command) throws IOException {
    return new ProcessBuilder("sh", "-c", command).directory(folder.toFile()).start();
  }
}
