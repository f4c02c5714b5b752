package org.rotortree.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rotortree.emulator.Emulation;
import org.rotortree.emulator.Emulator;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.Option;
import org.rotortree.emulator.internal.pipeline.Pipeline;
import org.rotortree.emulator.internal.settings.Description;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.OutputKeys;
import org.rotortree.emulator.internal.settings.ScenarioReader;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Topic;
import org.rotortree.emulator.internal.tree.output.TreeComparison;
import org.rotortree.topology.Algorithm;

/**
 * Algorithms on the same traffic and starting placement, as {@code rotortree compare} runs them.
 */
public final class Comparison extends Experiment<Comparison> {
  static final Setting<String> ALGORITHMS =
      Setting.list(
          "algorithms",
          "NAMES",
          text -> text,
          "The algorithms to compare, with commas between (default: all that the protocol can run).");
  private static final List<Topic> TOPICS =
      Topic.join(
          Description.TOPICS,
          Topic.of(
              "Comparison", ALGORITHMS, OutputKeys.JSON, OutputKeys.OUT, OutputKeys.OVERWRITE));
  private static final List<Setting<?>> KEYS = Topic.settingsOf(TOPICS);

  private final Description description;

  private Comparison(Description description) {
    this.description = description;
  }

  /** Compares every algorithm that the protocol can run, whichever the emulation names. */
  public static Comparison of(Emulation emulation) {
    return new Comparison(descriptionOf(emulation));
  }

  /** Reads a scenario file or a folder of results, with any keys that say where results go. */
  public static Comparison load(Path scenario) {
    return new Comparison(Description.DEFAULTS.with(ScenarioReader.read(scenario, KEYS)));
  }

  /** Every setting that {@link #set} takes. */
  public static List<Option> options() {
    return Topic.optionsOf(TOPICS);
  }

  /** Here the key {@code algorithm} means the same as {@code algorithms}. */
  @Override
  public Comparison set(String key, Object value) {
    Description changed = description.set(key, value, KEYS);
    Optional<Settings.Given> alone = Settings.of(key, value, KEYS).given(Keys.ALGORITHM);
    return new Comparison(
        alone
            .map(given -> changed.with(changed.settings().with(ALGORITHMS, given)))
            .orElse(changed));
  }

  @Override
  Settings settings() {
    return description.settings();
  }

  /** Compares only these, built in or your own, in this order. */
  public Comparison algorithms(Algorithm... algorithms) {
    Description known = description;
    for (Algorithm algorithm : algorithms) {
      known = known.with(algorithm);
    }
    return new Comparison(known)
        .set(ALGORITHMS.name(), Stream.of(algorithms).map(Algorithm::id).toList());
  }

  /** Runs them one after another. One that fails is in the result, which says why. */
  public ComparisonResult run(Emulator emulator) {
    return run(emulator, Monitor.NONE);
  }

  /** The same, with a monitor that gets notes and progress, and can stop it. */
  public ComparisonResult run(Emulator emulator, Monitor monitor) {
    return new ComparisonResult(
        Pipeline.run(
            description,
            KEYS,
            enginesOf(emulator),
            monitor,
            context -> new TreeComparison(context, ALGORITHMS)));
  }
}
