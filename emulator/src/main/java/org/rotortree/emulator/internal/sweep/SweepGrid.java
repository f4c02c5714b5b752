package org.rotortree.emulator.internal.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.settings.ComparisonKeys;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.ScenarioReader;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Values;
import org.rotortree.internal.Names;
import org.rotortree.internal.Seeds;

/**
 * A grid of runs: every combination of its axes' values, times the repetitions. A point is made
 * when it is asked for, as a large grid of them would fill a small heap.
 *
 * @param overrides what was set over the grid. Each takes the place of its key, and so of its axis
 */
public record SweepGrid(String name, Settings fixed, List<Axis> axes, Settings overrides) {
  public static final Setting<Integer> REPETITIONS =
      Setting.value(
          "repetitions",
          "N",
          "1",
          Values.count(1, 100_000),
          "How often to run each point, each time with another seed.");

  public static final Setting<String> BASELINE =
      Setting.list(
          "baseline",
          "VALUE",
          text -> text,
          "Give each point's figures as ratios to those of this value of an axis, as in expander or routing=hybrid.");

  /** Every setting of a tree or of a fabric. Each can be an axis. */
  public static final List<Setting<?>> SWEPT =
      Stream.concat(Keys.ALL.stream(), FabricKeys.OWN.stream()).toList();

  private static final int MOST_RUNS = 200_000;

  /** Settings, and how tables show those that vary. */
  public record Point(Map<String, String> place, Settings settings) {
    static final Point EMPTY = new Point(Map.of(), Settings.NONE);

    Point and(Point other) {
      Map<String, String> both = new LinkedHashMap<>(place);
      both.putAll(other.place);
      return new Point(both, settings.overriddenBy(other.settings));
    }
  }

  /**
   * The values along one axis.
   *
   * @param key null if each value sets several keys
   * @param origin where it was given, as a message names it
   */
  public record Axis(@Nullable String key, String origin, int size, IntFunction<Point> values) {
    /** Refuses an axis without values. */
    public Axis {
      if (size == 0) {
        throw new BadInputException(origin + ": the list is empty");
      }
    }

    Stream<Point> points() {
      return IntStream.range(0, size).mapToObj(values);
    }
  }

  private List<Axis> varying() {
    return axes.stream().filter(axis -> axis.key() == null || !overrides.sets(axis.key())).toList();
  }

  /** Whether it names any setting that only a fabric has. */
  boolean isOfFabrics() {
    Stream<Settings> ofAxes = axes.stream().flatMap(Axis::points).map(Point::settings);
    return Stream.concat(Stream.of(settings()), ofAxes)
        .anyMatch(some -> FabricKeys.OWN.stream().anyMatch(some::has));
  }

  /** For each axis, the keys that it sets. */
  List<List<String>> dimensions() {
    return varying().stream()
        .map(axis -> axis.points().flatMap(point -> point.place().keySet().stream()))
        .map(keys -> keys.distinct().filter(key -> !overrides.sets(key)).toList())
        .toList();
  }

  /** What all points share. */
  public Settings settings() {
    return fixed.overriddenBy(overrides);
  }

  /** The settings that all points share and that can affect results, with files by their names. */
  String describeFixed() {
    Settings shared =
        settings().without(List.of(Keys.THREADS, Keys.STALL_TIMEOUT, FabricKeys.PARTITIONS));
    List<String> words = new ArrayList<>();
    for (Setting<?> key : SWEPT) {
      for (String text : shared.given(key).map(Settings.Given::texts).orElse(List.of())) {
        words.add(
            key.name()
                + " = "
                + (ScenarioReader.namesFile(key, text) ? Path.of(text).getFileName() : text));
      }
    }
    return Names.printable(String.join(", ", words));
  }

  public int repetitions() {
    return settings().get(REPETITIONS);
  }

  /** The number of points. It refuses a grid that is too large. */
  public int size() {
    long size = 1;
    for (Axis axis : varying()) {
      size *= axis.size();
      if (size > MOST_RUNS) {
        throw new BadInputException(
            axis.origin() + ": a sweep may have " + MOST_RUNS + " runs at most");
      }
    }
    if (size * repetitions() > MOST_RUNS) {
      throw settings().refuse(REPETITIONS, "a sweep may have " + MOST_RUNS + " runs at most");
    }
    return (int) size;
  }

  public int runs() {
    return size() * repetitions();
  }

  /** The last axis varies fastest. */
  public Point point(int index) {
    Point point = Point.EMPTY;
    int stride = size();
    for (Axis axis : varying()) {
      stride /= axis.size();
      point = point.and(axis.values().apply(index / stride % axis.size()));
    }
    Map<String, String> place = new LinkedHashMap<>(point.place());
    place.keySet().removeIf(overrides::sets);
    return new Point(
        place, ScenarioReader.override(fixed.overriddenBy(point.settings()), overrides));
  }

  /**
   * The seed depends on the repetition alone, so algorithms at one point share traffic and
   * placement.
   */
  public Settings run(int run) {
    Settings point = point(run / repetitions()).settings();
    if (point.get(ComparisonKeys.EQUAL_COST) && !point.has(ComparisonKeys.COST_OF)) {
      // A point has one topology, so the first is that of the first point.
      point = point.withAll(ComparisonKeys.COST_OF, point(0).settings().all(FabricKeys.TOPOLOGY));
    }
    int repetition = run % repetitions();
    return repetition == 0
        ? point
        : point.with(
            Keys.SEED, Seeds.child(point.get(Keys.SEED), "repetition " + repetition) >>> 24);
  }

  public String describe(int run) {
    return Stream.concat(
            point(run / repetitions()).place().entrySet().stream()
                .map(on -> on.getKey() + " " + Names.printable(on.getValue())),
            Stream.of("seed " + run(run).get(Keys.SEED)))
        .collect(Collectors.joining(", "));
  }
}
