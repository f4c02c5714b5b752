package org.rotortree.emulator;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.check.Findings;
import org.rotortree.emulator.internal.fabric.output.RackReplayFile;
import org.rotortree.emulator.internal.fabric.plan.RackCheckPlan;
import org.rotortree.emulator.internal.output.Outputs;
import org.rotortree.emulator.internal.output.ResultFile;
import org.rotortree.emulator.internal.settings.CheckKeys;
import org.rotortree.emulator.internal.settings.Description;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.OutputKeys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Topic;
import org.rotortree.emulator.internal.tree.output.CheckFolder;
import org.rotortree.emulator.internal.tree.output.ReplayFile;
import org.rotortree.emulator.internal.tree.plan.CheckPlan;
import org.rotortree.protocol.Protocol;
import org.rotortree.topology.Algorithm;
import org.rotortree.topology.Algorithms;
import org.rotortree.topology.fabric.Topology;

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

  /**
   * The rack protocol of this topology, with 6 racks and 2 flows unless {@link #set} says
   * otherwise.
   */
  public static Check ofTopology(Topology topology) {
    return new Check(
        new Description(
            Settings.NONE.with(CheckKeys.TOPOLOGY, topology.id()),
            Description.DEFAULTS.catalog().with(topology),
            null));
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
    Optional<JsonNode> stored = replayed.map(ReplayFile::parse);
    boolean ofRacks =
        stored.map(RackReplayFile::holdsRacks).orElseGet(() -> given.has(CheckKeys.TOPOLOGY));
    return ofRacks ? checkRacks(replayed, stored, monitor) : checkTree(replayed, stored, monitor);
  }

  private Catalog catalog() {
    return description.catalog().withPlugins(description.settings().all(Keys.PLUGIN));
  }

  private Verdict checkTree(Optional<Path> replayed, Optional<JsonNode> stored, Monitor monitor) {
    Settings given = description.settings();
    given.forbid(
        "this option is for checking a rack protocol; name one with --topology",
        CheckKeys.OF_RACKS);
    Optional<ReplayFile> replay = stored.map(root -> ReplayFile.of(replayed.orElseThrow(), root));
    CheckPlan plan =
        CheckPlan.of(
            replay.map(file -> file.settings().overriddenBy(given)).orElse(given), catalog());
    return conclude(
        replayed,
        monitor,
        () ->
            replay
                .map(file -> plan.checker().replay(file.name(), file.order(), file.timed()))
                .orElseGet(() -> plan.checker().search(monitor)),
        report ->
            Optional.ofNullable(report.counterexample())
                .map(found -> ReplayFile.text(plan.settings(), found)));
  }

  private Verdict checkRacks(Optional<Path> replayed, Optional<JsonNode> stored, Monitor monitor) {
    Settings given = description.settings();
    Optional<RackReplayFile> replay =
        stored.map(
            root ->
                RackReplayFile.of(
                    replayed.orElseThrow(),
                    root,
                    ReplayFile.cycleStart(replayed.orElseThrow(), root)));
    RackCheckPlan plan =
        RackCheckPlan.of(
            replay.map(file -> file.settings().overriddenBy(given)).orElse(given), catalog());
    return conclude(
        replayed,
        monitor,
        () ->
            replay
                .map(file -> plan.checker().replay(file.name(), file.order()))
                .orElseGet(() -> plan.checker().search(monitor)),
        report ->
            Optional.ofNullable(report.counterexample())
                .map(found -> RackReplayFile.text(plan.settings(), found)));
  }

  /** Claims the folder before the search, and fills it afterwards. */
  private <F extends Findings> Verdict conclude(
      Optional<Path> replayed,
      Monitor monitor,
      Supplier<F> search,
      Function<F, Optional<String>> replayFile) {
    Settings given = description.settings();
    try (Outputs outputs = Outputs.of(given)) {
      CheckFolder folder = new CheckFolder(outputs, given.find(OutputKeys.OUT), replayed);
      F report = search.get();
      Verdict verdict =
          new Verdict(
              report,
              replayFile.apply(report),
              report.violatedRule().isEmpty() ? null : folder.counterexample());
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
