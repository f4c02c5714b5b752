package org.rotortree.cli;

import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.emulator.Emulation;
import org.rotortree.experiment.Export;
import org.rotortree.experiment.Inspection;

/** {@code rotortree inspect}. */
final class InspectCommand {
  static final Subcommand COMMAND =
      new Subcommand(
          "inspect",
          "Show how a trace file is read, and measure its locality.",
          "TRACE",
          () -> Subcommand.join(Export.options(), Subcommand.JSON),
          InspectCommand::run);

  private InspectCommand() {}

  private static int run(Arguments arguments, Console console) {
    Emulation traffic = arguments.traffic("json");
    if (arguments.argument().isEmpty()
        && Stream.of(
                "trace",
                "depth",
                "requests",
                "zipf",
                "repeat",
                "sequence",
                "flow-sizes",
                "adversary")
            .noneMatch(arguments.flags()::containsKey)) {
      throw new BadInputException("name a trace, as in: rotortree inspect flows.csv");
    }
    Inspection inspection = Inspection.of(traffic);
    // What was guessed of units and sizes is told on standard error, as in every command.
    inspection.notes().stream()
        .filter(note -> note.matches(".*--(time-unit|size-unit|sizes-between).*"))
        .forEach(console::note);
    console.print(arguments.isOn("json") ? inspection.toJson() + "\n" : inspection.toString());
    return Main.DONE;
  }
}
