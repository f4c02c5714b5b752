package org.rotortree.emulator.internal.settings;

import java.nio.file.Path;

/**
 * The settings that say where results go. They do not change a result, so a run folder omits them.
 */
public final class OutputKeys {
  public static final Setting<Boolean> JSON =
      Setting.toggle("json", "Print one JSON object, and nothing else, on standard output.");
  public static final Setting<Path> OUT =
      Setting.path("out", "DIR", "Write the results into this folder.");
  public static final Setting<Boolean> OVERWRITE =
      Setting.toggle("overwrite", "Replace results that the folder already holds.");

  public static final Setting<Path> MESSAGE_LOG =
      Setting.path("message-log", "FILE", "Write every message as a line of JSON.");
  public static final Setting<Path> RACK_LOG =
      MESSAGE_LOG.described(null, "Write every step of a rack protocol as a line of JSON.");
  public static final Setting<Path> CHROME_TRACE =
      Setting.path(
          "chrome-trace", "FILE", "Write every message in the trace format that Perfetto opens.");
  public static final Setting<Values.Range> LOG_REQUESTS =
      Setting.value(
          "log-requests",
          "FIRST..LAST",
          "1..",
          Values::range,
          "Log and replay only these requests.");
  public static final Topic LOGS = Topic.of("Message log", MESSAGE_LOG, CHROME_TRACE, LOG_REQUESTS);

  private OutputKeys() {}
}
