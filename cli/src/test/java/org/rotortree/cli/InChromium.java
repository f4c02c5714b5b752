package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogEntry;

/**
 * Opens reports in headless Chromium, and fails a test whose page logs an error or uses the
 * network.
 */
@ResourceLock("browser")
abstract class InChromium {
  static final String HOSTILE = "</script><img src=x onerror=alert(1)>";

  @TempDir static Path downloads;
  static ChromeDriver browser;
  @TempDir Path folder;

  @RegisterExtension
  static final BeforeAllCallback SHARED_BROWSER =
      context ->
          browser =
              context
                  .getRoot()
                  .getStore(ExtensionContext.Namespace.GLOBAL)
                  .getOrComputeIfAbsent(Chromium.class)
                  .driver;

  @BeforeAll
  static void chooseDownloadFolder() {
    browser.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", downloads.toString()));
  }

  void open(Cli command, int charts) {
    assertThat(command.code()).as(command.err()).isLessThan(2);
    Path report = folder.resolve("out/report.html");
    assertThat(report.toFile().length()).isLessThan(3 << 20);
    browser.get(report.toUri().toString());
    assertThat(browser.findElements(By.cssSelector(".chart svg"))).hasSize(charts);
  }

  void open(int charts, String words, Object... values) {
    open(
        Cli.of(
            words + " --overwrite --out {}",
            Stream.concat(Stream.of(values), Stream.of(folder.resolve("out"))).toArray()),
        charts);
  }

  @AfterEach
  void noErrorsAndNoNetwork() {
    assertThat(browser.manage().logs().get("browser").getAll())
        .noneMatch(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue());
    assertThat(browser.manage().logs().get("performance").getAll())
        .map(LogEntry::getMessage)
        .map(Cli::parse)
        .filteredOn(
            event -> event.at("/message/method").asText().equals("Network.requestWillBeSent"))
        .isNotEmpty()
        .map(event -> event.at("/message/params/request/url").asText())
        .allMatch(url -> url.matches("(data|blob|chrome[a-z-]*):.*|file:.*/report.html"));
  }

  /** In one call, as each is a round trip to the browser. */
  static List<String> nodes(String attribute) {
    List<?> values =
        (List<?>)
            browser.executeScript(
                "return [...document.querySelectorAll('.node')].map(node => node.getAttribute(arguments[0]))",
                attribute);
    return values.stream().map(String.class::cast).toList();
  }

  static WebElement one(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  static List<String> texts(String selector) {
    return browser.findElements(By.cssSelector(selector)).stream()
        .map(WebElement::getText)
        .toList();
  }

  /** Runs a script that returns texts. */
  static List<String> strings(String script, Object... arguments) {
    return ((List<?>) browser.executeScript(script, arguments))
        .stream().map(String.class::cast).toList();
  }

  static String text() {
    return browser.findElement(By.tagName("main")).getText();
  }

  void assertTheFinalTree() throws IOException {
    JsonNode summary = Cli.parse(Files.readString(folder.resolve("out/summary.json")));
    assertThat(nodes("data-element"))
        .isEqualTo(summary.get("placement").valueStream().map(JsonNode::asText).toList());
    assertThat(String.join("", nodes("data-rotor"))).startsWith(summary.get("rotors").asText());
  }
}
