package org.rotortree.emulator.internal.tree.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.rotortree.emulator.internal.output.OutputFile;
import org.rotortree.emulator.internal.output.Outputs;
import org.rotortree.emulator.internal.settings.ClusterKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.OutputKeys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Values;
import org.rotortree.emulator.internal.sim.EngineTraits;
import org.rotortree.internal.Failures;
import org.rotortree.metrics.internal.collect.Journal;
import org.rotortree.metrics.internal.export.MessageLog;

/** The message logs that a run was asked for. */
final class MessageLogs {
  private final Map<Path, MessageLog> logs = new LinkedHashMap<>();
  private final Map<Setting<Path>, OutputFile> files = new LinkedHashMap<>();
  private final List<Writer> writers = new ArrayList<>();
  private final Values.Range requests;

  /** Claims their files. */
  MessageLogs(Outputs outputs, Settings settings) {
    requests = settings.get(OutputKeys.LOG_REQUESTS);
    for (Setting<Path> key : List.of(OutputKeys.MESSAGE_LOG, OutputKeys.CHROME_TRACE)) {
      settings.find(key).ifPresent(file -> files.put(key, OutputFile.claim(outputs, file)));
    }
  }

  /** Refuses what would fail later. Logged trees run one by one, so that the log is repeatable. */
  static Settings checked(Settings settings) {
    if (!settings.has(OutputKeys.MESSAGE_LOG)
        && !settings.has(OutputKeys.CHROME_TRACE)
        && !settings.has(OutputKeys.OUT)) {
      settings.forbid(
          "name a log with --message-log or --chrome-trace, or a folder for the replay with --out",
          List.of(OutputKeys.LOG_REQUESTS));
    }
    EngineTraits engine = Keys.engine(settings);
    if (!engine.seesEveryMessage()) {
      settings.forbid(
          "the " + engine.name() + " engine keeps no message log; use virtual, direct or live",
          OutputKeys.LOGS.settings());
    }
    if (ClusterKeys.wanted(settings)) {
      settings.forbid("workers keep no message log; run without them", OutputKeys.LOGS.settings());
    }
    return settings.has(OutputKeys.MESSAGE_LOG) || settings.has(OutputKeys.CHROME_TRACE)
        ? settings.with(Keys.THREADS, 1)
        : settings;
  }

  /** The requests that the logs and the replay are to show. */
  Values.Range requests() {
    return requests;
  }

  void open() {
    files.forEach(
        (key, file) -> {
          Writer out = file.draft().writer();
          writers.add(out);
          logs.put(
              file.path(),
              key.equals(OutputKeys.MESSAGE_LOG)
                  ? MessageLog.jsonLines(out)
                  : MessageLog.chromeTrace(out));
        });
  }

  Optional<Journal> journal(String source) {
    return logs.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Journal.of(requests::contains, event -> inEach(log -> log.add(source, event))));
  }

  private void inEach(IOConsumer<MessageLog> write) {
    for (Map.Entry<Path, MessageLog> log : logs.entrySet()) {
      try {
        write.accept(log.getValue());
      } catch (IOException e) {
        throw Failures.cannot("write", log.getKey(), e);
      }
    }
  }

  /** Ends the logs. That of an unfinished run does not replace an earlier one. */
  void finish(boolean partial, Consumer<String> notes) {
    inEach(MessageLog::close);
    writers.clear();
    for (OutputFile file : files.values()) {
      if (partial && file.spareOld()) {
        notes.accept("the earlier log stays, and the unfinished one goes to " + file.path());
      }
    }
  }

  /** Lets go of logs that were not finished, without hiding the failure that is the reason. */
  void abandon() {
    writers.forEach(IOUtils::closeQuietly);
  }
}
