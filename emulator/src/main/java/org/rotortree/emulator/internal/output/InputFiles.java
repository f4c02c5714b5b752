package org.rotortree.emulator.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.rotortree.emulator.internal.settings.ClusterKeys;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.ScenarioReader;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.traffic.internal.read.TraceFile;

/** The files that a command reads, which none of its outputs may replace or delete. */
public final class InputFiles {

  private static final Path STANDARD_INPUT = Path.of("/dev/stdin");

  private final Map<Path, String> roles = new LinkedHashMap<>();

  public static InputFiles of(Settings settings) {
    return new InputFiles().addAll(settings);
  }

  public InputFiles addAll(Settings settings) {
    settings
        .find(Keys.TRACE)
        .map(trace -> TraceFile.isStandardInput(trace) ? STANDARD_INPUT : trace)
        .ifPresent(trace -> add(trace, "the trace"));
    settings
        .find(Keys.PLACEMENT)
        .filter(text -> !Keys.namesPlacementRule(text))
        .ifPresent(text -> add(Path.of(text), "the placement"));
    settings.all(ScenarioReader.FILES).forEach(file -> add(file, "the scenario"));
    settings.all(FlowKeys.SIZES).forEach(file -> add(file, "the flow-size file"));
    settings.all(FabricKeys.GRAPH).forEach(file -> add(file, "the graph"));
    settings.all(FabricKeys.SCHEDULE).forEach(file -> add(file, "the schedule"));
    settings.all(Keys.PLUGIN).forEach(file -> add(file, "a plug-in"));
    ClusterKeys.STORES.forEach(key -> settings.all(key).forEach(file -> add(file, "a TLS store")));
    return this;
  }

  public InputFiles add(Path file, String role) {
    roles.putIfAbsent(file, role);
    return this;
  }

  /** What the file is to the command, if it is an input under any name. */
  Optional<String> roleOf(Path file) {
    return roles.entrySet().stream()
        .filter(input -> same(input.getKey(), file))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** Whether both exist and are one file, through any kind of link. */
  public static boolean same(Path one, Path other) {
    try {
      return Files.exists(one) && Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }
}
