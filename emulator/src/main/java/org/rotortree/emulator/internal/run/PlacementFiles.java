package org.rotortree.emulator.internal.run;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.engine.Placement;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.internal.Failures;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.LabelList;

/** Reads {@code --placement}: a rule's name, or else a file. */
public final class PlacementFiles {
  private static final List<String> RULES =
      Arrays.stream(Placement.Rule.values()).map(Names::of).toList();

  private PlacementFiles() {}

  public static boolean namesRule(String text) {
    return RULES.contains(text);
  }

  public static Placement of(Settings settings) {
    String text = settings.get(Keys.PLACEMENT);
    if (namesRule(text)) {
      return Names.find("placement", text, Placement.Rule.values());
    }
    File file = new File(text);
    if (!file.exists()) {
      throw settings.refuse(
          Keys.PLACEMENT,
          Names.printable(text)
              + " is neither a file nor one of "
              + String.join(", ", RULES)
              + "."
              + Names.suggestion(file.getName(), RULES));
    }
    return read(file.toPath());
  }

  private static Placement read(Path file) {
    Map<String, Long> lineOf = new LinkedHashMap<>();
    try (InputStream in = Files.newInputStream(file)) {
      LabelList.read(
          file.toString(),
          in,
          (label, line) -> {
            Long earlier = lineOf.putIfAbsent(label, line);
            if (earlier != null) {
              throw new BadInputException(
                  file
                      + ":"
                      + line
                      + ": "
                      + Names.quote(label)
                      + " is already placed, on line "
                      + earlier);
            }
          });
    } catch (IOException e) {
      throw Failures.cannot("read", file, e);
    }
    if (lineOf.isEmpty()) {
      throw new BadInputException(file + ": the placement file holds no labels");
    }
    return new Placement.Listed(file.toString(), List.copyOf(lineOf.keySet()));
  }

  public static void write(Placement.Listed placement, Writer out) throws IOException {
    for (String label : placement.labels()) {
      out.write(label + "\n");
    }
  }
}
