package org.rotortree.emulator.internal.settings;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.generate.Arrivals;

/** Reads scenario files into settings. */
public final class ScenarioReader {
  public static final int FORMAT_VERSION = 1;
  public static final String FORMAT_KEY = "format-version";
  public static final String VERSION_KEY = "version";

  /** The scenario file and all that it includes. Users do not set this. */
  public static final Setting<Path> FILES = Setting.paths("scenario files", "FILE", "");

  /** The key under which a fabric's folder says which model made its figures. */
  public static final String MODEL_KEY = "model-version";

  /** The folder's scenario, if an earlier model made its figures. Users do not set this. */
  public static final Setting<String> EARLIER_MODEL =
      Setting.list("earlier model", "FILE", text -> text, "");

  private ScenarioReader() {}

  /** Reads a scenario, or a run folder's. */
  public static Settings read(Path named, List<Setting<?>> known) {
    Path file = Files.isDirectory(named) ? named.resolve("scenario.conf") : named;
    Hocon.Parsed parsed = Hocon.read(file);
    Settings settings = noting(parsed, settings(withoutVersions(parsed.keys(), file), known));
    if (parsed.keys().containsKey(VERSION_KEY)
        && settings.has(FabricKeys.TOPOLOGY)
        && !parsed.keys().containsKey(MODEL_KEY)) {
      settings = settings.withAll(EARLIER_MODEL, List.of(file.toString()));
    }
    if (parsed.keys().containsKey(VERSION_KEY)) {
      settings = EagerPushDowns.keptIn(settings, file.toString());
    }
    // A folder's scenario that does not name the order is from before rows were sorted.
    boolean unsorted =
        parsed.keys().containsKey(VERSION_KEY)
            && settings.has(TraceKeys.SHA256)
            && settings.find(Keys.ARRIVALS).equals(Optional.of(Arrivals.TRACE))
            && !settings.has(Keys.ROW_ORDER);
    // A fabric's that does not name its endpoints is from before any format's were racks.
    if (parsed.keys().containsKey(VERSION_KEY)
        && settings.has(TraceKeys.SHA256)
        && settings.has(FabricKeys.RACKS)
        && !settings.has(FabricKeys.ENDPOINTS)) {
      return settings.with(
          FabricKeys.ENDPOINTS, new Settings.Given(List.of("hosts"), file.toString(), true));
    }
    return unsorted
        ? settings.with(Keys.ROW_ORDER, new Settings.Given(List.of("file"), file.toString(), true))
        : settings;
  }

  /** A choice also replaces the settings that only refined a file's choice. */
  public static Settings override(Settings base, Settings over) {
    List<Setting<?>> replaced = new ArrayList<>();
    if (over.has(Keys.LINK)) {
      replaced.addAll(LinkProfiles.parts());
    }
    if (over.has(FlowKeys.FLOWS) || over.has(Keys.REQUESTS)) {
      replaced.addAll(List.of(FlowKeys.FLOWS, Keys.REQUESTS));
    }
    if (over.has(FlowKeys.LOAD) || over.has(Keys.ARRIVAL_RATE)) {
      replaced.addAll(List.of(FlowKeys.LOAD, Keys.ARRIVAL_RATE));
    }
    if (over.has(FlowKeys.SIZES) || over.has(Keys.PAYLOAD)) {
      replaced.addAll(List.of(FlowKeys.SIZES, Keys.PAYLOAD));
    }
    if (base.has(FlowKeys.SIZES) && (over.has(FlowKeys.SIZES) || over.has(Keys.PAYLOAD))) {
      replaced.addAll(List.of(FlowKeys.SIZE_UNIT, FlowKeys.SIZES_BETWEEN));
    }
    if (over.has(Keys.TRACE) || over.has(Keys.ARRIVALS)) {
      replaced.add(Keys.ROW_ORDER);
    }
    if (over.has(Keys.TRACE)) {
      replaced.addAll(
          List.of(TraceKeys.SHA256, Keys.ZIPF, Keys.REPEAT, Keys.SEQUENCE, Keys.ADVERSARY));
    }
    if (over.has(Keys.TRACE) || over.has(FabricKeys.PATTERN)) {
      replaced.addAll(List.of(Keys.TRACE, TraceKeys.SHA256, FabricKeys.PATTERN));
    }
    if (over.has(FabricKeys.PATTERN) && base.has(Keys.TRACE)) {
      replaced.addAll(FabricKeys.OF_A_TRACE);
    }
    if (over.has(FabricKeys.GRAPH) || over.has(FabricKeys.SCHEDULE)) {
      replaced.addAll(List.of(FabricKeys.RACKS, FabricKeys.PORTS, FabricKeys.HOSTLESS));
    }
    if (over.has(Keys.PROTOCOL)
        && !Names.plain(over.get(Keys.PROTOCOL)).equals(Names.plain(base.get(Keys.PROTOCOL)))
        && base.isStored(Keys.PROTOCOL)) {
      replaced.add(Keys.WINDOW);
    }
    replaced.removeIf(setting -> !base.isStored(setting));
    boolean rechosen =
        Stream.of(
                    Keys.ALGORITHM,
                    Keys.PROTOCOL,
                    FabricKeys.TOPOLOGY,
                    FabricKeys.PATTERN,
                    FabricKeys.TRANSPORT,
                    FabricKeys.ROUTING)
                .anyMatch(over::has)
            || (over.has(Keys.TRACE) && base.has(FabricKeys.PATTERN));
    return (rechosen && base.isStored(Keys.PARAM) ? base.withSpareParameters() : base)
        .without(replaced)
        .overriddenBy(over);
  }

