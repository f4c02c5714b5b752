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
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** Looks in reports for what happened: to a request, in a fault, and to the costliest source. */
@EnabledIfSystemProperty(
    named = "rotortree.browser",
    matches = "true",
    disabledReason = "needs Chromium and -Drotortree.browser=true")
class FindingsBrowserTest extends InChromium {
  private static final int REQUESTS = 30;

  /** For each request, the messages and outcomes that its diagram draws as its own. */
  private static JsonNode marks() {
    return Cli.parse(
        (String)
            browser.executeScript(
                """
                const byId = id => document.getElementById(id);
                return JSON.stringify(Array.from({length: arguments[0]}, () => {
                  byId('next-request').click();
                  const marks = {message: [], outcome: []};
                  for (let rows = 0; rows <= byId('slider').max; rows += byId('diagram').querySelectorAll('.row').length) {
                    byId('slider').value = rows;
                    byId('slider').dispatchEvent(new Event('input'));
                    for (const kind in marks) {
                      marks[kind].push(...[...byId('diagram').querySelectorAll(`[data-${kind}]`)]
                        .filter(mark => !mark.closest('[data-dimmed]')).map(mark => mark.dataset[kind]));
                    }
                  }
                  return marks;
                }));
                """,
                REQUESTS));
  }

  @Test
  void everyMarkOfEveryRequestIsItsOwn() throws IOException {
    Path log = folder.resolve("log.jsonl");
    open(5, "run --protocol pipelined --depth 3 --requests {} --message-log {}", REQUESTS, log);
    one("#all-requests").click();
    JsonNode marks = marks();
    List<JsonNode> messages = Files.readAllLines(log).stream().map(Cli::parse).toList();
    int[] byLevel = new int[4];
    for (int request = 1; request <= REQUESTS; request++) {
      int number = request;
      List<JsonNode> own =
          messages.stream().filter(line -> line.get("request").asInt() == number).toList();
      assertThat(marks.get(request - 1).get("message"))
          .map(JsonNode::asText)
          .isEqualTo(
              own.stream()
                  .map(m -> m.get("from") + " " + m.get("to") + " " + m.get("kind").asText())
                  .toList());
      JsonNode outcomes = marks.get(request - 1).get("outcome");
      int node = Integer.parseInt(outcomes.get(0).asText().replace("delivered ", ""));
      assertThat(outcomes)
          .map(JsonNode::asText)
          .containsExactly("delivered " + node, "completed 0");
      assertThat(own).anyMatch(line -> line.get("to").asInt() == node);
      byLevel[31 - Integer.numberOfLeadingZeros(node)]++;
    }
    JsonNode summary = Cli.parse(Files.readString(folder.resolve("out/summary.json")));
    assertThat(byLevel)
        .isEqualTo(
            summary.get("accessesByLevel").valueStream().mapToInt(JsonNode::asInt).toArray());
  }

  private static void goToFault(int number, String... words) {
    browser.executeScript(
        "window.followed = new Promise(done => addEventListener('hashchange', () => done()))");
    one("a[href='#fault=" + number + "']").click();
    browser.executeAsyncScript("followed.then(arguments[0])");
    assertThat(one("#caption").getText()).contains(words);
  }

  @Test
  void everyCrashAndOutageLeadsToItsMoment() {
    String run =
        "run --protocol recovering --depth 4 --requests 900 --crash 31:0ms..1us --outage 2:9ms..10ms"
            + " --crash 5:40ms..45ms --crash 5:41ms..42ms --crash 3:50ms..51ms --crash 9:52ms..53ms"
            + " --crash 2:70ms..71ms --crash 1:100s..never";
    open(5, run);
    assertThat(texts(".faults li")).hasSize(8).last().asString().contains("had ended by then");
    goToFault(1, "at 0 µs", "Node 31 crashes");
    goToFault(2, "at 9,000 µs", "link above node 2 goes down");
    assertThat(texts("#tree .cut")).hasSize(1);
    goToFault(3, "at 40,000 µs", "Node 5 crashes");
    assertThat(one(".node.down").getDomAttribute("data-node")).isEqualTo("5");

    open(5, run + texts(".faults li").get(6).replaceFirst(".*To record it, add", ""));
    goToFault(7, "at 70,000 µs", "Node 2 crashes");
    assertThat(texts(".faults li").get(2)).contains("Crash of node 5", "add --log-requests");
  }

  @Test
  void aLinkIsFollowedThoughTheReplayWritesItsOwnAddressJustThen() {
    open(5, "run --protocol recovering --depth 2 --requests 50 --crash 3:1ms..2ms");
    browser.executeAsyncScript(
        """
      addEventListener('hashchange', () => arguments[0]());
      location.hash = '#fault=1';
      history.replaceState(null, '', '#part=1&step=0');
      """);
    assertThat(one("#caption").getText()).contains("Node 3 crashes");
  }

  @Test
  void theCostliestSourceComesFirstAndAnyCanBeFound() {
    // Source 0 is the busiest, but asks for one element only.
    String rows =
        IntStream.range(0, 400)
            .mapToObj(i -> i < 100 ? "s0,a" : "s" + (i < 160 ? 7 : 1 + i % 20) + ",d" + i)
            .collect(Collectors.joining("\n"));
    open(
        2, "run --engine model --trace {}", Cli.write(folder.resolve("t.csv"), "src,dst\n" + rows));
    assertThat(text()).contains("the trace t.csv", "--source=s7", "trees.csv");
    String first = ".controls + .table tbody tr:not([hidden]) td";
    assertThat(one(first).getText()).isEqualTo("s7");
    browser.findElement(By.xpath("//th/button[.='requests']")).click();
    assertThat(one(first).getText()).isEqualTo("s0");
    one("input[type=search]").sendKeys("s13");
    assertThat(texts(first + ":first-child")).containsExactly("s13");
  }

  @Test
  void labelsKeepWhatDiffersAndTheAddressKeepsThePosition() throws Exception {
    String rows =
        IntStream.range(100, 107)
            .mapToObj(host -> "a,192.168.0." + host)
            .collect(Collectors.joining("\n"));
    open(5, "run --source a --trace {}", Cli.write(folder.resolve("t.csv"), "src,dst\n" + rows));
    assertThat(texts(".node > text:first-of-type")).hasSize(7).doesNotHaveDuplicates();

    new Actions(browser).sendKeys("]", "]", Keys.ARROW_RIGHT).perform();
    String caption = one("#caption").getText();
    assertThat(caption).contains("Step 2 of", "of request 2");
    Jvm.await(() -> browser.getCurrentUrl().contains("request=2"));
    browser.executeAsyncScript("setTimeout(arguments[0], 200)");
    browser.navigate().refresh();
    assertThat(one("#caption").getText()).isEqualTo(caption);
  }

  @Test
  void aChartIsSavedAsInTheFolder() throws Exception {
    open(5, "run --depth 2 --requests 188 --sample-every 188");
    browser.findElement(By.xpath("//button[.='Save CSV']")).click();
    Path saved = downloads.resolve("cost-over-time.csv");
    Jvm.await(() -> saved.toFile().length() > 0);
    assertThat(saved).hasSameTextualContentAs(folder.resolve("out/charts/cost-over-time.csv"));

    one(".regions").findElement(By.xpath("..//button")).click();
    Jvm.await(() -> downloads.toFile().list((in, name) -> name.endsWith(".svg")).length == 1);
    assertThat(
            Files.readString(
                downloads.toFile().listFiles((in, name) -> name.endsWith(".svg"))[0].toPath()))
        .containsPattern("<text[^>]*>[^<]*mean level");
  }
}
