package org.rotortree.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.check.CheckKeys;
import org.rotortree.emulator.internal.check.CheckReport;
import org.rotortree.emulator.internal.check.Checker;
import org.rotortree.emulator.internal.check.Counterexample;
import org.rotortree.emulator.internal.check.ReplayFile;
import org.rotortree.emulator.internal.engine.RunControl;
import org.rotortree.emulator.internal.run.Catalog;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.internal.Failures;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.Json;

/** {@code rotortree check}. */
final class CheckCommand implements Subcommand {
  private static final Setting<Path> REPLAY =
      Setting.path("replay", "FILE", "Repeat a saved counterexample.");

  @Override
  public String name() {
    return "check";
  }

  @Override
  public String description() {
    return "Run a protocol under every message order, or many random ones, and look for a broken invariant.";
  }

  @Override
  public String argument() {
    return "";
  }

  @Override
  public List<Keys.Topic> topics() {
    return Subcommand.topics(
        CheckKeys.TOPICS,
        "Counterexamples",
        REPLAY,
        OutputKeys.JSON,
        OutputKeys.OUT,
        OutputKeys.OVERWRITE);
  }

  @Override
  public int run(Settings flags, String argument, Session session) {
    Optional<ReplayFile> replay =
        flags
            .find(REPLAY)
            .map(path -> Files.isDirectory(path) ? path.resolve(OutputFolder.COUNTEREXAMPLE) : path)
            .map(ReplayFile::read);
    Settings settings = replay.map(file -> file.settings().overriddenBy(flags)).orElse(flags);
    Checker checker = new Checker(settings, Catalog.BUILT_IN.withPlugins(settings));
    Optional<OutputFolder> folder = OutputFolder.claim(settings);
    RunControl control = session.interruptible();
    CheckReport report =
        replay.map(checker::replay).orElseGet(() -> checker.search(control::stopped));
    Counterexample found = report.counterexample();
    Path saved = null;
    if (found != null) {
      String text = ReplayFile.text(report.settings(), found);
      folder.ifPresent(into -> into.text(OutputFolder.COUNTEREXAMPLE, text));
      saved =
          folder
              .map(into -> into.path().resolve(OutputFolder.COUNTEREXAMPLE))
              .or(() -> flags.find(REPLAY))
              .orElseGet(() -> saveHere(text, session));
    }
    String json =
        Json.text(report.toFields().with("replayFile", saved == null ? null : saved.toString()))
            + "\n";
    session.print(
        settings.get(OutputKeys.JSON)
            ? json
            : report.toText()
                + (saved == null ? "" : "\nTo repeat it: " + command(saved, settings) + "\n"));
    folder.ifPresent(
        into -> {
          into.text(OutputFolder.SUMMARY, json);
          into.report(report.toPage());
          into.finish();
        });
    return found != null ? Main.FAILED : session.verdict(List.of(), control.stopped());
  }

  private static String command(Path saved, Settings settings) {
    return "rotortree check --replay "
        + Names.shellWord(saved.toString())
        + settings.all(Keys.PLUGIN).stream()
            .map(jar -> " --plugin " + Names.shellWord(jar.toString()))
            .collect(Collectors.joining());
  }

  /** In the working folder, under a name that is free or holds the same already. */
  private static @Nullable Path saveHere(String text, Session session) {
    for (int n = 1; ; n++) {
      Path file = Path.of(n == 1 ? OutputFolder.COUNTEREXAMPLE : "counterexample-" + n + ".json");
      try {
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
          return Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
        }
        if (Files.isRegularFile(file)
            && Files.size(file) <= text.length()
            && Arrays.equals(Files.readAllBytes(file), text.getBytes(UTF_8))) {
          return file;
        }
      } catch (IOException e) {
        session.note(Failures.cannot("save", file, e).getMessage() + "; name a folder with --out");
        return null;
      }
    }
  }
}
