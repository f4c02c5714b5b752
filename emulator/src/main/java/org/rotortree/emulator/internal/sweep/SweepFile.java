package org.rotortree.emulator.internal.sweep;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.Hocon;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Origins;
import org.rotortree.emulator.internal.settings.ScenarioReader;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;

/** Reads a sweep file: a scenario in which a list is an axis. */
public final class SweepFile {
  private static final String CASES = "cases";

  private SweepFile() {}

  public static SweepGrid read(Path file, Hocon.Parsed parsed, List<Setting<?>> known) {
    ConfigObject keys = ScenarioReader.withoutVersions(parsed.keys(), file);
    Settings fixed = ScenarioReader.noting(parsed, Settings.NONE);
    List<SweepGrid.Axis> axes = new ArrayList<>();
    for (Map.Entry<String, ConfigValue> entry : ScenarioReader.inOrder(keys)) {
      if (entry.getKey().equals(Keys.PARAM.name())
          && entry.getValue() instanceof ConfigObject byName) {
        fixed = fixed.overriddenBy(parameters(byName, axes));
        continue;
      }
      SweepGrid.Axis axis =
          entry.getKey().equals(CASES) ? cases(entry.getValue()) : axis(entry, known);
      if (axis == null) {
        fixed =
            fixed.overriddenBy(ScenarioReader.settings(keys.withOnlyKey(entry.getKey()), known));
      } else {
        axes.add(axis);
      }
    }
    return new SweepGrid(
        String.valueOf(file.getFileName()).replaceFirst("\\.conf$", ""),
        fixed,
        axes,
        Settings.NONE);
  }

  /** Adds an axis for each parameter with a list, and returns the others. */
  private static Settings parameters(ConfigObject byName, List<SweepGrid.Axis> axes) {
    Settings fixed = Settings.NONE;
    for (Map.Entry<String, ConfigValue> entry : ScenarioReader.inOrder(byName)) {
      String key = Keys.PARAM.name() + "." + entry.getKey();
      Function<ConfigValue, Settings> alone =
          value ->
              Settings.NONE.with(
                  Keys.PARAM,
                  ScenarioReader.given(
                      Keys.PARAM,
                      byName
                          .withOnlyKey(entry.getKey())
                          .withValue(entry.getKey(), value)
                          .withOrigin(value.origin())));
      if (entry.getValue() instanceof ConfigList values) {
        axes.add(
            new SweepGrid.Axis(
                key,
                Origins.of(values) + ": " + key,
                values.size(),
                index -> {
                  Settings one = alone.apply(values.get(index));
                  return new SweepGrid.Point(
                      Map.of(key, String.join(" ", one.parameters().values())), one);
                }));
      } else {
        fixed = fixed.overriddenBy(alone.apply(entry.getValue()));
      }
    }
    return fixed;
  }

  /** Several values of one parameter can only mean an axis. */
  private static boolean repeatsAParameter(Setting<?> setting, ConfigList values) {
    return setting.equals(Keys.PARAM)
        && Settings.NONE.with(setting, ScenarioReader.given(setting, values)).parameters().size()
            == 1
        && values.size() > 1;
  }

  private static SweepGrid.Axis cases(ConfigValue value) {
    if (!(value instanceof ConfigList cases)
        || !cases.stream().allMatch(ConfigObject.class::isInstance)) {
      throw new BadInputException(
          Origins.of(value)
              + ": cases must be a list of objects, as in [{protocol = serial}, {protocol = pipelined}]");
    }
    return new SweepGrid.Axis(
        null,
        Origins.of(value) + ": " + CASES,
        cases.size(),
        index ->
            ScenarioReader.inOrder((ConfigObject) cases.get(index)).stream()
                .map(part -> value(ScenarioReader.setting(part, SweepGrid.SWEPT), part.getValue()))
                .reduce(SweepGrid.Point.EMPTY, SweepGrid.Point::and));
  }

  /** Null for a key with one value. */
  private static SweepGrid.@Nullable Axis axis(
      Map.Entry<String, ConfigValue> entry, List<Setting<?>> known) {
    Setting<?> setting = ScenarioReader.setting(entry, known);
    if (!SweepGrid.SWEPT.contains(setting)
        || !(entry.getValue() instanceof ConfigList values)
        || (setting.shape().isList()
            && !List.of(FabricKeys.TOPOLOGY, FabricKeys.TRANSPORT).contains(setting)
            && values.stream()
                .noneMatch(item -> item instanceof ConfigList || item instanceof ConfigObject)
            && !repeatsAParameter(setting, values))) {
      return null;
    }
    return new SweepGrid.Axis(
        setting.name(),
        Origins.of(values) + ": " + entry.getKey(),
        values.size(),
        index -> value(setting, values.get(index)));
  }

  private static SweepGrid.Point value(Setting<?> setting, ConfigValue value) {
    if (value.valueType() == ConfigValueType.NULL) {
      return new SweepGrid.Point(Map.of(setting.name(), ""), Settings.NONE);
    }
    Settings.Given given = ScenarioReader.given(setting, value);
    String shown =
        value instanceof ConfigList || value instanceof ConfigObject
            ? String.join(" ", given.texts())
            : value.atKey("value").getString("value");
    return new SweepGrid.Point(Map.of(setting.name(), shown), Settings.NONE.with(setting, given));
  }
}
