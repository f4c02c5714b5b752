package org.rotortree.emulator.internal.output;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.ScenarioReader;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.internal.Version;
import org.rotortree.metrics.internal.fabric.FabricFacts;

/**
 * Settings as the lines of a scenario file. Only how they name files depends on where that goes.
 */
public final class ScenarioText {
  static final String HEADING = "# To repeat this: rotortree ";
  private static final long MOST_BYTES = 4 << 20;
  private static final Pattern SETTING =
      Pattern.compile("([\\w-]+ *= *(\"(\\\\.|[^\"\\\\]++)*+\"|[^\"#$/]|/(?!/))*+)?");

  private final Map<Setting<?>, List<String>> lines = new LinkedHashMap<>();

  public ScenarioText(Settings settings, List<Setting<?>> known) {
    known.forEach(key -> settings.given(key).ifPresent(given -> lines.put(key, given.texts())));
  }

  /** Whether writing the file anew would lose nothing: no comment, include or substitution. */
  static boolean wrote(Path file) {
    try {
      List<String> lines =
          Files.isRegularFile(file) && Files.size(file) <= MOST_BYTES
              ? Files.readAllLines(file)
              : List.of();
      return !lines.isEmpty()
          && lines.get(0).startsWith(HEADING)
          && lines.stream().skip(1).allMatch(SETTING.asMatchPredicate());
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** The text of a file in this folder, where these settings name other files than they did. */
  public String in(Path folder, Map<Setting<?>, Path> moved) {
    StringBuilder text = new StringBuilder();
    text.append(ScenarioReader.FORMAT_KEY + " = " + ScenarioReader.FORMAT_VERSION + "\n");
    text.append(
        ScenarioReader.VERSION_KEY + " = " + ConfigUtil.quoteString(Version.CURRENT) + "\n");
    if (lines.containsKey(FabricKeys.TOPOLOGY)) {
      text.append(ScenarioReader.MODEL_KEY + " = " + FabricFacts.MODEL + "\n");
    }
    text.append('\n');
    lines.forEach(
        (key, texts) -> {
          Path file = moved.get(key);
          text.append(
              key.name()
                  + " = "
                  + render(key, file == null ? texts : List.of(file.toString()), folder)
                  + "\n");
        });
    return text.toString();
  }

  private static String render(Setting<?> setting, List<String> texts, Path folder) {
    String values =
        texts.stream()
            .map(
                text ->
                    ScenarioReader.namesFile(setting, text)
                        ? ConfigUtil.quoteString(locate(text, folder))
                        : text.matches("(0|[1-9]\\d{0,17})(\\.\\d+)?|true|false")
                            ? text
                            : ConfigUtil.quoteString(text))
            .collect(Collectors.joining(", "));
    return setting.shape().isList() ? "[" + values + "]" : values;
  }

  /** A file inside the folder moves with it; any other is named absolutely. */
  private static String locate(String name, Path folder) {
    Path file = Path.of(name).toAbsolutePath();
    return file.getParent() != null && InputFiles.same(folder.toAbsolutePath(), file.getParent())
        ? "./" + file.getFileName()
        : file.toString();
  }
}
