package org.rotortree.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rotortree.emulator.internal.cluster.ClusterKeys;
import org.rotortree.emulator.internal.engine.Engine;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Values;
import org.rotortree.internal.Failures;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.Journal;
import org.rotortree.metrics.internal.MessageLog;

/** The message logs that a run was asked for. */
final class MessageLogs implements AutoCloseable {
  private static final Setting<Path> JSON_LINES =
      Setting.path("message-log", "FILE", "Write every message as a line of JSON.");
  private static final Setting<Path> CHROME_TRACE =
      Setting.path(
          "chrome-trace", "FILE", "Write every message in the trace format that Perfetto opens.");
  private static final Setting<Values.Range> REQUESTS =
      Setting.value(
          "log-requests",
          "FIRST..LAST",
          "1..",
          Values::range,
          "Log only the messages of these requests.");
  static final Keys.Topic TOPIC =
      new Keys.Topic("Message log", List.of(JSON_LINES, CHROME_TRACE, REQUESTS));

  private final Map<Path, MessageLog> logs = new LinkedHashMap<>();
  private final Values.Range requests;

  private MessageLogs(Values.Range requests) {
    this.requests = requests;
  }

  /** Refuses what would fail later. Logged trees run one by one, so that the log is repeatable. */
  static Settings checked(Settings settings) {
    if (!settings.has(JSON_LINES) && !settings.has(CHROME_TRACE)) {
      settings.forbid("name a log with --message-log or --chrome-trace", List.of(REQUESTS));
    }
    Engine engine = settings.get(Keys.ENGINE);
    if (engine != Engine.VIRTUAL && engine != Engine.LIVE) {
      settings.forbid(
          "the " + Names.of(engine) + " engine keeps no message log; use virtual or live",
          TOPIC.settings());
    }
    if (ClusterKeys.wanted(settings)) {
      settings.forbid("workers keep no message log; run without them", TOPIC.settings());
    }
    if (settings.has(JSON_LINES) && settings.find(JSON_LINES).equals(settings.find(CHROME_TRACE))) {
      throw settings.refuse(CHROME_TRACE, "the two logs need two files");
    }
    Stream.of(JSON_LINES, CHROME_TRACE)
        .forEach(
            key -> settings.find(key).ifPresent(file -> OutputFolder.claimFile(file, settings)));
    return settings.has(JSON_LINES) || settings.has(CHROME_TRACE)
        ? settings.with(Keys.THREADS, 1)
        : settings;
  }

  static MessageLogs open(Settings settings) {
    MessageLogs opened = new MessageLogs(settings.get(REQUESTS));
    settings
        .find(JSON_LINES)
        .ifPresent(file -> opened.logs.put(file, MessageLog.jsonLines(create(file))));
    settings
        .find(CHROME_TRACE)
        .ifPresent(file -> opened.logs.put(file, MessageLog.chromeTrace(create(file))));
    return opened;
  }

  private static Writer create(Path file) {
    try {
      return Files.newBufferedWriter(file);
    } catch (IOException e) {
      throw Failures.cannot("write", file, e);
    }
  }

  Optional<Journal> journal(String source) {
    return logs.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Journal.of(
                requests::contains,
                happening ->
                    logs.forEach(
                        (file, log) -> {
                          try {
                            log.add(source, happening);
                          } catch (IOException e) {
                            throw Failures.cannot("write", file, e);
                          }
                        })));
  }

  @Override
  public void close() {
    logs.forEach(
        (file, log) -> {
          try {
            log.close();
          } catch (IOException e) {
            throw Failures.cannot("write", file, e);
          }
        });
  }
}
