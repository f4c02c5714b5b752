package org.rotortree.emulator.internal.fabric.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.check.Order;
import org.rotortree.emulator.internal.fabric.check.RackCounterexample;
import org.rotortree.emulator.internal.settings.CheckKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.internal.Version;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Json;

/**
 * A rack protocol's counterexample as it is stored: the check's settings, and the steps. It never
 * names code to load.
 */
public record RackReplayFile(String name, Settings settings, Order<String> order) {
  // Versions 1 to 4 are those of trees, so a release that knows only trees asks for a newer one.
  private static final int FORMAT_VERSION = 5;
  private static final List<Setting<?>> STORED =
      Stream.of(
              CheckKeys.OF_RACKS,
              List.<Setting<?>>of(Keys.PARAM, CheckKeys.FAULTS, Keys.SEED),
              CheckKeys.LINKS)
          .flatMap(List::stream)
          .toList();

  /** Whether a replay file is one of these. */
  public static boolean holdsRacks(JsonNode root) {
    return root.path("settings").has(CheckKeys.TOPOLOGY.name());
  }

  public static String text(Settings settings, RackCounterexample counterexample) {
    Fields stored = new Fields();
    STORED.forEach(
        key ->
            settings
                .given(key)
                .ifPresent(
                    given ->
                        stored.with(
                            key.name(),
                            key.shape().isList() ? given.texts() : given.texts().get(0))));
    return Json.text(
            new Fields()
                .with("formatVersion", FORMAT_VERSION)
                .with("version", Version.CURRENT)
                .with("settings", stored)
                .withAll(counterexample.toFields())
                .with("steps", counterexample.order().steps()))
        + "\n";
  }

  public static RackReplayFile of(Path file, JsonNode root, int cycleStart) {
    if (root.path("formatVersion").asInt() > FORMAT_VERSION) {
      throw new BadInputException(
          "%s: this release reads replay files up to version %s; the file needs a newer rotortree"
              .formatted(file, FORMAT_VERSION));
    }
    if (root.path("formatVersion").asInt() < FORMAT_VERSION || !root.path("steps").isArray()) {
      throw new BadInputException(
          file + ": this is not a replay file; it needs formatVersion, settings and steps");
    }
    Settings settings = Settings.NONE;
    for (Setting<?> key : STORED) {
      JsonNode value = root.path("settings").path(key.name());
      if (!value.isMissingNode()) {
        List<String> texts =
            value.isArray() && key.shape().isList() ? textsOf(value) : List.of(value.asText());
        settings = settings.with(key, new Settings.Given(texts, file + ": " + key.name(), true));
      }
    }
    return new RackReplayFile(
        file.toString(), settings, new Order<>(textsOf(root.path("steps")), cycleStart));
  }

  private static List<String> textsOf(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }
}
