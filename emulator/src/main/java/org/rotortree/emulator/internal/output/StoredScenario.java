package org.rotortree.emulator.internal.output;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.ScenarioReader;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.TraceKeys;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.context.ReadTrace;
import org.rotortree.traffic.internal.generate.FlowSizes;
import org.rotortree.traffic.internal.read.FlowSizeFiles;
import org.rotortree.traffic.internal.store.ProgramTraffic;

/**
 * The scenario from which a folder repeats its results exactly, with copies of the inputs that are
 * small or cannot be read again. It is made with the plan, and written with the results.
 */
public final class StoredScenario {
  private static final Map<Setting<?>, ResultFile> COPIES =
      Map.of(
          Keys.PLACEMENT,
          ResultFile.PLACEMENT,
          FlowKeys.SIZES,
          ResultFile.FLOW_SIZES,
          FabricKeys.GRAPH,
          ResultFile.GRAPH,
          FabricKeys.SCHEDULE,
          ResultFile.SCHEDULE,
          Keys.TRACE,
          ResultFile.PIPED_TRACE);

  private record Copy(Path original, TextContent content) {}

  private final String command;
  private final ScenarioText text;
  private final Optional<String> traffic;
  private final Map<Setting<?>, Copy> copies = new LinkedHashMap<>();

  /**
   * Adds what any network needs of its traffic.
   *
   * @param settings with their defaults written out, so that the file does not depend on them
   * @param contents of the other files that settings name
   */
  public StoredScenario(
      String command,
      Settings settings,
      List<Setting<?>> known,
      Optional<? extends ReadTrace> trace,
      @Nullable FlowSizes sizes,
      Map<Setting<?>, TextContent> contents) {
    this.command = command;
    String source = settings.find(TraceKeys.SOURCE).map(id -> ", source " + id).orElse("");
    List<String> files = new ArrayList<>();
    settings
        .find(Keys.TRACE)
        .ifPresent(file -> files.add("Traffic from the trace " + file.getFileName() + source));
    settings
        .find(FlowKeys.SIZES)
        .ifPresent(file -> files.add("Flow sizes from " + file.getFileName()));
    settings
        .find(FabricKeys.GRAPH)
        .ifPresent(file -> files.add("Circuits from " + file.getFileName()));
    settings
        .find(FabricKeys.SCHEDULE)
        .ifPresent(file -> files.add("Schedule from " + file.getFileName()));
    traffic =
        files.isEmpty() ? Optional.empty() : Optional.of(Names.printable(String.join(". ", files)));
    contents.forEach(
        (key, content) -> copies.put(key, new Copy(fileOf(key, settings).orElseThrow(), content)));

    if (sizes != null) {
      copies.put(
          FlowKeys.SIZES,
          new Copy(
              settings.get(FlowKeys.SIZES),
              out ->
                  FlowSizeFiles.write(sizes, settings.find(FlowKeys.SIZE_UNIT).orElse(1L), out)));
    }
    Settings stored =
        trace.map(read -> settings.with(TraceKeys.SHA256, read.sha256())).orElse(settings);
    if (sizes != null && sizes.between() == FlowSizes.Between.STEPS) {
      // The copy lacks the mean that may have shown this.
      stored = stored.with(FlowKeys.SIZES_BETWEEN, sizes.between());
    }
    if (trace.map(ReadTrace::origin).orElse(null) instanceof ProgramTraffic own) {
      Path none = Path.of("");
      copies.put(Keys.TRACE, new Copy(none, own::export));
      stored = stored.with(Keys.TRACE, ResultFile.PIPED_TRACE.in(none));
    }
    text = new ScenarioText(stored, known);
  }

  /** Names the files of its trace, flow sizes and circuits, if it has any. */
  public Optional<String> traffic() {
    return traffic;
  }

  /** The copies that a folder would get. A file that is in its place already stays as it is. */
  public static List<ResultFile> copiesInto(Path folder, Settings settings) {
    return COPIES.entrySet().stream()
        .filter(copy -> !copy.getKey().equals(Keys.TRACE))
        .filter(
            copy ->
                fileOf(copy.getKey(), settings)
                    .filter(file -> !InputFiles.same(file, copy.getValue().in(folder)))
                    .isPresent())
        .map(Map.Entry::getValue)
        .toList();
  }

  private static Optional<Path> fileOf(Setting<?> key, Settings settings) {
    return settings
        .given(key)
        .map(given -> given.texts().get(0))
        .filter(name -> ScenarioReader.namesFile(key, name))
        .map(Path::of);
  }

  public void draftInto(OutputFolder folder) {
    Map<Setting<?>, Path> moved = new HashMap<>();
    copies.forEach(
        (key, copy) -> {
          ResultFile file = requireNonNull(COPIES.get(key));
          if (!InputFiles.same(copy.original(), file.in(folder.path()))) {
            folder.draft(file).write(copy.content());
          }
          moved.put(key, file.in(folder.path()));
        });
    if (folder.has(ResultFile.PIPED_TRACE)) {
      moved.put(Keys.TRACE, ResultFile.PIPED_TRACE.in(folder.path()));
    }
    folder.text(
        ResultFile.SCENARIO,
        ScenarioText.HEADING + command + " scenario.conf\n" + text.in(folder.path(), moved));
  }
}