  /** Adds the files that were read, so that no output replaces one. */
  public static Settings noting(Hocon.Parsed parsed, Settings settings) {
    return settings.withAll(FILES, parsed.files().stream().map(Path::toString).toList());
  }

  /** The file's keys, without those that say which release wrote it. */
  public static ConfigObject withoutVersions(ConfigObject root, Path file) {
    if (root.isEmpty()) {
      throw new BadInputException(file + ": the file holds no settings");
    }
    ConfigValue format = root.get(FORMAT_KEY);
    if (format != null
        && !String.valueOf(format.unwrapped()).equals(Integer.toString(FORMAT_VERSION))) {
      throw new BadInputException(
          "%s: this release reads %s %s; the file needs a newer rotortree"
              .formatted(Origins.of(format), FORMAT_KEY, FORMAT_VERSION));
    }
    return root.withoutKey(FORMAT_KEY).withoutKey(VERSION_KEY).withoutKey(MODEL_KEY);
  }

  public static Settings settings(ConfigObject keys, List<Setting<?>> known) {
    Settings settings = Settings.NONE;
    for (Map.Entry<String, ConfigValue> entry : inOrder(keys)) {
      Setting<?> setting = setting(entry, known);
      if (entry.getValue().valueType() != ConfigValueType.NULL) {
        settings = settings.with(setting, given(setting, entry.getValue()));
      }
    }
    return settings;
  }

  /** As they stand in the file. */
  public static List<Map.Entry<String, ConfigValue>> inOrder(ConfigObject keys) {
    return keys.entrySet().stream()
        .sorted(
            Comparator.<Map.Entry<String, ConfigValue>>comparingInt(
                    entry -> Origins.lineOf(entry.getValue()))
                .thenComparing(Map.Entry::getKey))
        .toList();
  }

  public static Setting<?> setting(Map.Entry<String, ConfigValue> entry, List<Setting<?>> known) {
    try {
      return Keys.named(entry.getKey(), known);
    } catch (BadInputException e) {
      throw new BadInputException(Origins.of(entry.getValue()) + ": " + e.getMessage(), e);
    }
  }

  public static Settings.Given given(Setting<?> setting, ConfigValue value) {
    String origin = Origins.of(value) + ": " + setting.name();
    if (setting.equals(Keys.PARAM) && value instanceof ConfigObject byName) {
      return new Settings.Given(
          inOrder(byName).stream()
              .map(one -> one.getKey() + "=" + scalar(setting, one.getValue(), origin))
              .toList(),
          origin,
          true);
    }
    List<ConfigValue> values =
        value instanceof ConfigList list && setting.shape().isList() ? list : List.of(value);
    List<String> texts = new ArrayList<>();
    for (ConfigValue one : values) {
      String text = scalar(setting, one, origin);
      texts.add(namesFile(setting, text) ? locate(setting, one, text) : text);
    }
    return new Settings.Given(texts, origin, true);
  }

  public static boolean namesFile(Setting<?> setting, String text) {
    return switch (setting.shape()) {
      case PATH, PATH_LIST -> !text.equals("-") && !text.isEmpty();
      case VALUE, SWITCH, LIST -> setting.equals(Keys.PLACEMENT) && !Keys.namesPlacementRule(text);
    };
  }

  /** A relative name starts at the file that wrote it. */
  private static String locate(Setting<?> setting, ConfigValue value, String name) {
    File asTyped = new File(name);
    File beside =
        asTyped.isAbsolute()
            ? asTyped
            : new File(new File(Origins.fileOf(value)).getParentFile(), name);
    if (Origins.fromEnvironment(value)) {
      // No file wrote it, and a shell's names start at the working folder.
      return asTyped.exists() || !beside.exists() ? name : beside.getPath();
    }
    if (Hocon.looksEscaped(name) && !beside.exists()) {
      throw new BadInputException(
          Origins.of(value)
              + ": "
              + setting.name()
              + ": there is no "
              + Names.quote(name)
              + "; "
              + Hocon.BACKSLASH_ADVICE);
    }
    boolean rule =
        setting.equals(Keys.PLACEMENT)
            && !beside.exists()
            && Keys.namesPlacementRule(Names.plain(name));
    return rule ? Names.plain(name) : beside.getPath();
  }

  private static String scalar(Setting<?> setting, ConfigValue value, String origin) {
    if (value instanceof ConfigList
        || value instanceof ConfigObject
        || value.valueType() == ConfigValueType.NULL) {
      throw new BadInputException(
          origin
              + ": expected a single value, as in "
              + setting.name()
              + " = "
              + Objects.requireNonNullElse(setting.fallback(), setting.label()));
    }
    return value.atKey("value").getString("value");
  }
}
