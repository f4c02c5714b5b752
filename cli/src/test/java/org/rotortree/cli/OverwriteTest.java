package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotortree.internal.Digests;

/** No command destroys its input, or leaves earlier results half replaced. */
class OverwriteTest {
  private static final String PAIRS = "src,dst\na,b\nb,c\na,c\n";

  @TempDir Path folder;

  private Path file(String name, String text) {
    return Cli.write(folder.resolve(name), text);
  }

  private Path out() {
    return folder.resolve("out");
  }

  private static Map<String, String> contents(Path top) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(top)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(file.getFileName().toString(), Digests.ofFile(file));
      }
    }
    return contents;
  }

  @ParameterizedTest
  @CsvSource({
    "run, trees.csv",
    "run, timeseries.csv",
    "run, report.html",
    "compare, compare.csv",
    "sweep, runs.csv",
    "sweep, journal.jsonl"
  })
  void aTraceInTheOutputFolderIsRefusedUnderAnyName(String command, String name)
      throws IOException {
    Path trace = file("out/" + name, PAIRS);
    Path scenario = file("s.conf", "seed = 2");
    for (Path alias :
        List.of(
            trace,
            Files.createSymbolicLink(folder.resolve("soft"), trace),
            Files.createLink(folder.resolve("hard"), trace))) {
      Cli.of(command + " {} --trace {} --out {} --overwrite", scenario, alias, out())
          .refuses(name + " is the trace");
    }
    assertThat(trace).hasContent(PAIRS);
  }

  @Test
  void aLogOrAnExportReplacesNoInput() throws IOException {
    Path included = file("links.conf", "link = opera");
    Path placement = file("p.txt", "e1\n");
    Path scenario = file("s.conf", "include \"links.conf\"\ndepth = 0\nplacement = p.txt");
    Files.createSymbolicLink(folder.resolve("link"), scenario);
    Map<String, String> before = contents(folder);
    for (Path input : List.of(scenario, included, placement, folder.resolve("link"))) {
      Cli.of("run {} --message-log {} --overwrite", scenario, input).refuses("being read");
      Cli.of("run {} --chrome-trace {} --overwrite", scenario, input).refuses("being read");
    }
    Cli.of("export --depth 0 --placement {} --out {} --overwrite", placement, placement)
        .refuses("is the placement");
    Cli.of("run --out {} --message-log {}", out(), out().resolve("../out/summary.json"))
        .refuses("two outputs");
    assertThat(contents(folder)).isEqualTo(before);
  }

  @Test
  void aRunFolderIsRepeatedInPlaceUnlessItsScenarioHasTheUsersOwnWords() throws IOException {
    Path placement = file("out/placement.txt", "# mine\ne2\ne1\ne3\n");
    Cli.of("run --depth 1 --requests 9 --placement {} --out {}", placement, out()).succeeded();
    assertThat(
            Cli.of("run {} --out {} --overwrite --seed 7 --json", out(), out())
                .json()
                .get("seed")
                .asInt())
        .isEqualTo(7);
    assertThat(placement).content().startsWith("# mine");
    Path scenario = out().resolve("scenario.conf");
    assertThat(scenario).content().contains("seed = 7", "\"./placement.txt\"");

    Files.writeString(scenario, "# why I chose this\n", StandardOpenOption.APPEND);
    Cli.of("run {} --out {} --overwrite", out(), out()).refuses("is the scenario");
  }

  @Test
  void aCounterexampleSurvivesItsReplayInPlace() throws IOException {
    assertThat(Cli.of("check --protocol unlocked --out {}", out()).code()).isOne();
    String before = Files.readString(out().resolve("counterexample.json"));
    assertThat(Cli.of("check --replay {} --out {} --overwrite", out(), out()).code()).isOne();
    assertThat(out().resolve("counterexample.json")).hasContent(before);
  }

  @Test
  void theRefusalNamesAllThatOverwritingTouches() throws IOException {
    Cli.of("compare --depth 2 --requests 5 --out {}", out()).succeeded();
    file("out/means.csv", "my own means");
    Map<String, String> before = contents(out());
    String refusal = Cli.of("run --requests 5 --out {}", out()).err();
    Cli.of("run --requests 5 --out {} --overwrite", out()).succeeded();
    Map<String, String> after = contents(out());
    assertThat(before.keySet())
        .filteredOn(name -> !before.get(name).equals(after.get(name)))
        .contains("compare.csv")
        .doesNotContain("means.csv")
        .allMatch(refusal::contains);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run s.conf --out out --message-log out/log.jsonl",
        "run s.conf --requests 5000 --message-log out/log.jsonl",
        "sweep s.conf --out out"
      })
  @EnabledOnOs(OS.LINUX)
  void aDiskThatFillsLeavesTheOldResultsWhole(String command) throws Exception {
    file("s.conf", "depth = 3\nrequests = 20");
    Files.createDirectories(out());
    Cli.of(
            command
                .replace("5000", "5")
                .replaceAll("(?<= )(s\\.conf|out)", Matcher.quoteReplacement(folder + "/") + "$1"))
        .succeeded();
    Map<String, String> before = contents(out());
    // No file may pass 50 kB, which the report does.
    List<String> limited = new ArrayList<>(List.of("bash", "-c", "ulimit -f 50; exec \"$@\"", "-"));
    limited.addAll(
        Jvm.command(
            folder,
            "512m",
            Main.class.getName(),
            Cli.arguments(command + " --seed 2 --overwrite")));
    try (Jvm full = Jvm.ofCommand(folder, limited)) {
      assertThat(full.outcome().err()).contains("cannot write");
      assertThat(full.outcome().code()).isEqualTo(2);
    }
    Map<String, String> after = contents(out());
    after.remove("journal.next.jsonl");
    assertThat(after).isEqualTo(before);
    if (command.startsWith("sweep")) {
      assertThat(
              Cli.of("sweep {} --seed 2 --out {}", folder.resolve("s.conf"), out())
                  .succeeded()
                  .err())
          .contains("1 of 1 runs are already done");
      assertThat(contents(out())).containsOnlyKeys(before.keySet()).isNotEqualTo(before);
    }
  }

  @Test
  void aFailedRunDoesNotReplaceAFinishedOne() throws IOException {
    String run = "run --depth 2 --requests 5 --overwrite --out {} --message-log {}";
    Cli.of(run, out(), folder.resolve("log")).succeeded();
    Map<String, String> before = contents(out());
    String log = Files.readString(folder.resolve("log"));
    assertThat(Cli.of(run + " --loss 1", out(), folder.resolve("log")).err())
        .contains("results stay");
    assertThat(contents(out())).isEqualTo(before);
    assertThat(folder.resolve("log")).hasContent(log);
    assertThat(folder.resolve("log.partial")).exists();
    assertThat(out().resolve("partial/summary.json")).content().contains("\"partial\": true");
  }

  @Test
  void aUsersOwnJournalIsNotTakenForAKilledSweeps() {
    Path own = file("out/journal.jsonl", "{\"mine\": 1}");
    Cli.of("sweep {} --out {}", file("s.conf", "requests = 5"), out()).refuses("journal.jsonl");
    assertThat(own).hasContent("{\"mine\": 1}");
  }

  @ParameterizedTest
  @CsvSource({
    "run --mtu 1436B --out out, flows.csv",
    "compare --mtu 1436B --out out, flows.csv",
    "run --message-log log.jsonl, log.jsonl"
  })
  void aWriteThatFailsDuringTheRunIsItsCause(String command, String file) throws Exception {
    List<String> limited =
        new ArrayList<>(List.of("bash", "-c", "ulimit -f 100; exec \"$@\"", "-"));
    limited.addAll(
        Jvm.command(
            folder,
            "512m",
            Main.class.getName(),
            Cli.arguments(
                command + " --depth 3 --payload 1000B --requests 20000 --engine direct")));
    try (Jvm full = Jvm.ofCommand(folder, limited)) {
      full.outcome().refuses(file + ": cannot write: File too large", "could not be saved");
      assertThat(full.outcome().err()).doesNotContain("GraphStageLogic");
    }
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(Files::isRegularFile))
          .allMatch(left -> left.toString().endsWith(".txt"));
    }
  }
}
