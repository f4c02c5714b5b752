package org.rotortree.emulator.internal.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.host.Blueprint;
import org.rotortree.emulator.internal.host.Scribe;
import org.rotortree.emulator.internal.host.Violation;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.Happening;
import org.rotortree.metrics.internal.Journal;

/**
 * Steps that break a rule.
 *
 * @param happenings what the steps did; their time is the step's number
 */
public record Counterexample(List<Step> steps, Violation violation, List<Happening> happenings) {
  private static final int STEPS_SHOWN = 60;

  static Counterexample of(Scope scope, List<Step> steps, Violation violation) {
    List<Happening> happenings = new ArrayList<>();
    World world =
        new World(scope, new Scribe(Journal.of(request -> true, happenings::add), Scope::label));
    for (Step step : steps) {
      if (world.requestOf(step) == 0) {
        throw new BadInputException(
            "the protocol acts differently when the same steps are repeated. It must keep all its state in its state machines, copy that deeply, and use no clock or chance.");
      }
      world.take(step);
    }
    return new Counterexample(List.copyOf(steps), violation, happenings);
  }

  /** One line a step. */
  public List<String> story() {
    Map<Long, List<String>> byStep = new TreeMap<>();
    Map<Integer, String> held = new HashMap<>();
    Set<Integer> right = new HashSet<>();
    for (Happening happening : happenings) {
      List<String> line = byStep.computeIfAbsent(happening.picos(), step -> new ArrayList<>());
      if (happening instanceof Happening.Arrived message) {
        line.add(
            Blueprint.nameOf(message.from())
                + " -> "
                + Blueprint.nameOf(message.to())
                + ": "
                + message.kind()
                + (message.element() == null ? "" : " " + message.element())
                + " (request "
                + message.request()
                + ")");
      } else if (happening instanceof Happening.Changed change) {
        String element = String.valueOf(change.element());
        if (!element.equals(
            Objects.requireNonNullElse(
                held.put(change.node(), element), Scope.label(change.node() - 1)))) {
          line.add("now holds " + element);
        }
        if (change.rotorRight() ? right.add(change.node()) : right.remove(change.node())) {
          line.add("flips its rotor");
        }
      } else if (happening instanceof Happening.Milestone milestone) {
        line.add(
            "request "
                + milestone.request()
                + (milestone.kind().equals("issued")
                    ? " asks for " + milestone.element()
                    : " is " + milestone.kind()));
      }
    }
    return byStep.values().stream().map(line -> Names.printable(String.join("; ", line))).toList();
  }

  /** The broken rule, and the story. */
  public String toText() {
    StringBuilder text =
        new StringBuilder(
            "VIOLATION of "
                + Names.of(violation.rule())
                + ": "
                + Names.printable(violation.getMessage())
                + "\n");
    text.append("Node i starts with element ei, and rotors point left.\n");
    List<String> story = story();
    int first = Math.max(0, story.size() - STEPS_SHOWN);
    text.append(first == 0 ? "" : "     (" + first + " earlier steps are not shown)\n");
    for (int i = first; i < story.size(); i++) {
      text.append(String.format(Locale.ROOT, "%4d. %s", i + 1, story.get(i))).append('\n');
    }
    return text.toString();
  }
}
