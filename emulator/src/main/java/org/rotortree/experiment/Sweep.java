package org.rotortree.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pekko.stream.javadsl.Source;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.Emulation;
import org.rotortree.emulator.Emulator;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.Option;
import org.rotortree.emulator.internal.pipeline.Pipeline;
import org.rotortree.emulator.internal.pipeline.RowStreams;
import org.rotortree.emulator.internal.settings.Description;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.Hocon;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.OutputKeys;
import org.rotortree.emulator.internal.settings.ScenarioReader;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Topic;
import org.rotortree.emulator.internal.settings.Values;
import org.rotortree.emulator.internal.sweep.SweepFile;
import org.rotortree.emulator.internal.sweep.SweepGrid;
import org.rotortree.emulator.internal.sweep.SweepRunner;
import org.rotortree.topology.Algorithm;

/**
 * A grid of runs on all cores, as {@code rotortree sweep} runs it. Run again on the same folder, it
 * does only what is missing. It knows its inputs by their content, but an algorithm or protocol
 * object only by its name, so {@link #overwrite} after changing one.
 *
 * <pre>{@code
 * Sweep.of(emulation).axis("zipf", 1.0, 1.5).repetitions(5).into(Path.of("results")).run(emulator);
 * }</pre>
 */
public final class Sweep extends Experiment<Sweep> {
  private static final List<Topic> TOPICS =
      Topic.join(
          Description.TOPICS,
          new Topic("Fabrics (any of these makes it a sweep of fabrics)", FabricKeys.OWN),
          Topic.of(
              "Sweep",
              SweepGrid.REPETITIONS,
              SweepGrid.BASELINE,
              OutputKeys.JSON,
              OutputKeys.OUT,
              OutputKeys.OVERWRITE));
  private static final List<Setting<?>> KEYS = Topic.settingsOf(TOPICS);

  private final SweepGrid grid;
  // For its catalog and its traffic. The settings are the grid's.
  private final Description objects;

  private Sweep(SweepGrid grid, Description objects) {
    this.grid = grid;
    this.objects = objects;
  }

  /** A sweep with no axis yet, whose folder is {@code sweep-results} unless it is given one. */
  public static Sweep of(Emulation emulation) {
    Description description = descriptionOf(emulation);
    return new Sweep(
        new SweepGrid("sweep", description.settings(), List.of(), Settings.NONE), description);
  }

  /** The same for a fabric. Its topologies, if it names several, are an axis. */
  public static Sweep of(Fabric fabric) {
    Settings settings =
        fabric.settings().has(FabricKeys.TOPOLOGY)
            ? fabric.settings()
            : fabric.settings().withDefaults(FabricKeys.ROUTING);
    return new Sweep(new SweepGrid("sweep", settings, List.of(), Settings.NONE), fabric.description)
        .withTopologies(settings);
  }

  /** Several topologies in one setting can only mean an axis. */
  private Sweep withTopologies(Settings given) {
    List<String> names = Values.items(given.all(FabricKeys.TOPOLOGY));
    return names.size() > 1 ? axis(FabricKeys.TOPOLOGY.name(), names.toArray()) : this;
  }

  /** Reads a sweep file: a scenario in which a list is an axis. */
  public static Sweep load(Path file) {
    return read(file, Hocon.read(file));
  }

  /** Reads a text as if it were this file, which gives the sweep its name and starts its paths. */
  public static Sweep parse(String text, Path file) {
    return read(file, Hocon.parse(text, file));
  }

  private static Sweep read(Path file, Hocon.Parsed parsed) {
    SweepGrid grid = SweepFile.read(file, parsed, KEYS);
    return new Sweep(grid, Description.DEFAULTS).withTopologies(grid.fixed());
  }

  /** Every setting that {@link #set} takes. */
  public static List<Option> options() {
    return Topic.optionsOf(TOPICS);
  }

  /** The value holds at every point, and takes the place of its key's axis. */
  @Override
  public Sweep set(String key, Object value) {
    Settings one = Settings.of(key, value, KEYS);
    Settings overrides = grid.overrides().overriddenBy(one);
    return new Sweep(new SweepGrid(grid.name(), grid.fixed(), grid.axes(), overrides), objects)
        .withTopologies(one);
  }

