package org.rotortree.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rotortree.internal.Version;

/** The release archive, unpacked away from the checkout. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher needs bash")
class ReleaseIT {
  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    Path into = Files.createDirectory(folder.resolve("a path with spaces"));
    String name = "rotortree-" + Version.CURRENT;
    run("tar", "-xzf", Path.of("target", name + ".tar.gz").toAbsolutePath(), "-C", into)
        .succeeded();
    home = into.resolve(name);
    // The first start makes the class archive, in a JVM of its own.
    run(
            "env",
            "_JAVA_OPTIONS=-Xlog:jit+compilation=debug:file=compiled-%p.log",
            home.resolve("rotortree"),
            "run")
        .succeeded();
  }

  private static Cli run(Object... command) throws Exception {
    try (Jvm process = Jvm.ofCommand(folder, Stream.of(command).map(Object::toString).toList())) {
      return process.outcome();
    }
  }

  @Test
  void itRunsAScenarioThroughALinkAndWritesAReport() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("link"), home.resolve("rotortree"));
    Cli ended = run(link, "run", home.resolve("conf/figure-1.conf"), "--json", "--out", "figure");
    assertThat(ended.json().get("swaps").asInt()).isEqualTo(5);
    assertThat(ended.err()).doesNotContainIgnoringCase("warning");
    assertThat(folder.resolve("figure/report.html")).content(UTF_8).contains("function chartPart");
  }

  /** JDK 17 never compiles a method that awaited its compiler when the archive was written. */
  @Test
  void itsClassArchiveIsWrittenByAJvmThatCompilesNothing() throws IOException {
    List<Boolean> compiled = new ArrayList<>();
    try (DirectoryStream<Path> logs = Files.newDirectoryStream(folder, "compiled-*.log")) {
      for (Path log : logs) {
        compiled.add(Files.readString(log).contains("java.lang.String::"));
      }
    }
    assertThat(compiled).containsExactlyInAnyOrder(false, true);
  }

  /** In a checkout, the launcher would use an archive that the build left, however it was made. */
  @Test
  void theBuildLeavesTheClassArchiveToTheLauncher() {
    assertThat(Path.of("pom.xml")).content(UTF_8).doesNotContain("ArchiveClassesAtExit");
  }

  @Test
  void itsDefaultRunLeavesStandardErrorEmpty() throws Exception {
    assertThat(run(home.resolve("rotortree"), "run").succeeded().err()).isEmpty();
  }

  @Test
  void itsCompletionOffersCommandsOptionsAndValues() throws Exception {
    String script =
        "source \"$1\"; shift; COMP_WORDS=(rotortree \"$@\"); COMP_CWORD=$#; COMP_LINE=${COMP_WORDS[*]}; _complete_rotortree; echo ${COMPREPLY[@]}";
    Path completion = home.resolve("completion/rotortree.bash");
    assertThat(run("bash", "-c", script, "-", completion, "ins").out()).isEqualTo("inspect\n");
    assertThat(run("bash", "-c", script, "-", completion, "run", "--zi").out())
        .isEqualTo("--zipf\n");
    assertThat(run("bash", "-c", script, "-", completion, "run", "--link", "si").out())
        .isEqualTo("sirius\n");
  }

  @Test
  void itHasTheJavadocOfTheApiAlone() {
    for (String type :
        List.of(
            "topology/org/rotortree/topology/fabric/Wiring",
            "traffic/org/rotortree/traffic/TraceFormat",
            "metrics/org/rotortree/metrics/FabricResult",
            "emulator/org/rotortree/transport/Transport")) {
      assertThat(home.resolve("javadoc/" + type + ".html")).isNotEmptyFile();
    }
    assertThat(home.resolve("javadoc/emulator/org/rotortree/emulator/internal")).doesNotExist();
  }

  @Test
  void itCreditsWhatItBundles() throws IOException {
    assertThat(home.resolve("third-party/THIRD-PARTY.txt"))
        .content(UTF_8)
        .contains("pekko-actor", "HdrHistogram")
        .doesNotContain("junit");
    try (Stream<Path> files = Files.walk(home.resolve("third-party"))) {
      assertThat(files.map(Path::toString))
          .anyMatch(file -> file.matches(".*pekko-actor.*/NOTICE"))
          .anyMatch(file -> file.endsWith("jgrapht/LICENSE.md"))
          .anyMatch(file -> file.endsWith("antlr4-runtime/LICENSE.txt"));
    }
  }
}
