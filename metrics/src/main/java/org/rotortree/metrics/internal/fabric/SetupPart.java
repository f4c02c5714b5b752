package org.rotortree.metrics.internal.fabric;

import java.util.stream.Collectors;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.TextTable;

/** The part of a report that says what was run, and what the words in its tables mean. */
final class SetupPart {
  static final String TERMS =
      "A port is dark while its optical switch moves it to another circuit, and carries nothing then; otherwise it is lit."
          + " A packet is trimmed when a full queue cuts it to its header, which tells the receiver to ask for it again."
          + " A flow's slowdown is its completion time divided by the time that it would take alone on one direct link.";

  private SetupPart() {}

  /** The racks, the traffic and the faults are in the page's heading. */
  static String links(FabricOutcome outcome) {
    FabricFacts facts = outcome.runs().get(0).facts();
    FabricFacts.Conditions conditions = facts.conditions();
    return "A circuit carries %s with a latency of %s, and switching one takes %s. A host's link carries %s. A packet holds up to %s B.%s"
        .formatted(
            Digits.scaled((double) facts.bitsPerSecond(), "b/s"),
            Picos.readable(Picos.toSeconds(conditions.latencyPicos())),
            Picos.readable(Picos.toSeconds(facts.reconfigurationPicos())),
            Digits.scaled((double) conditions.hostBitsPerSecond(), "b/s"),
            TextTable.whole(facts.mtuBytes()),
            conditions.load() == null || outcome.hasCapacities()
                ? ""
                : " The load that was asked for is " + Digits.of(conditions.load()) + ".");
  }

  /** A line for each run that has parameters. */
  static String parameters(FabricOutcome outcome) {
    return outcome.runs().stream()
        .filter(run -> !run.facts().parameters().isEmpty())
        .map(
            run ->
                Names.printable(
                    "Parameters under "
                        + outcome.name(run)
                        + ": "
                        + run.facts().parameters().entrySet().stream()
                            .map(one -> one.getKey() + " = " + one.getValue())
                            .collect(Collectors.joining(", "))))
        .collect(Collectors.joining("\n"));
  }
}