  @Override
  Settings settings() {
    return grid.settings();
  }

  /**
   * Adds an axis, or replaces the one of this key. The last one added varies fastest. A parameter's
   * key is {@code param.NAME}.
   */
  public Sweep axis(String key, Object... values) {
    List<SweepGrid.Point> points =
        Stream.of(values)
            .map(
                value ->
                    new SweepGrid.Point(
                        Map.of(key, shown(value)), Settings.of(key, value, SweepGrid.SWEPT)))
            .toList();
    List<SweepGrid.Axis> axes = new ArrayList<>(grid.axes());
    axes.removeIf(axis -> key.equals(axis.key()));
    axes.add(new SweepGrid.Axis(key, key, points.size(), points::get));
    // As a flag does, an axis drops what only refined a scenario's choice.
    Settings fixed = ScenarioReader.override(grid.fixed(), points.get(0).settings());
    List<Setting<?>> replaced =
        SweepGrid.SWEPT.stream().filter(setting -> setting.name().equals(key)).toList();
    Settings overrides = grid.overrides().without(replaced);
    return new Sweep(new SweepGrid(grid.name(), fixed, axes, overrides), objects);
  }

  private static String shown(Object value) {
    return value instanceof Collection<?> many
        ? many.stream().map(Settings::textOf).collect(Collectors.joining(" "))
        : Settings.textOf(value);
  }

  /** Adds an axis of algorithms, built in or your own. */
  public Sweep algorithms(Algorithm... algorithms) {
    Description known = objects;
    for (Algorithm algorithm : algorithms) {
      known = known.with(algorithm);
    }
    return new Sweep(grid, known)
        .axis(Keys.ALGORITHM.name(), Stream.of(algorithms).map(Algorithm::id).toArray());
  }

  /** How often to run each point, each time with another seed. */
  public Sweep repetitions(int times) {
    return set(SweepGrid.REPETITIONS.name(), times);
  }

  /** Gives ratios to the points that have this value on this axis. */
  public Sweep baseline(String key, Object value) {
    return set(SweepGrid.BASELINE.name(), key + "=" + shown(value));
  }

  /** The number of runs. They are numbered from 0, with a point's repetitions side by side. */
  public int runs() {
    return grid.runs();
  }

  /** One run's value on each axis. */
  public Map<String, String> place(int run) {
    return grid.point(Objects.checkIndex(run, runs()) / grid.repetitions()).place();
  }

  /** One run's place and seed, in words. */
  public String describe(int run) {
    return grid.describe(Objects.checkIndex(run, runs()));
  }

  /** One run, to be repeated alone. */
  public Emulation emulation(int run) {
    return emulationOf(
        objects.with(grid.run(Objects.checkIndex(run, runs())).only(Description.KEYS)));
  }

  /** One run of a sweep of fabrics, to be repeated alone. */
  public Fabric fabric(int run) {
    return new Fabric(
        objects.with(
            grid.run(Objects.checkIndex(run, runs())).only(FabricKeys.ALL).withSpareParameters()));
  }

  /** Checks every point, runs what the folder lacks, and writes its tables and its report. */
  public SweepResult run(Emulator emulator) {
    return run(emulator, Monitor.NONE);
  }

  /** The same, with a monitor that gets notes and progress, and can stop it. */
  public SweepResult run(Emulator emulator, Monitor monitor) {
    return run(emulator, monitor, null);
  }

  /**
   * The same as a stream: the rows that the folder holds, then each new one as its run ends. A slow
   * consumer slows the sweep, and cancelling stops it where it can carry on.
   */
  public Source<SweepRow, CompletionStage<SweepResult>> stream(Emulator emulator) {
    return RowStreams.of(
        (RowStreams.Outlet<SweepRow> rows) ->
            run(emulator, rows, (place, row) -> rows.put(new SweepRow(place, row))));
  }

  private SweepResult run(
      Emulator emulator, Monitor monitor, SweepRunner.@Nullable RowListener listener) {
    SweepRunner.Outcome outcome =
        Pipeline.run(
            objects.with(settings()),
            KEYS,
            enginesOf(emulator),
            monitor,
            context -> new SweepRunner(context, grid, listener));
    return new SweepResult(outcome.tables(), outcome.folder(), outcome.failure());
  }
}
