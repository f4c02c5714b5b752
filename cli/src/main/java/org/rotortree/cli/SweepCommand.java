package org.rotortree.cli;

import java.nio.file.Path;
import java.util.List;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.SweepResults;

/** {@code rotortree sweep}. */
final class SweepCommand implements Subcommand {
  private static final int MOST_LINES = 200;

  @Override
  public String name() {
    return "sweep";
  }

  @Override
  public String description() {
    return "Run a grid of settings on all cores. The same command carries on after an interruption.";
  }

  @Override
  public String argument() {
    return "SWEEP";
  }

  @Override
  public List<Keys.Topic> topics() {
    return Subcommand.topics(
        Subcommand.running(),
        "Sweep",
        Sweep.REPETITIONS,
        OutputKeys.JSON,
        OutputKeys.OUT,
        OutputKeys.OVERWRITE);
  }

  @Override
  public int run(Settings flags, String argument, Session session) {
    if (argument.isEmpty()) {
      throw new BadInputException(
          "name a sweep file, as in: rotortree sweep conf/sweeps/locality.conf");
    }
    Path file = OutputKeys.OUT.parser().apply(argument);
    Sweep sweep = Sweep.of(file, ScenarioReader.open(file), flags, settings());
    Path folder = sweep.settings().find(OutputKeys.OUT).orElse(Path.of(sweep.name() + "-results"));
    try (SweepRunner runner = new SweepRunner(sweep)) {
      SweepResults results =
          runner.run(folder, sweep.settings().get(OutputKeys.OVERWRITE), session);
      session.print(
          sweep.settings().get(OutputKeys.JSON)
              ? results.toJson() + "\n"
              : (results.points().size() > MOST_LINES ? "" : results.table() + "\n")
                  + results.finished()
                  + " of "
                  + sweep.runs()
                  + " runs are in "
                  + Names.printable(folder.toString())
                  + "; intervals are at 95%.\n");
      return runner
          .failure()
          .map(reason -> session.fail(Main.FAILED, reason))
          .orElseGet(() -> session.verdict(List.of(), results.partial()));
    }
  }
}
