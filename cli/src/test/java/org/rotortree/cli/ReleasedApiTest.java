package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rotortree.BadInputException;
import org.rotortree.experiment.Comparison;
import org.rotortree.experiment.Fabric;
import org.rotortree.experiment.Run;
import org.rotortree.experiment.Sweep;

/**
 * Holds the API to every release's. At a release, {@code -Dapi=rewrite} adds what is new to the
 * signature file. It does not excuse a break.
 */
class ReleasedApiTest {
  private static final Path FILE = Path.of("src/test/resources/released-api.txt");
  private static final ApiSignature CURRENT = ApiSignature.of(ProductClasses.ofApiPackages());

  @Test
  void nothingThatWasReleasedIsBroken() throws IOException {
    ApiSignature released = new ApiSignature(new TreeSet<>(Files.readAllLines(FILE)));
    assertThat(released.lines()).isNotEmpty();
    assertThat(CURRENT.breaksOf(released)).as("breaks of %s", FILE).isEmpty();
    if ("rewrite".equals(System.getProperty("api"))) {
      Files.writeString(FILE, String.join("\n", CURRENT.lines()) + "\n");
    }
  }

  @Test
  void noSignatureMentionsAnInternalType() {
    assertThat(CURRENT.mentionsOfInternalTypes()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void everyReleasedFlagIsStillAScenarioKey(Release release, @TempDir Path folder)
      throws IOException {
    Map<String, Consumer<Path>> readers =
        Map.of(
            "run",
            Run::load,
            "compare",
            Comparison::load,
            "sweep",
            Sweep::load,
            "fabric",
            Fabric::load);
    for (String line : Files.readAllLines(release.file("flags.txt"))) {
      List<String> words = List.of(line.replaceAll(" -h --help|--|=", "").split(" "));
      Consumer<Path> reader = readers.get(words.get(0));
      if (reader != null) {
        assertThat(outcome(reader, folder, "never-a-key")).contains("unknown setting");
        for (String key : words.subList(1, words.size())) {
          assertThat(outcome(reader, folder, key))
              .as(words.get(0))
              .doesNotContain("unknown setting");
        }
      }
    }
  }

  /** The value suits few keys, but its refusal differs from that of a key. */
  private static String outcome(Consumer<Path> reader, Path folder, String key) {
    try {
      reader.accept(Cli.write(folder.resolve("one.conf"), key + " = 1"));
      return "read";
    } catch (BadInputException refusal) {
      return refusal.toString();
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyReleasedFlagIsStillOfferedInItsForm(Release release) throws IOException {
    for (String line : Files.readAllLines(release.file("flags.txt"))) {
      List<String> words = List.of(line.split(" "));
      String help = Cli.of(words.get(0) + " --help").succeeded().out();
      for (String flag : words.subList(1, words.size())) {
        assertThat(help)
            .as("%s %s", words.get(0), flag)
            .containsPattern(
                "(?m)^ {2,6}(-\\w, )?" + flag + (flag.endsWith("=") ? "" : "[,\\s\\[]"));
      }
    }
  }
}
