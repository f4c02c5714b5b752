package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Builds each plug-in from its tutorial's own code blocks, and runs the page's commands. */
class PlugInTutorialsTest {
  @TempDir Path project;

  private static List<MatchResult> find(String pattern, String page) {
    return Pattern.compile(pattern).matcher(page).results().toList();
  }

  @ParameterizedTest
  @CsvSource({
    "algorithm, overtake, 3",
    "topology, b-matching, 2",
    "transport, delay, 1",
    "racks, grant, 4"
  })
  void everyCommandPrintsWhatThePageShows(String tutorial, String artifact, int commands)
      throws IOException {
    Path path = Path.of("../docs/tutorial-" + tutorial + ".md");
    String page = Files.readString(path);
    for (MatchResult file : find("`([\\w./-]+)`:\\s+```\\w*\n([^`]*)```", page)) {
      Cli.write(project.resolve(file.group(1)), file.group(2));
    }
    Map<String, Object> paths =
        Map.of(
            "target/" + artifact + "-1.jar",
            JdkTools.jar(
                project.resolve("src"),
                project.resolve("src/main/resources"),
                project.resolve(artifact)),
            "lead.conf",
            project.resolve("lead.conf"),
            "lead-results",
            project.resolve("lead-results"),
            "race",
            project.resolve("race"),
            "loss",
            project.resolve("loss"));
    assertThat(find("(?m)^rotortree (.*)\n```\\s*```text\n([^`]*)```", page))
        .hasSize(commands)
        .allSatisfy(
            example -> {
              Object[] words =
                  Arrays.stream(example.group(1).split(" "))
                      .map(word -> paths.getOrDefault(word, word))
                      .toArray();
              Cli command = Cli.of("{} ".repeat(words.length), words);
              String printed = command.out().replace(project + File.separator, "");
              assertThat(command.code())
                  .as(command.err())
                  .isEqualTo(printed.contains("VIOLATION") ? 1 : 0);
              ManualPage.Example shown = new ManualPage.Example(List.of(), example.group(2), 0);
              if (!shown.shows(printed) && "rewrite".equals(System.getProperty("manual"))) {
                Files.writeString(
                    path,
                    Files.readString(path)
                        .replace(
                            example.group(),
                            example.group().replace(example.group(2), shown.updated(printed))));
              }
              assertThat(shown.shows(printed))
                  .as("%s prints%n%s", example.group(1), printed)
                  .isTrue();
            });
  }
}
