package org.rotortree.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.rotortree.BadInputException;
import org.rotortree.experiment.Sweep;
import org.rotortree.experiment.SweepResult;

/** {@code rotortree sweep}. */
final class SweepCommand {
  static final Subcommand COMMAND =
      new Subcommand(
          "sweep",
          "Run a grid of settings on all cores. After an interruption, the same command resumes it.",
          "SWEEP",
          Sweep::options,
          SweepCommand::run);

  private SweepCommand() {}

  private static int run(Arguments arguments, Console console) {
    Path file =
        arguments
            .file()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "name a sweep file, as in: rotortree sweep conf/sweeps/locality.conf"));
    Sweep sweep = arguments.applyTo(Sweep.load(file), Sweep::set);
    SweepResult result = sweep.run(console.emulator(), console);
    if (sweep.wantsJson()) {
      result.writeJson(console.out());
    } else {
      console.print(result.toString());
    }
    return result
        .failure()
        .map(reason -> console.fail(Main.FAILED, reason))
        .orElseGet(() -> console.exitCode(Optional.empty(), result.partial()));
  }
}
