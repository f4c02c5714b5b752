package org.rotortree.emulator.internal.tree.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.check.Findings;
import org.rotortree.emulator.internal.check.Limit;
import org.rotortree.emulator.internal.check.SearchOptions;
import org.rotortree.emulator.internal.tree.host.OwnRules;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.collect.JournalEntry;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Json;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.metrics.internal.format.TextTable;
import org.rotortree.metrics.internal.report.ReplayRecording;
import org.rotortree.protocol.Protocol;

/**
 * What a check did and found.
 *
 * @param limit what cut the last search short, if anything did
 * @param timedOrders those that were taken after the search
 * @param truncatedAt the states of an exhaustive search that gave way to random orders; otherwise 0
 * @param truncatedBy what cut that one short
 * @param coverage null unless request sequences were searched one by one
 */
public record CheckReport(
    SearchOptions options,
    CheckScope scope,
    Method method,
    @Nullable Limit limit,
    long states,
    long orders,
    long timedOrders,
    long truncatedAt,
    @Nullable Limit truncatedBy,
    @Nullable Coverage coverage,
    @Nullable Counterexample counterexample)
    implements Findings {
  @Override
  public Optional<String> violatedRule() {
    return Optional.ofNullable(counterexample).map(found -> found.violation().ruleName());
  }

  @Override
  public Fields toFields() {
    return Json.header()
        .with("protocol", scope.tree().protocol().id())
        .with("algorithm", scope.tree().rules().algorithm().id())
        .with("swapPlan", Names.of(scope.tree().rules().swapPlan()))
        .with("depth", scope.tree().depth())
        .with("requests", scope.requests())
        .with("window", scope.window())
        .with("faults", scope.faults())
        .withAll(searchFields())
        .with("untried", untried())
        .with("reduction", reduced() ? "partial-order" : "none")
        .with("sequences", coverage == null ? null : coverage.total())
        .with("sequencesCovered", coverage == null ? null : coverage.done())
        .with("timedOrders", timedOrders)
        .with("unseenState", unseenState())
        .with("violations", counterexample == null ? 0 : 1)
        .with("violation", counterexample == null ? null : inFull(counterexample));
  }

  private @Nullable String unseenState() {
    return limit == Limit.UNSEEN_STATE ? scope.unseen().finding() : null;
  }

  private static Fields inFull(Counterexample found) {
    List<Fields> details =
        found.details().stream()
            .map(step -> new Fields().with("body", step.body()).with("changes", step.changes()))
            .toList();
    return found
        .toFields()
        .with("cycleStart", found.cycleStart())
        .with("timed", found.timed())
        .with("steps", found.story())
        .with("details", details);
  }

  /** The faults that the protocol could meet, if the search placed none. */
  private List<String> untried() {
    List<String> untried = new ArrayList<>();
    if (scope.faults() > 0 || counterexample != null || method == Method.REPLAY) {
      return untried;
    }
    if (scope.usesTimers().get()) {
      untried.add("timers that fire while a message is in flight, other than in the timed orders");
    }
    if (scope.tree().protocol().usesRawLinks()) {
      untried.add("lost, duplicated and overtaken messages");
    }
    if (scope.tree().protocol().handlesCrashes()) {
      untried.add("crashes");
    }
    return untried;
  }

  /** Of a check that found no violation. */
  private String conclusion() {
    String unseen = unseenState();
    if (unseen != null) {
      return Findings.nothingProvedFor(unseen);
    }
    return (untried().isEmpty()
            ? ""
            : "Not tried, as --faults is 0: " + String.join("; ", untried()) + ".\n")
        + (limit == null ? "No violation found." : "Nothing is proved: " + limit.words() + ".");
  }

  @Override
  public Page toPage() {
    Page page =
        new Page("A check of " + scope.tree().protocol().id()).text(subject() + "\n" + how());
    if (counterexample == null) {
      return page.text(conclusion());
    }
    page.warning(
        "Violation of "
            + counterexample.violation().ruleName()
            + ": "
            + counterexample.violation().getMessage());
    long steps = counterexample.events().stream().mapToLong(JournalEntry::picos).max().orElse(0);
    ReplayRecording recording =
        ReplayRecording.ofSteps(scope.tree().depth(), node -> CheckScope.label(node - 1))
            .endingAt(steps);
    counterexample.events().forEach(recording::record);
    Fields verdict =
        counterexample
            .toFields()
            .with("steps", steps)
            .with("cycleStart", counterexample.cycleStart())
            .with("explanations", counterexample.explanations());
    return recording.addTo(page, verdict, counterexample.nodes());
  }

  private String subject() {
    return "The %s protocol with %s: depth %s, up to %s requests, window %s%s"
        .formatted(
            scope.tree().protocol().id(),
            scope.tree().rules().algorithm().id(),
            scope.tree().depth(),
            scope.requests(),
            scope.window(),
            faults());
  }

  private String faults() {
    Protocol<?> protocol = scope.tree().protocol();
    return scope.faults() == 0
        ? ""
        : "\nUp to "
            + scope.faults()
            + (scope.faults() == 1 ? " fault: " : " faults: ")
            + (protocol.usesRawLinks() ? "losses, duplicates, overtakings, " : "")
            + (protocol.handlesCrashes() ? "crashes, " : "")
            + "early timers"
            + (protocol.usesRawLinks()
                ? ""
                : ". Links lose nothing, as the protocol does not ask for raw links")
            + (protocol.handlesCrashes()
                ? ""
                : ". Nodes do not crash, as the protocol does not handle crashes");
  }

  @Override
  public String toText() {
    return subject()
        + "\n"
        + how()
        + "\n"
        + (counterexample == null ? conclusion() + "\n" : "\n" + counterexample.toText());
  }

  private boolean reduced() {
    return coverage != null && OwnRules.of(scope.tree()).ofTree().isEmpty();
  }

  /** Which orders were skipped, and why others were not. */
  private String reduction() {
    if (coverage == null) {
      return "";
    }
    if (!reduced()) {
      return "\nNo order was skipped, as an invariant of the protocol's own reads the whole tree after every step.";
    }
    return "\nOrders that no node can tell apart were skipped"
        + (scope.faults() == 0 ? "." : ", but only where no fault was left to place.")
        + (coverage.unreduced() == 0
            ? ""
            : "\nNone was skipped in "
                + TextTable.whole(coverage.unreduced())
                + " sequences, in which steps form a cycle, a node's swaps overlap, or the source completes a request before it is told of the delivery.");
  }

  private String covered() {
    return coverage == null ? "" : "\n" + coverage.inWords();
  }

  private String how() {
    String counted = TextTable.whole(states) + " states";
    if (limit == Limit.UNSEEN_STATE) {
      return "The result of the search cannot be trusted.";
    }
    return searched(counted) + timed();
  }

  private String timed() {
    return timedOrders == 0 || method == Method.REPLAY || !scope.usesTimers().get()
        ? ""
        : "\nAlso tried with the timing of a real run on these links: "
            + TextTable.whole(timedOrders)
            + (timedOrders == 1 ? " request sequence." : " request sequences.");
  }

  private String searched(String counted) {
    return switch (method) {
      case EXHAUSTIVE ->
          timedOrders > 0 && !complete()
              ? "The search without timing found no violation, in " + counted + "."
              : complete()
                  ? "Exhaustive: every request sequence and every delivery order, %s.%s"
                      .formatted(counted, reduction())
                  : stoppedEarly() + (limit == null ? "" : covered());
      case RANDOM ->
          (truncatedBy == null
                  ? ""
                  : "The exhaustive search was TRUNCATED after %s states: %s.%s\n"
                      .formatted(TextTable.whole(truncatedAt), truncatedBy.words(), covered()))
              + sampled();
      case REPLAY -> "Replayed one order.";
    };
  }
}
