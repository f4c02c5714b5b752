package org.rotortree.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.rotortree.BadInputException;
import org.rotortree.emulator.Check;
import org.rotortree.emulator.Verdict;

/** {@code rotortree check}. */
final class CheckCommand {
  static final Subcommand COMMAND =
      new Subcommand(
          "check",
          "Run a protocol under every message order, or many random ones, and look for a broken invariant. Exits with 1 for a violation, and with 3 if nothing is proved, because the search reached a limit or the protocol has state that the checker cannot see.",
          "",
          () -> Subcommand.join(Check.options(), Subcommand.JSON),
          CheckCommand::run);

  private CheckCommand() {}

  private static int run(Arguments arguments, Console console) {
    Check check = arguments.applyTo(Check.defaults(), Check::set, "json");
    console.workStarted();
    Verdict verdict = check.run(console);
    try {
      verdict = verdict.saveIn(Path.of(""));
    } catch (BadInputException e) {
      console.note(e.getMessage() + "; name a folder with --out");
    }
    console.print(
        arguments.isOn("json")
            ? verdict.toJson() + "\n"
            : verdict
                + verdict
                    .savedIn()
                    .map(file -> "\nTo repeat it: " + command(file, arguments) + "\n")
                    .orElse(""));
    if (verdict.violatedRule().isPresent()) {
      return Main.FAILED;
    }
    return verdict.cutShort() && !console.stopRequested()
        ? Main.NOTHING_PROVED
        : console.exitCode(Optional.empty(), console.stopRequested());
  }

  private static String command(Path saved, Arguments arguments) {
    return "rotortree check --replay "
        + Console.shellWord(saved)
        + ((List<?>) arguments.flags().getOrDefault("plugin", List.of()))
            .stream()
                .map(jar -> " --plugin " + Console.shellWord(jar))
                .collect(Collectors.joining());
  }
}
