package org.rotortree.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.emulator.Emulation;
import org.rotortree.emulator.internal.output.InputFiles;
import org.rotortree.emulator.internal.output.OutputFile;
import org.rotortree.emulator.internal.output.ScenarioText;
import org.rotortree.emulator.internal.settings.Description;
import org.rotortree.emulator.internal.settings.ScenarioReader;
import org.rotortree.emulator.internal.settings.Settings;

/** Scenario files: an emulation's settings, in HOCON. */
public final class Scenario {
  private Scenario() {}

  /**
   * Reads a scenario file, or the one in a run's or a comparison's folder. Keys that say where
   * results go are left out; {@link Run#load} keeps them.
   */
  public static Emulation load(Path file) {
    Settings all =
        ScenarioReader.read(
            file, Stream.concat(Run.KEYS.stream(), Stream.of(Comparison.ALGORITHMS)).toList());
    return Experiment.emulationOf(
        Description.DEFAULTS.with(
            all.only(Description.KEYS).overriddenBy(all.only(List.of(ScenarioReader.FILES)))));
  }

  /**
   * Writes what was set into a new file. An algorithm or protocol of your own is saved as its name.
   *
   * @throws BadInputException if the file exists, or the traffic is your own; {@link Export} that,
   *     and name it as the trace
   */
  public static void save(Emulation emulation, Path file) {
    Description description = Experiment.descriptionOf(emulation);
    if (description.traffic() != null) {
      throw new BadInputException(
          file
              + ": a scenario cannot hold a program's traffic; export it, and name it as the trace");
    }
    if (Files.exists(file)) {
      throw new BadInputException(file + " exists; choose another name");
    }
    String text =
        new ScenarioText(description.settings(), Description.KEYS)
            .in(file.toAbsolutePath().resolveSibling("."), Map.of());
    OutputFile.save(file, new InputFiles(), false, out -> out.write(text));
  }
}
