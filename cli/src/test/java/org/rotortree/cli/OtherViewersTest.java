package org.rotortree.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Pages also work in Firefox, and a saved chart becomes a PDF. */
@EnabledIfSystemProperty(
    named = "rotortree.browser",
    matches = "true",
    disabledReason = "needs firefox-esr, rsvg-convert and -Drotortree.browser=true")
@ResourceLock("browser")
class OtherViewersTest {
  /** These let a page print, and keep Firefox off the network. */
  private static final String PREFERENCES =
      """
      user_pref("browser.dom.window.dump.enabled", true);
      user_pref("network.dns.disabled", true);
      user_pref("network.trr.mode", 5);
      user_pref("network.proxy.type", 0);
      user_pref("network.captive-portal-service.enabled", false);
      user_pref("network.connectivity-service.enabled", false);
      """;

  /** Without a driver, a page works its own controls, and prints its errors and what it drew. */
  private static final String PROBE =
      """
      <script>
      addEventListener('error', event => dump(`page error: ${event.message}\\n`));
      addEventListener('load', () => {
        document.querySelectorAll('#step, #next-request, button.link').forEach(one => one.click());
        document.querySelectorAll('[type=range]').forEach(one => one.dispatchEvent(new Event('input')));
        const drawn = ['footer', '.chart', '.regions', '.node', '.rack-matrix', '.link-chart', '.rack']
          .filter(kind => document.querySelector(kind)?.getBoundingClientRect().height > 0);
        dump(`page ${location.pathname.split('/').at(-1)}: ${drawn.join(' ')}\\n`);
      });
      </script>
      """;

  @TempDir Path folder;

  /** Runs a program to its end, with the test's folder as its home, and returns what it printed. */
  private String run(String... command) throws Exception {
    Path log = folder.resolve("log.txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("HOME", folder.toString());
    builder.environment().keySet().removeIf(name -> name.startsWith("XDG_"));
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean ended = process.waitFor(3, TimeUnit.MINUTES);
      String printed = Files.readString(log, ISO_8859_1);
      assertThat(ended).as(printed).isTrue();
      assertThat(process.exitValue()).as(printed).isZero();
      return printed;
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  /** Writes a command's report with the probe in it, and returns a frame that shows it. */
  private String frame(String name, String words, Object... values) throws IOException {
    Path out = folder.resolve(name);
    Cli command =
        Cli.of(words + " --out {}", Stream.concat(Stream.of(values), Stream.of(out)).toArray());
    assertThat(command.code()).as(command.err()).isLessThan(2);
    String page = Files.readString(out.resolve("report.html"));
    Cli.write(
        folder.resolve(name + ".html"), page.replace("<main></main>", "<main></main>" + PROBE));
    return "<iframe width=1200 height=100 src=" + name + ".html></iframe>";
  }

  @Test
  void firefoxDrawsEachKindOfPageWithoutAnError() throws Exception {
    Path sweep = Cli.write(folder.resolve("s.conf"), "zipf = [1.2, 2]");
    String frames =
        frame("run", "run --depth 2 --requests 20")
            + frame("compare", "compare --engine model --depth 2 --requests 20")
            + frame("sweep", "sweep {} --engine model --depth 2 --requests 20", sweep)
            + frame("check", "check --protocol unlocked")
            + frame(
                "racks",
                "fabric --topology negotiated --racks 8 --hosts 1 --ports 4 --link opera --flows 5 --payload 1MB")
            + frame(
                "fabric",
                "fabric --topology rotor --racks 12 --hosts 1 --ports 3 --link opera --pattern permutation --payload 50kB");
    Path index = Cli.write(folder.resolve("index.html"), "<!DOCTYPE html>" + frames);
    Path profile = Files.createDirectory(folder.resolve("profile"));
    Cli.write(profile.resolve("user.js"), PREFERENCES);

    // Asked for a screenshot, Firefox ends by itself when all frames have loaded.
    String printed =
        run(
            "firefox-esr",
            "--headless",
            "--no-remote",
            "--profile",
            profile.toString(),
            "--screenshot",
            folder.resolve("all.png").toString(),
            index.toUri().toString());

    assertThat(printed.lines().filter(line -> line.startsWith("page ")))
        .as(printed)
        .containsExactlyInAnyOrder(
            "page run.html: footer .chart .regions .node",
            "page compare.html: footer .chart .regions",
            "page sweep.html: footer .chart",
            "page check.html: footer .node",
            "page racks.html: footer .chart .rack-matrix .link-chart .rack",
            "page fabric.html: footer .chart .rack-matrix .link-chart");
  }

  @Test
  void aSavedChartBecomesAPdf() throws Exception {
    Cli.of("compare --engine model --depth 2 --requests 20 --out {}", folder.resolve("out"))
        .succeeded();
    run("rsvg-convert", "--format=pdf", "--output=cost.pdf", "out/charts/cost.svg");
    assertThat(folder.resolve("cost.pdf"))
        .content(ISO_8859_1)
        .startsWith("%PDF-")
        .contains("%%EOF")
        .hasSizeGreaterThan(2000);
  }
}
