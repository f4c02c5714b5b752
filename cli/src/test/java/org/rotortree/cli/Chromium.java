package org.rotortree.cli;

import java.io.File;
import java.util.Arrays;
import java.util.Map;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The headless browser that the tests take turns with. JUnit closes it after the last. */
final class Chromium implements AutoCloseable {
  final ChromeDriver driver;

  Chromium() {
    ChromeOptions options = new ChromeOptions().setBinary(onPath("chromium"));
    options.addArguments(
        "--headless",
        "--window-size=1320,1200",
        "--disable-dev-shm-usage",
        "--disable-gpu",
        // A window without an address bar, which is a web page of its own and slow to load.
        "--app=data:,",
        "--disable-background-networking",
        "--disable-component-update",
        "--host-resolver-rules=MAP * ~NOTFOUND");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    // Of that log the tests read only the network's events.
    options.setExperimentalOption("perfLoggingPrefs", Map.of("enablePage", false));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
  }

  private static File onPath(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(place -> new File(place, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
