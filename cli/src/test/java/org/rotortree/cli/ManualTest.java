package org.rotortree.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rotortree.emulator.Option;
import org.rotortree.experiment.Fabric;
import org.rotortree.experiment.Run;

/**
 * Runs what the manual tells its readers to run, and compares the output that it shows. {@code
 * -Dmanual=rewrite} updates each block that no longer agrees.
 */
class ManualTest {
  private static final Path HOME = Path.of("..").toAbsolutePath().normalize();
  private static final Set<String> WRITING = Set.of("--out", "--message-log", "--chrome-trace");

  @TempDir Path folder;

  static Stream<Path> pages() throws IOException {
    return Stream.concat(Stream.of(HOME.resolve("README.md")), filesIn("docs", ".md"));
  }

  static Stream<Path> scenarios() throws IOException {
    return Stream.concat(filesIn("conf", ".conf"), filesIn("conf/links", ".conf"));
  }

  static Stream<Path> sweeps() throws IOException {
    return filesIn("conf/sweeps", ".conf");
  }

  private static Stream<Path> filesIn(String name, String ending) throws IOException {
    try (Stream<Path> files = Files.list(HOME.resolve(name))) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList().stream();
    }
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern, Pattern.DOTALL)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  static Stream<Path> pagesWithCommands() throws IOException {
    return pages()
        .filter(
            page ->
                org.assertj.core.util.Files.contentOf(page.toFile(), UTF_8).contains("```sh\n"));
  }

  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void everyCommandEndsAsThePageSays(Path page) throws Exception {
    ManualPage manual = new ManualPage(Files.readString(page));
    Set<String> written = new HashSet<>();
    Deque<Map.Entry<ManualPage.Example, String>> stale = new ArrayDeque<>();
    for (ManualPage.Example example : manual.examples()) {
      StringBuilder printed = new StringBuilder();
      example.commands().forEach(line -> assertThat(line).startsWith("./rotortree "));
      for (String line : example.commands()) {
        printed.append(
            run(line, written)
                .out()
                .replace(folder + File.separator, "")
                .replace(HOME + File.separator, ""));
      }
      if (example.shown() != null && !example.shows(printed.toString())) {
        stale.push(Map.entry(example, printed.toString()));
      }
    }
    if (!stale.isEmpty() && "rewrite".equals(System.getProperty("manual"))) {
      while (!stale.isEmpty()) {
        manual = manual.showing(stale.peek().getKey(), stale.pop().getValue());
      }
      Files.writeString(page, manual.text());
    }
    assertThat(stale).as("in %s, examples and what they now print", page).isEmpty();
  }

  @Test
  void shownOutputMustBeWholeAndInOrderExceptWhereItSkips() {
    String printed = "a  1\n\nb 2\nc 3\nwall time  5 ms\n";
    Predicate<String> agrees = shown -> new ManualPage.Example(List.of(), shown, 0).shows(printed);
    assertThat(agrees)
        .accepts(printed, "a 1\n...", "...\nb 2\n...", "a 1\n...\nwall time 9 s", printed + "...")
        .rejects("", "a 1", "a 2\n...", "...\n2\n...", "a 1\nc 3\n...", "...\nc 3\n...\nb 2\n...");
  }

  @Test
  void aRewriteKeepsTheSkipsWhereItCan() {
    String printed = "a  1\nb  2\nc  3\n";
    assertThat(new ManualPage.Example(List.of(), "...\nb  9\n...\n", 0).updated(printed))
        .isEqualTo("...\nb  2\n...\n");
    assertThat(new ManualPage.Example(List.of(), "gone  9\n...\n", 0).updated(printed))
        .isEqualTo(printed);
  }

  /** {@code written} has the names that the page's earlier commands wrote. */
  private Cli run(String line, Set<String> written) throws Exception {
    String[] words = line.replaceAll("^\\S+ | *#.*", "").split(" ");
    Object[] arguments = new Object[words.length];
    for (int i = 0; i < words.length; i++) {
      if (i > 0 && WRITING.contains(words[i - 1])) {
        written.add(words[i]);
      }
      boolean made =
          i > 0 && written.contains(words[i]) && !words[i - 1].matches("--protocol|--link");
      arguments[i] =
          made
              ? folder.resolve(words[i])
              : words[i].startsWith("conf/") ? HOME.resolve(words[i]) : words[i];
    }
    // A reader's own folder takes a counterexample that has no --out.
    Cli ended =
        line.contains("--workers") || (line.contains(" check ") && written.isEmpty())
            ? Jvm.run(folder, "{} ".repeat(words.length), arguments)
            : Cli.of("{} ".repeat(words.length), arguments);
    assertThat(ended.code())
        .as(line + "\n" + ended.err())
        .isEqualTo(line.contains("# exits 1") ? 1 : 0);
    return ended;
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void everyScenarioRuns(Path scenario) {
    assertThat(Cli.of("run {} --json", scenario).json().get("requests").asLong()).isPositive();
  }

  @ParameterizedTest
  @MethodSource("sweeps")
  void everySweepRuns(Path sweep) {
    // Those of fabrics take minutes, so all their points run on a smaller one.
    String name = sweep.getFileName().toString();
    String shorter =
        name.contains("training")
            ? "--param iterations=1 --payload 50kB"
            : name.contains("capacity") ? "--flows 20 --payload 10kB" : "--duration 5ms";
    String smaller =
        name.startsWith("fabric") ? " --racks 8 --hosts 1 --repetitions 1 " + shorter : "";
    Cli.of("sweep {} --out {}" + smaller, sweep, folder).succeeded();
    assertThat(folder.resolve("means.csv")).isNotEmptyFile();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    for (String link : matches("]\\(([^)]+)\\)", Files.readString(page))) {
      String[] parts = link.split("#");
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      assertThat(target).exists();
      if (parts.length > 1) {
        assertThat(
                matches("\n#+ ([^\n]+)", Files.readString(target)).stream()
                    .map(
                        heading ->
                            heading
                                .toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\w -]", "")
                                .replace(' ', '-')))
            .contains(parts[1]);
      }
    }
  }

  @Test
  void everyOptionOfRunIsInTheSettingsPage() throws IOException {
    assertThat(matches("\\| `--([\\w-]+)", Files.readString(HOME.resolve("docs/settings.md"))))
        .containsExactlyElementsOf(Run.options().stream().map(Option::name).toList());
  }

  @Test
  void everyOptionThatOnlyAFabricHasIsInItsPage() throws IOException {
    List<String> ofTrees = Run.options().stream().map(Option::name).toList();
    assertThat(matches("\\| `--([\\w-]+)", Files.readString(HOME.resolve("docs/fabric.md"))))
        .containsAll(
            Fabric.options().stream()
                .map(Option::name)
                .filter(name -> !ofTrees.contains(name))
                .toList());
  }

  @Test
  void theLibrarysExamplesRunAndAgreeWithTheCommand() throws Exception {
    List<String> examples =
        matches("```java\n(.*?)```", Files.readString(HOME.resolve("docs/library.md")));
    JsonNode expected = Cli.of("run --depth 8 --zipf 1.3 --json").json();
    assertThat(runJava(examples.get(0)))
        .isEqualToIgnoringNewLines(
            expected.get("accessCost") + " hops, " + expected.get("swaps") + " swaps");
    assertThat(runJava(examples.get(1)).lines().map(line -> line.split(":")[0]))
        .containsExactly("2500", "5000", "7500", "10000");
    // Eight answers of 14 packets share the link into host 0.
    assertThat(Double.parseDouble(runJava(examples.get(3)).split(" ")[0]))
        .isBetween(8 * 16.7, 160.0);
  }

  private String runJava(String source) throws Exception {
    try (Jvm java =
        Jvm.ofProgram(folder, Cli.write(folder.resolve("Program.java"), source).toString())) {
      return java.outcome().succeeded().out();
    }
  }
}
