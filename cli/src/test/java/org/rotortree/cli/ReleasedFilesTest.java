package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rotortree.experiment.RunFolder;

/**
 * Uses what each {@link Release} wrote. Every JSON key of those files must still be printed, with
 * the same value.
 */
class ReleasedFilesTest {
  /**
   * Keys whose values differ between equal runs, or between releases. A logged message's body is
   * the text of an internal class.
   */
  private static final Set<String> VARYING =
      Set.of("wallSeconds", "version", "formatVersion", "body");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "FIRST, run, run",
    "FIRST, run, trees",
    "FIRST, compare, compare",
    "SECOND, run, run",
    "SECOND, run, trees",
    "SECOND, run, flows",
    "SECOND, run, crashes",
    "SECOND, run, program-run",
    "SECOND, compare, compare"
  })
  void aFolderOpensAndRepeatsWithItsStoredFigures(Release release, String command, String name)
      throws IOException {
    release.copyTo(folder);
    Path stored = folder.resolve(name);
    JsonNode summary = json(release.file(name + "/summary.json"));
    assertThat(RunFolder.open(stored).results().get(0).totalCost())
        .isEqualTo(
            summary.at(summary.has("results") ? "/results/0" : "").get("totalCost").asLong());
    Cli repeated = Cli.of(command + " {} --json --out {} --overwrite", stored, stored);
    assertKeeps(name, summary, repeated.json());
    assertKeepsFolder(release, name);
    assertKeeps(name, summary, Cli.of(command + " {} --json", stored).json());
  }

  @ParameterizedTest
  @CsvSource({
    "FIRST, sweep-half, 5",
    "FIRST, sweep-finished, 9",
    "SECOND, sweep-half, 5",
    "SECOND, sweep-finished, 9"
  })
  void aSweepCarriesOnFromItsJournal(Release release, String name, int wholeLines)
      throws IOException {
    release.copyTo(folder);
    Path out = folder.resolve(name);
    Path journal = out.resolve("journal.jsonl");
    List<String> before = Files.readAllLines(journal).subList(0, wholeLines);
    assertKeeps(
        release.file("sweep-finished/summary.json"),
        Cli.of("sweep {} --json --out {}", folder.resolve("grid.conf"), out).json());
    assertThat(Files.readAllLines(journal)).hasSize(9).startsWith(before.toArray(String[]::new));
    for (String table : List.of("runs.csv", "means.csv")) {
      assertKeepsTable(release.file("sweep-finished/" + table), out.resolve(table));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FIRST", "SECOND"})
  void aResumedSweepTakesItsRowsFromTheJournal(Release release) throws IOException {
    release.copyTo(folder);
    Path journal = folder.resolve("sweep-half/journal.jsonl");
    Files.writeString(
        journal, Files.readString(journal).replaceFirst("\"swaps\":\\d+", "\"swaps\":987654"));
    Cli.of("sweep {} --out {}", folder.resolve("grid.conf"), journal.getParent()).succeeded();
    assertThat(journal.resolveSibling("runs.csv")).content().contains(",987654,");
  }

  @ParameterizedTest
  @CsvSource({
    "FIRST, check,",
    "SECOND, check,",
    "SECOND, check-aa, aa",
    "SECOND, check-ba, ba",
    "SECOND, check-bt, bt",
    "SECOND, check-r, r"
  })
  void aCounterexampleReplaysAndIsFoundAgain(Release release, String name, String forbidden)
      throws IOException {
    String check = forbidden == null ? "check --json" : "check --json --plugin @plugin.jar";
    Cli replayed = command(release, check + " --replay @" + name + "/counterexample.json");
    assertThat(replayed.code()).as(replayed.err()).isEqualTo(1);
    JsonNode stored = json(release.file(name + "/summary.json"));
    assertKeeps("violation", stored.get("violation"), Cli.parse(replayed.out()).path("violation"));

    String protocol =
        forbidden == null
            ? "unlocked"
            : "fragile --depth 1 --requests 1 --faults 1 --param forbidden=" + forbidden;
    Path again = folder.resolve(name);
    Cli found = command(release, check + " --protocol " + protocol + " --out {}", again);
    assertThat(found.code()).as(found.err()).isEqualTo(1);
    assertKeeps(name, stored, Cli.parse(found.out().replace(folder + File.separator, "")));
    assertKeeps(
        release.file(name + "/counterexample.json"), json(again.resolve("counterexample.json")));
  }

  @ParameterizedTest
  @CsvSource({
    "FIRST, inspect.json, inspect @flows.csv --time-unit s",
    "SECOND, inspect.json, inspect @flows.csv --time-unit s",
    "SECOND, model.json, run --depth 3 --requests 50 --engine model",
    "SECOND, check-passed.json, check --protocol pipelined --depth 1 --requests 2",
    "SECOND, check-random.json, check --protocol recovering --depth 2 --requests 2 --faults 1 --mode random --orders 10"
  })
  void aCommandKeepsItsKeys(Release release, String name, String words) throws IOException {
    JsonNode printed = command(release, words + " --json").json();
    assertKeeps(release.file(name), printed);
  }

  @ParameterizedTest
  @CsvSource({
    "export-flows.csv, --depth 2 --flow-sizes @sizes.csv --load 0.3 --flows 8",
    "export-arrows.csv, --plugin @plugin.jar @arrows.log",
    "export-labels.csv, @program-run/trace.input"
  })
  void anExportIsWrittenAgainAndReadsBack(String name, String words) {
    for (String input : List.of(words, "@" + name)) {
      assertThat(Release.SECOND.file(name))
          .hasContent(command(Release.SECOND, "export " + input).succeeded().out());
    }
  }

  @Test
  void theMessageLogsKeepTheirKeys() throws IOException {
    Path log = folder.resolve("messages.jsonl");
    Path trace = folder.resolve("chrome-trace.json");
    Cli.of(
            "run --protocol recovering --depth 1 --sequence e3 --placement in-order --loss 0.2 --crash 1:1us..30us --message-log {} --chrome-trace {}",
            log,
            trace)
        .succeeded();
    assertKeeps("messages.jsonl", jsonLines(Release.SECOND.file("messages.jsonl")), jsonLines(log));
    assertKeeps(Release.SECOND.file("chrome-trace.json"), json(trace));
  }

  @ParameterizedTest
  @CsvSource({
    "FIRST, itinerary, halfway",
    "SECOND, courier --param late-us=25, climber",
  })
  void aPlugInWorksAsItsJarAndCompiledAgain(Release release, String protocol, String algorithm)
      throws IOException {
    Path sources = release.file("plugin");
    Path rebuilt = JdkTools.jar(sources, sources, folder.resolve("rebuilt"));
    for (Path jar : List.of(release.file("plugin.jar"), rebuilt)) {
      String with = " --json --plugin {} --protocol " + protocol + " --algorithm ";
      assertKeeps(
          release.file("plugin.json"),
          Cli.of("run --depth 3 --requests 100 --final-state" + with + algorithm, jar).json());
      JsonNode verdict = Cli.of("check --depth 2 --requests 2" + with + algorithm, jar).json();
      assertThat(verdict.get("complete").asBoolean()).isTrue();
      assertThat(verdict.get("violations").asInt()).isZero();
      // A protocol that knows only the released moves still serves the released algorithms.
      for (JsonNode result : json(Release.FIRST.file("compare/summary.json")).get("results")) {
        String builtIn = result.get("algorithm").asText();
        JsonNode served =
            Cli.of(
                    "run --depth 2 --requests 40 --zipf 1.4 --repeat 0.3 --seed 3" + with + builtIn,
                    jar)
                .json();
        assertThat(served.get("totalCost")).as(builtIn).isEqualTo(result.get("totalCost"));
      }
    }
  }

  @Test
  void aCompiledProgramRepeatsItsRunAndFindsItsSweepDone()
      throws IOException, ReflectiveOperationException {
    Release release = Release.SECOND;
    release.copyTo(folder);
    List<String> results =
        List.of("program.json", "program-run/summary.json", "program-sweep/summary.json");
    for (String name : results) {
      Files.delete(folder.resolve(name));
    }
    URL[] jar = {release.file("plugin.jar").toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(jar, getClass().getClassLoader())) {
      loader
          .loadClass("released.Program")
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[] {folder.toString()});
    }
    for (String name : results) {
      assertKeeps(release.file(name), json(folder.resolve(name)));
    }
    assertKeepsFolder(release, "program-run");
    assertKeepsFolder(release, "program-sweep");
    assertThat(folder.resolve("program-sweep/journal.jsonl"))
        .hasSameBinaryContentAs(release.file("program-sweep/journal.jsonl"));
  }

  /** An {@code @} before a name makes it one of the release's files. */
  private static Cli command(Release release, String words, Object... values) {
    return Cli.of(words.replace("@", release.file("") + File.separator), values);
  }

  private static JsonNode json(Path file) throws IOException {
    return Cli.parse(Files.readString(file));
  }

  private static JsonNode jsonLines(Path file) throws IOException {
    return Cli.parse("[" + String.join(",", Files.readAllLines(file)) + "]");
  }

  private void assertKeepsFolder(Release release, String name) throws IOException {
    try (Stream<Path> files = Files.list(release.file(name))) {
      for (Path file : files.toList()) {
        Path again = folder.resolve(name).resolve(file.getFileName());
        assertThat(again).isNotEmptyFile();
        if (file.toString().endsWith(".csv")) {
          assertKeepsTable(file, again);
        }
      }
    }
  }

  private static void assertKeeps(Path stored, JsonNode now) throws IOException {
    assertKeeps(stored + ":", json(stored), now);
  }

  private static void assertKeeps(String path, JsonNode then, JsonNode now) {
    assertThat(now.getNodeType()).as(path).isEqualTo(then.getNodeType());
    if (then.isObject()) {
      for (Map.Entry<String, JsonNode> field : then.properties()) {
        String key = field.getKey();
        assertThat(now.has(key)).as("%s has %s", path, key).isTrue();
        if (!VARYING.contains(key)) {
          assertKeeps(path + "/" + key, field.getValue(), now.get(key));
        }
      }
    } else if (then.isArray()) {
      assertThat(now.size()).as("the size of %s", path).isEqualTo(then.size());
      for (int i = 0; i < then.size(); i++) {
        assertKeeps(path + "/" + i, then.get(i), now.get(i));
      }
    } else {
      assertSameValue(path, then.asText(), now.asText());
    }
  }

  /** Columns may be added. */
  private static void assertKeepsTable(Path stored, Path written) throws IOException {
    List<List<String>> then = cells(stored);
    List<List<String>> now = cells(written);
    assertThat(now).as("%s", stored).hasSameSizeAs(then);
    assertThat(now.get(0)).containsAll(then.get(0));
    for (String column : then.get(0)) {
      for (int row = 1; row < then.size(); row++) {
        assertSameValue(
            stored + ":" + (row + 1) + " " + column,
            then.get(row).get(then.get(0).indexOf(column)),
            now.get(row).get(now.get(0).indexOf(column)));
      }
    }
  }

  private static List<List<String>> cells(Path table) throws IOException {
    try (CSVParser rows = CSVParser.parse(Files.readString(table), CSVFormat.RFC4180)) {
      return rows.stream().map(CSVRecord::toList).toList();
    }
  }

  /** The last digits of a fraction depend on the processor's logarithm and the JDK's printing. */
  private static void assertSameValue(String where, String then, String now) {
    if (then.matches("-?\\d+\\.\\d+(E-?\\d+)?") && !then.equals(now)) {
      assertThat(Double.parseDouble(now))
          .as(where)
          .isCloseTo(Double.parseDouble(then), withinPercentage(1e-9));
    } else {
      assertThat(now).as(where).isEqualTo(then);
    }
  }
}
