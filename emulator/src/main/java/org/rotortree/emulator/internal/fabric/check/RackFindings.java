package org.rotortree.emulator.internal.fabric.check;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.check.Findings;
import org.rotortree.emulator.internal.check.Limit;
import org.rotortree.emulator.internal.check.SearchOptions;
import org.rotortree.emulator.internal.fabric.rack.RackScribe;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.fabric.RackRecording;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Json;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.metrics.internal.format.TextTable;

/**
 * What the check of a rack protocol did and found.
 *
 * @param truncatedBy what made an exhaustive search give way to random orders, if anything did
 * @param unseenState the field for which nothing is proved, if there is one
 */
public record RackFindings(
    RackScope<?> scope,
    SearchOptions options,
    Method method,
    @Nullable Limit limit,
    long states,
    long orders,
    @Nullable Limit truncatedBy,
    @Nullable String unseenState,
    @Nullable RackCounterexample counterexample)
    implements Findings {
  @Override
  public Optional<String> violatedRule() {
    return Optional.ofNullable(counterexample).map(RackCounterexample::rule);
  }

  @Override
  public Fields toFields() {
    return Json.header()
        .with("topology", scope.topology())
        .with("racks", scope.racks())
        .with("ports", scope.ports())
        .with("flows", scope.flows())
        .with("faults", scope.faults())
        .withAll(searchFields())
        .with("reduction", "none")
        .with("unseenState", unseenState)
        .with("violations", counterexample == null ? 0 : 1)
        .with(
            "violation",
            counterexample == null
                ? null
                : counterexample.toFields().with("steps", counterexample.lines()));
  }

  @Override
  public String toText() {
    return summary()
        + (counterexample == null ? conclusion() + "\n" : "\n" + counterexample.toText());
  }

  @Override
  public Page toPage() {
    Page page = new Page("A check of " + scope.topology()).text(summary());
    if (counterexample == null) {
      return page.text(conclusion());
    }
    page.warning("Violation of " + counterexample.rule() + ": " + counterexample.message());
    RackRecording recording = RackScribe.recording(scope.circuits(), scope.racks(), scope.ports());
    counterexample.story().forEach(recording::add);
    return recording.addTo(
        page, counterexample.toFields().with("steps", counterexample.order().steps().size()));
  }

  private String summary() {
    return "The rack protocol of %s: %s racks of %s, up to %s%s\n%s\n"
        .formatted(
            Names.printable(scope.topology()),
            scope.racks(),
            TextTable.counted(scope.ports(), "port"),
            TextTable.counted(scope.flows(), "flow"),
            scope.faults() == 0
                ? ""
                : "\nUp to "
                    + TextTable.counted(scope.faults(), "fault")
                    + (method == Method.EXHAUSTIVE
                        ? ": lost messages"
                        : ": lost messages and early timers"),
            unseenState != null ? "The result of the search cannot be trusted." : searched());
  }

  private String searched() {
    String counted = TextTable.counted(states, "state");
    return switch (method) {
      case EXHAUSTIVE ->
          complete()
              ? "Exhaustive: every choice of flows and every order of steps, " + counted + "."
              : stoppedEarly();
      case RANDOM ->
          (truncatedBy == null
                  ? ""
                  : "The exhaustive search was TRUNCATED: " + truncatedBy.words() + ".\n")
              + sampled();
      case REPLAY -> "Replayed one order.";
    };
  }

  private String conclusion() {
    if (limit != null) {
      return unseenState == null
          ? "Nothing is proved: " + limit.words() + "."
          : Findings.nothingProvedFor(unseenState);
    }
    String untried =
        method == Method.REPLAY
            ? ""
            : scope.faults() == 0
                ? "Not tried, as --faults is 0: lost messages.\n"
                : method == Method.EXHAUSTIVE
                    ? "Not tried: timers that fire while a message is in flight. --mode random tries them.\n"
                    : "";
    return untried + "No violation found.";
  }
}
