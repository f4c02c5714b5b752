package org.rotortree.emulator.internal.tree.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.check.Order;
import org.rotortree.emulator.internal.output.InputFiles;
import org.rotortree.emulator.internal.output.OutputFile;
import org.rotortree.emulator.internal.settings.CheckKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.tree.check.Counterexample;
import org.rotortree.emulator.internal.tree.check.Step;
import org.rotortree.internal.Failures;
import org.rotortree.internal.Names;
import org.rotortree.internal.Version;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Json;
import org.rotortree.topology.Tree;

/**
 * A counterexample as it is stored: the check's settings, and the steps. It never names code to
 * load.
 *
 * @param timed whether the links timed its steps
 */
public record ReplayFile(String name, Settings settings, Order<Step> order, boolean timed) {
  private static final int FORMAT_VERSION = 4;
  private static final int VERSION_WITH_CYCLES = 3;
  // Version 2 added these. A file that needs none of them is still written as version 1.
  private static final List<Setting<?>> ADDED =
      List.of(Keys.PARAM, Keys.SWAP_COST, CheckKeys.FAULTS);
  private static final int MOST_BYTES = 64 << 20;

  public static String text(Settings settings, Counterexample counterexample) {
    Fields stored = new Fields();
    for (Setting<?> key : CheckKeys.SUBJECT) {
      if (!ADDED.contains(key) || settings.changes(key)) {
        List<String> texts = settings.given(key).orElseThrow().texts();
        stored.with(key.name(), key.shape().isList() ? texts : texts.get(0));
      }
    }
    for (Setting<?> key : counterexample.timed() ? CheckKeys.LINKS : List.<Setting<?>>of()) {
      settings.given(key).ifPresent(given -> stored.with(key.name(), given.texts().get(0)));
    }
    Order<Step> order = counterexample.order();
    // A file has the lowest version that holds its steps.
    int version =
        counterexample.timed()
            ? FORMAT_VERSION
            : order.hasCycle() || order.steps().stream().anyMatch(Step.Overdue.class::isInstance)
                ? VERSION_WITH_CYCLES
                : ADDED.stream().noneMatch(settings::changes)
                        && order.steps().stream().allMatch(StepWords::inVersion1)
                    ? 1
                    : 2;
    Fields fields =
        new Fields()
            .with("formatVersion", version)
            .with("version", Version.CURRENT)
            .with("settings", stored)
            .withAll(counterexample.toFields());
    if (counterexample.timed()) {
      fields.with("timed", true);
    }
    if (version >= VERSION_WITH_CYCLES) {
      fields.with("cycleStart", counterexample.cycleStart());
    }
    return Json.text(fields.with("steps", order.steps().stream().map(StepWords::of).toList()))
        + "\n";
  }

  public static Path saveUnderFreeName(String text, Path folder) {
    for (int n = 1; ; n++) {
      Path file = folder.resolve("counterexample" + (n == 1 ? "" : "-" + n) + ".json");
      if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        OutputFile.save(file, new InputFiles(), false, out -> out.write(text));
        return file;
      }
      try {
        if (Files.isRegularFile(file)
            && Files.size(file) <= text.length()
            && Arrays.equals(Files.readAllBytes(file), text.getBytes(UTF_8))) {
          return file;
        }
      } catch (IOException e) {
        throw Failures.cannot("read", file, e);
      }
    }
  }

  /** Of a file that {@link #parse} has read. */
  public static ReplayFile of(Path file, JsonNode root) {
    if (root.path("formatVersion").asInt() > FORMAT_VERSION) {
      throw new BadInputException(
          "%s: this release reads replay files up to version %s; the file needs a newer rotortree"
              .formatted(file, FORMAT_VERSION));
    }
    if (root.path("formatVersion").asInt() < 1
        || !root.path("settings").isObject()
        || !root.path("steps").isArray()) {
      throw new BadInputException(
          file + ": this is not a replay file; it needs formatVersion, settings and steps");
    }
    Settings settings = Settings.NONE;
    for (Setting<?> key :
        Stream.concat(CheckKeys.SUBJECT.stream(), CheckKeys.LINKS.stream()).toList()) {
      JsonNode value = root.path("settings").path(key.name());
      if (!(ADDED.contains(key) || CheckKeys.LINKS.contains(key)) || !value.isMissingNode()) {
        List<String> texts =
            value.isArray() && key.shape().isList()
                ? value.valueStream().map(JsonNode::asText).toList()
                : List.of(value.asText());
        settings = settings.with(key, new Settings.Given(texts, file + ": " + key.name(), true));
      }
    }
    int nodes = Tree.size(settings.get(CheckKeys.DEPTH));
    List<Step> steps = new ArrayList<>();
    for (JsonNode step : root.path("steps")) {
      Step parsed = StepWords.parse(step.asText(), nodes);
      if (parsed == null) {
        throw new BadInputException(
            "%s: step %s must be an element, e1 to e%s, or %s, not %s"
                .formatted(
                    file, steps.size() + 1, nodes, StepWords.FORMS, Names.quote(step.toString())));
      }
      steps.add(parsed);
    }
    return new ReplayFile(
        file.toString(),
        settings,
        new Order<>(steps, cycleStart(file, root)),
        root.path("timed").asBoolean());
  }

  /** The index at which a stored order's cycle begins. */
  public static int cycleStart(Path file, JsonNode root) {
    JsonNode start = root.path("cycleStart");
    if (start.isNull()
        || (start.isMissingNode() && root.path("formatVersion").asInt() < VERSION_WITH_CYCLES)) {
      return Order.NO_CYCLE;
    }
    if (!start.isInt() || start.asInt() < 1 || start.asInt() > root.path("steps").size()) {
      throw new BadInputException(
          file
              + ": cycleStart must be null or the number of a step; the file is damaged, or needs a newer rotortree");
    }
    return start.asInt() - 1;
  }

  public static JsonNode parse(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(in.readNBytes(MOST_BYTES));
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          file
              + (e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr())
              + ": this is not a whole replay file: "
              + Json.reason(e),
          e);
    } catch (IOException e) {
      throw Failures.cannot("read", file, e);
    }
  }
}
