package org.rotortree.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.rotortree.BadInputException;
import org.rotortree.cli.paper.Claim;
import org.rotortree.cli.paper.Claims;
import org.rotortree.cli.paper.Experiments;
import org.rotortree.cli.paper.Figures;
import org.rotortree.cli.paper.Measurements;
import org.rotortree.emulator.Option;
import org.rotortree.emulator.internal.output.OutputFolder;
import org.rotortree.emulator.internal.output.Outputs;
import org.rotortree.emulator.internal.output.ResultFile;
import org.rotortree.experiment.Sweep;
import org.rotortree.metrics.Report;
import org.rotortree.metrics.internal.format.Json;
import org.rotortree.metrics.internal.format.TextTable;

/** {@code rotortree paper}. */
final class PaperCommand {
  static final Subcommand COMMAND =
      new Subcommand(
          "paper",
          "Run the paper's experiments, draw its figures, and test its claims. After an interruption, the same command resumes it.",
          "",
          PaperCommand::options,
          PaperCommand::run);

  private static final String TEXTS =
      "bible.txt, book1, news, plrabn12.txt and world192.txt are published in the Canterbury corpus and its Calgary and Large sets, at corpus.canterbury.ac.nz";

  private PaperCommand() {}

  private static List<Option> options() {
    return Subcommand.join(
        Sweep.options().stream()
            .filter(
                option ->
                    option.topic().equals("Workers")
                        || option.name().matches("seed|threads|json|out|overwrite"))
            .toList(),
        Option.of(
            "corpus",
            "Experiments",
            "DIR",
            "The folder with the five texts for the paper's question 5, on real data."),
        Option.of(
            "quick",
            "Experiments",
            "",
            "Two repetitions of 100,000 requests, in place of ten of a million."));
  }

  private static int run(Arguments arguments, Console console) {
    Path path =
        arguments
            .path("out")
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--out: name a folder for the results, as in: rotortree paper --quick --out results"));
    boolean quick = arguments.isOn("quick");
    Experiments experiments =
        new Experiments(
            sweep ->
                arguments.applyTo(
                    quick ? sweep.set("requests", 100_000).repetitions(2) : sweep,
                    Sweep::set,
                    "corpus",
                    "quick"),
            arguments.path("corpus"),
            console.emulator(),
            console);
    try (Outputs outputs = Outputs.reading(experiments.texts(), arguments.isOn("overwrite"))) {
      OutputFolder folder = claim(outputs, path);
      List<String> failures = new ArrayList<>();
      Optional<Measurements> measured = experiments.measure(path, !quick, failures::add);
      if (!failures.isEmpty()) {
        return console.fail(Main.FAILED, failures.get(0));
      }
      Map<String, Boolean> agreed =
          measured.isEmpty() ? Map.of() : experiments.crossCheck(sampled(quick));
      if (measured.isEmpty() || console.stopRequested()) {
        return console.fail(Main.INTERRUPTED, "interrupted; the same command carries on");
      }
      int code = report(measured.get(), agreed, arguments, folder, console);
      if (arguments.isOn("overwrite")) {
        folder.removeOutdated();
      }
      outputs.commit();
      return code;
    }
  }

  private static long sampled(boolean quick) {
    return quick ? 300 : 3000;
  }

  private static int report(
      Measurements measured,
      Map<String, Boolean> agreed,
      Arguments arguments,
      OutputFolder folder,
      Console console) {
    boolean quick = !measured.fullSize();
    long sampled = sampled(quick);
    List<String> caveats = new ArrayList<>();
    if (quick) {
      caveats.add(
          "This is a quick run, a fiftieth of the paper's size, so its verdicts are only a hint.");
    }
    if (arguments.path("corpus").isEmpty()) {
      caveats.add("Q5 was left out, as it needs --corpus DIR. " + TEXTS + ".");
    }
    List<Claim> claims = Claims.judge(measured);
    List<String> differing =
        agreed.keySet().stream().filter(run -> Boolean.FALSE.equals(agreed.get(run))).toList();
    String checked =
        "%s of %s sampled runs of %s requests end on the actors as on the model."
            .formatted(agreed.size() - differing.size(), agreed.size(), sampled);
    String json =
        Json.text(
                Json.header()
                    .with("fullSize", !quick)
                    .with("seed", measured.seed())
                    .with("notes", caveats)
                    .with(
                        "crossCheck", new TreeMap<>(Map.of("requests", sampled, "agreed", agreed)))
                    .with("claims", claims.stream().map(Claim::toFields).toList()))
            + "\n";
    folder.text(ResultFile.CLAIMS, json);
    Report page = page(measured, claims, caveats, checked);
    folder.report(page.html(), page.charts());

    StringBuilder text = new StringBuilder();
    for (Claim claim : claims) {
      text.append(
          String.format(
              "%-14s %s%n%15s%s%n", claim.verdict(), claim.statement(), "", claim.measured()));
    }
    text.append('\n');
    caveats.forEach(caveat -> text.append(caveat).append('\n'));
    String place = Console.printable(ResultFile.REPORT.in(folder.path()));
    console.print(
        arguments.isOn("json") ? json : text + checked + "\nThe figures are in " + place + "\n");
    return differing.isEmpty()
        ? Main.DONE
        : console.fail(Main.FAILED, "the actors and the model differ at " + differing.get(0));
  }

  private static OutputFolder claim(Outputs outputs, Path path) {
    OutputFolder folder =
        OutputFolder.claim(outputs, path, Set.of(ResultFile.CLAIMS, ResultFile.REPORT));
    if (Files.exists(path.resolve(Measurements.SIZE)) && !ResultFile.SUMMARY.isResultIn(path)) {
      outputs.allowOverwrite();
    }
    outputs.requireConsent();
    return folder.create();
  }

  private static Report page(
      Measurements measured, List<Claim> claims, List<String> caveats, String checked) {
    Report page =
        new Report("The paper's experiments")
            .text(
                "Section 6 of \"Deterministic Self-Adjusting Tree Networks Using Rotor Walks\", on the model engine. Error bars are 95% confidence intervals.\n"
                    + checked);
    caveats.forEach(page::warning);
    Figures.draw(page, measured);
    TextTable table = new TextTable().row("Claim", "Test", "Measured", "Verdict");
    claims.forEach(
        claim ->
            table.row(
                claim.statement(),
                claim.test(),
                claim.measured(),
                claim.verdict()
                    + (claim.cases() > 1
                        ? " (" + claim.held() + " of " + claim.cases() + ")"
                        : "")));
    return page.heading("Claims").table(table.rows());
  }
}
