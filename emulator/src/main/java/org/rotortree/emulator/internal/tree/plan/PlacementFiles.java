package org.rotortree.emulator.internal.tree.plan;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.tree.engine.Placement;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.read.LabelFiles;

/** Reads {@code --placement}: a rule's name, or else a file. */
public final class PlacementFiles {
  private static final List<String> RULES =
      Arrays.stream(Placement.Rule.values()).map(Names::of).toList();

  private PlacementFiles() {}

  public static Placement of(Settings settings) {
    String text = settings.get(Keys.PLACEMENT);
    if (Keys.namesPlacementRule(text)) {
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
    List<String> notes =
        LabelFiles.read(
            file,
            (label, line) -> {
              Long earlier = lineOf.putIfAbsent(label, line);
              if (earlier != null) {
                throw new BadInputException(
                    "%s:%s: %s is already placed, on line %s"
                        .formatted(file, line, Names.quote(label), earlier));
              }
            });

    if (lineOf.isEmpty()) {
      throw new BadInputException(file + ": the placement file holds no labels");
    }
    return new Placement.Listed(
        file.toString(),
        List.copyOf(lineOf.keySet()),
        notes.stream()
            .map(
                note ->
                    note.replace(
                        "; if it is data, add --header no",
                        "; if it is a label, put a line 'label' above it"))
            .toList());
  }
}
