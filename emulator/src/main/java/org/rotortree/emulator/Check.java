package org.rotortree.emulator;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.rotortree.emulator.internal.output.Outputs;
import org.rotortree.emulator.internal.output.ResultFile;
import org.rotortree.emulator.internal.settings.CheckKeys;
import org.rotortree.emulator.internal.settings.Description;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.OutputKeys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Topic;
import org.rotortree.emulator.internal.tree.check.CheckReport;
import org.rotortree.emulator.internal.tree.output.CheckFolder;
import org.rotortree.emulator.internal.tree.output.ReplayFile;
import org.rotortree.emulator.internal.tree.plan.CheckPlan;
import org.rotortree.protocol.Protocol;
import org.rotortree.topology.Algorithm;
import org.rotortree.topology.Algorithms;

/**
 * Explores a protocol's message orders, as {@code rotortree check} does. In a test:
 *
 * <pre>{@code Check.of(new MyProtocol()).depth(2).requests(3).verify();}</pre>
 *
 * <p>It is immutable, and needs no actor system. A value that cannot be used throws {@link
 * org.rotortree.BadInputException}.
 */
public final class Check {
  private static final Setting<Path> REPLAY =
      Setting.path("replay", "FILE", "Repeat a saved counterexample.");
  private static final List<Topic> TOPICS =
      Topic.join(
          CheckKeys.TOPICS,
          Topic.of("Counterexamples", REPLAY, OutputKeys.OUT, OutputKeys.OVERWRITE));

  private final Description description;

  private Check(Description description) {
    this.description = description;
  }

  /** A check of the serial protocol, or of whatever a replay file names. */
  public static Check defaults() {
    return new Check(Description.DEFAULTS);
  }

  /** Every setting that {@link #set} takes. */
  public static List<Option> options() {
    return Topic.optionsOf(TOPICS);
  }

  /**
   * Three requests to a tree of depth 2, with the first of {@link Algorithms} that the protocol
   * supports.
   */
  public static Check of(Protocol<?> protocol) {
    return new Check(Description.DEFAULTS.with(protocol));
  }

  /** Sets an option of {@code rotortree check} by its name: {@code set("mode", "random")}. */
  public Check set(String key, Object value) {
    return new Check(description.set(key, value, Topic.settingsOf(TOPICS)));
  }

  /** The algorithm: one of {@link Algorithms}, or your own. */
  public Check algorithm(Algorithm algorithm) {
    return new Check(description.with(algorithm));
  }

  /** The level of the leaves. */
  public Check depth(int depth) {
    return set("depth", depth);
  }

  /** The length of the request sequences. */
  public Check requests(int requests) {
    return set("requests", requests);
  }

  /** Also tries every placing of up to this many faults. */
  public Check faults(int most) {
    return set("faults", most);
  }

  /** Repeats a saved counterexample, or the one in a folder, in place of a search. */
  public Check replay(Path file) {
    return set(REPLAY.name(), file);
  }

  /** Writes the verdict, its report and any counterexample into a folder. */
  public Check into(Path folder) {
    return set(OutputKeys.OUT.name(), folder);
  }

  /** Searches, and says what was found. */
  public Verdict run() {
    return run(Monitor.NONE);
  }

  /** The same, with a monitor that can stop the search. */
  public Verdict run(Monitor monitor) {
    Settings given = description.settings();
    Optional<Path> replayed =
        given
            .find(REPLAY)
            .map(path -> Files.isDirectory(path) ? ResultFile.COUNTEREXAMPLE.in(path) : path);
    Optional<ReplayFile> replay = replayed.map(ReplayFile::read);
    CheckPlan plan =
        CheckPlan.of(
            replay.map(file -> file.settings().overriddenBy(given)).orElse(given),
            description.catalog().withPlugins(given.all(Keys.PLUGIN)));
    try (Outputs outputs = Outputs.of(given)) {
      CheckFolder folder = new CheckFolder(outputs, given.find(OutputKeys.OUT), replayed);
      CheckReport report =
          replay
              .map(file -> plan.checker().replay(file.name(), file.order(), file.timed()))
              .orElseGet(() -> plan.checker().search(monitor));
      Verdict verdict =
          new Verdict(
              report,
              plan.settings(),
              report.counterexample() == null ? null : folder.counterexample());
      folder.save(verdict.toJson(), report, verdict.replayFile(), monitor);
      return verdict;
    }
  }

  /**
   * Searches, and fails the calling test on a violation.
   *
   * @throws AssertionError with the counterexample; also if the search was {@linkplain
   *     Verdict#cutShort cut short}
   */
  public Verdict verify() {
    Verdict verdict = run();
    if (verdict.violatedRule().isPresent() || verdict.cutShort()) {
      throw new AssertionError(verdict.toString());
    }
    return verdict;
  }
}
