package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.openqa.selenium.Keys;

/** A replay says why things happened, at the right time, and its advice works. */
@EnabledIfSystemProperty(
    named = "rotortree.browser",
    matches = "true",
    disabledReason = "needs Chromium and -Drotortree.browser=true")
class ExplainingReplayBrowserTest extends InChromium {
  private static final String RECOVERING = "run --protocol recovering --depth 4 --requests ";

  /** The words of every step of the replay's first part. */
  private static List<String> captions() {
    return strings(
        """
        const replay = report.parts.find(part => part.excerpts);
        const timeline = new Timeline(replay.excerpts[0], replay);
        return timeline.steps.map((step, index) =>
          timeline.timeText(step.time) + ' ' + describeStep(timeline, timeline.at(index), null));
        """);
  }

  private static String caption() {
    return one("#caption").getText();
  }

  private static int followed() {
    return Integer.parseInt(one("#request").getDomProperty("value"));
  }

  @Test
  void everyDroppedPushDownIsNotedAndNextStartsFromTheReader() throws IOException {
    open(5, "run --protocol local --depth 4 --zipf 1.2 --requests 100 --arrival-rate 500k/s");
    JsonNode summary = Cli.parse(Files.readString(folder.resolve("out/summary.json")));
    assertThat(captions())
        .filteredOn(words -> words.contains("Node 1 notes: the push-down is dropped"))
        .isNotEmpty()
        .hasSize(summary.at("/counters/droppedPushDowns").asInt());
    one("#next-note").click();
    int first = followed();
    assertThat(caption()).contains("as another one is under way");
    assertThat(texts("#diagram .note")).containsExactly(", the push-down is dropped");
    for (String next : List.of("#next-note", "#next-request")) {
      one("#all-requests").click();
      one("#slider").sendKeys(Keys.HOME, Keys.PAGE_UP, Keys.PAGE_UP, Keys.PAGE_UP);
      one(next).click();
      assertThat(followed()).isGreaterThan(first + 10);
    }
  }

  @Test
  void aCrashIsDrawnAfterTheSwapThatDelaysIt() {
    open(5, RECOVERING + "500 --crash 13:39995us..45ms --log-requests 399..402");
    List<String> captions = captions();
    assertThat(String.join("\n", captions))
        .containsSubsequence(
            "39,995 µs Node 13 is due to crash", "Node 13 takes", "Node 13 crashes");
    assertThat(
            captions.stream()
                .dropWhile(words -> !words.contains("Node 13 crashes"))
                .takeWhile(words -> !words.contains("Node 13 restarts")))
        .isNotEmpty()
        .noneMatch(words -> words.contains("Node 13 takes") || words.contains("39,995 µs"));
  }

  @Test
  void theAdviceForACrashRecordsTheRequestThatItHeldUp() {
    String run = RECOVERING + "500 --crash 13:40ms..45ms";
    open(5, run + " --log-requests 1..2");
    open(5, run + one(".faults li").getText().replaceFirst(".*To record it, add", ""));
    assertThat(String.join(" ", captions()))
        .containsSubsequence("Node 13 crashes", "Node 13 is down", "Node 13 restarts");
  }

  @Test
  void theAdviceForASourceReplaysTheSameTree() {
    String rows =
        IntStream.range(0, 300)
            .mapToObj(i -> "s" + i % 3 + ",d" + i * i % 31)
            .collect(Collectors.joining("\n"));
    Path trace = Cli.write(folder.resolve("t.csv"), "src,dst\n" + rows);
    open(2, "run --engine model --requests 100 --trace {}", trace);
    List<String> row = texts(".table:has(td:nth-child(9)) tbody tr:first-child td");
    open(5, "run --trace {} " + row.get(8), trace);
    assertThat(texts(".replay")).hasSize(1);
    JsonNode replayed = Cli.of("run --json --trace {} " + row.get(8), trace).json();
    assertThat(List.of(replayed.get("totalCost").asText(), replayed.get("requests").asText()))
        .isEqualTo(row.subList(1, 3));
  }

  @Test
  void aFailedRunOpensOnItsFailure() {
    open(5, RECOVERING + "900 --crash 2:60ms..never");
    assertThat(one("#verdict").getText()).contains("The run fails", "node 2 is down");
    assertThat(one(".node.down").getDomAttribute("data-node")).isEqualTo("2");
  }

  @Test
  void aLateFailureSaysHowToRecordIt() {
    String run = RECOVERING + "9000 --crash 2:700ms..never";
    open(5, run);
    open(
        5,
        run
            + texts(".warning").stream()
                .filter(words -> words.startsWith("To replay"))
                .findFirst()
                .orElseThrow()
                .replaceFirst(".* with", ""));
    assertThat(one("#verdict").getText()).contains("The run fails");
  }

  @Test
  void lateTimesKeepTheirLeadingDigits() {
    open(5, "run --depth 2 --requests 25 --arrival-rate 1/s --log-requests 24..25");
    assertThat(texts("#diagram .row > text")).isNotEmpty().allMatch(time -> time.length() > 12);
    assertThat(
            browser.executeScript(
                "return [...document.querySelectorAll('#diagram .row > text')].every(time => time.getBBox().x >= 0)"))
        .isEqualTo(true);
  }

  @Test
  void aNodeTakesAnElementBeforeItDeliversIt() {
    open(5, "run --protocol pipelined --depth 3 --requests 40");
    assertThat(captions())
        .filteredOn(
            words -> words.matches(".*takes (\\w+) .*holds \\1,.*|.*holds (\\w+),.*takes \\2 .*"))
        .isNotEmpty()
        .allMatch(words -> words.indexOf("takes") < words.indexOf("delivers"));
  }

  @Test
  void aCounterexampleShowsTheFieldsOfItsMessages() {
    open(0, "check --protocol unlocked");
    one("#to-verdict").click();
    assertThat(caption()).containsPattern("\\(\\w+=");
    assertThat(texts("#diagram .label")).anyMatch(label -> label.contains("="));
  }
}
