package org.rotortree.emulator.internal.tree.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.check.Order;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.Host;
import org.rotortree.emulator.internal.tree.host.JournalWriter;
import org.rotortree.emulator.internal.tree.host.TreeSpec;
import org.rotortree.emulator.internal.tree.host.Violation;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.collect.Journal;
import org.rotortree.metrics.internal.collect.JournalEntry;
import org.rotortree.metrics.internal.format.Fields;

/**
 * Steps that break a rule.
 *
 * @param timed whether the steps come as the link profile times them
 * @param nodes those that the violation concerns, where 0 is the source. If the rule names none,
 *     those that act in the cycle, or else in the last step
 * @param events what the steps did; their time is the step's number, from 1
 * @param details one for each step
 */
public record Counterexample(
    Order<Step> order,
    boolean timed,
    Violation violation,
    List<Integer> nodes,
    List<JournalEntry> events,
    List<Detail> details) {
  private static final int STEPS_SHOWN = 60;
  private static final int STEPS_IN_DETAIL = 2000;

  /**
   * What the events do not say of a step.
   *
   * @param body its message or timer, with the fields
   * @param changes to the state machine and the timers of its host
   */
  public record Detail(@Nullable String body, List<String> changes) {}

  /** Of an order that ends with a broken rule, or with a cycle. */
  static Counterexample of(CheckScope scope, Order<Step> order, boolean timed) {
    List<JournalEntry> events = new ArrayList<>();
    List<Detail> details = new ArrayList<>();
    CheckedTree world =
        new CheckedTree(
            timed ? scope.withAnyTimer() : scope,
            new JournalWriter(Journal.of(request -> true, events::add), CheckScope::label));
    Violation broken = order.steps().isEmpty() ? world.brokenAtStart() : null;
    for (int i = 0; i < order.steps().size() && broken == null; i++) {
      Step step = order.steps().get(i);
      if (!Choices.repeats(world, step)) {
        throw unrepeatable(scope);
      }
      Envelope envelope = Choices.envelopeOf(world, step);
      Host before = world.host(Choices.hostOf(step));
      boolean shown = order.steps().size() - i <= STEPS_IN_DETAIL;
      String body = envelope == null || !shown ? null : FieldText.of(envelope);
      broken = world.take(step);
      details.add(
          new Detail(
              body,
              shown ? FieldText.changes(before, world.host(before.id()), envelope) : List.of()));
    }
    Violation violation = broken == null && order.isLivelock() ? livelock() : broken;
    if (violation == null) {
      throw unrepeatable(scope);
    }
    List<Step> steps = List.copyOf(order.steps().subList(0, details.size()));
    Order<Step> taken =
        broken == null
            ? new Order<>(steps, order.cycleStart(), order.endless())
            : new Order<>(steps, Order.NO_CYCLE);
    List<Integer> acting =
        (taken.hasCycle()
                ? taken.cycle()
                : steps.subList(Math.max(0, steps.size() - 1), steps.size()))
            .stream().map(Choices::hostOf).distinct().sorted().toList();
    return new Counterexample(
        taken,
        timed,
        violation,
        violation.nodes().isEmpty() ? acting : violation.nodes(),
        events,
        details);
  }

  private static Violation livelock() {
    return new Violation(
        Violation.Rule.NO_DEADLOCK,
        "livelock: from here, messages keep moving and the tree never comes to rest");
  }

  private static BadInputException unrepeatable(CheckScope scope) {
    return new BadInputException(
        scope.tree().protocol().getClass().getName()
            + ": the protocol acts differently when the same steps are repeated. It must keep all its state in its state machines, copy that deeply, and use no clock or chance.");
  }

  /** One line a step, with messages by their names. */
  public List<String> story() {
    return Story.of(events, step -> null);
  }

  /** What the JSON of a check and of a replay file both say of the violation. */
  public Fields toFields() {
    return new Fields()
        .with("rule", violation.ruleName())
        .with("message", violation.getMessage())
        .with("nodes", nodes)
        .with("expected", violation.expected())
        .with("found", violation.found());
  }

  /** The number of the step at which the cycle begins, counted from 1; null if there is none. */
  public @Nullable Integer cycleStart() {
    return order.hasCycle() ? order.cycleStart() + 1 : null;
  }

  /** By the number of a step, the fields of its timer and the state that it changed, in words. */
  Fields explanations() {
    Fields byStep = new Fields();
    for (int i = 0; i < details.size(); i++) {
      Detail detail = details.get(i);
      String text =
          (order.steps().get(i) instanceof Step.OnTimer && detail.body() != null
                  ? "The timer is " + detail.body() + ". "
                  : "")
              + (detail.changes().isEmpty() ? "" : "State of " + changes(i) + ".");
      if (!text.isEmpty()) {
        byStep.with(String.valueOf(i + 1), text.strip());
      }
    }
    return byStep;
  }

  private String changes(int step) {
    return TreeSpec.nameOf(Choices.hostOf(order.steps().get(step)))
        + ": "
        + Names.printable(String.join("; ", details.get(step).changes()));
  }

  /** The broken rule, and the story with its details. */
  public String toText() {
    StringBuilder text =
        new StringBuilder(
            "VIOLATION of %s: %s\n"
                .formatted(violation.ruleName(), Names.printable(violation.getMessage())));
    text.append("Node i starts with element ei, and rotors point left.\n");
    text.append(
        timed ? "The steps come in this order in a run on these links, with no fault.\n" : "");
    List<String> story = Story.of(events, step -> details.get(step - 1).body());
    int first = Math.max(0, order.stem().size() - STEPS_SHOWN);
    text.append(first == 0 ? "" : "     (" + first + " earlier steps are not shown)\n");
    for (int i = first; i < story.size(); i++) {
      if (i == order.cycleStart()) {
        text.append("The steps from here on repeat for ever:\n");
      }
      text.append(String.format(Locale.ROOT, "%4d. %s", i + 1, story.get(i))).append('\n');
      if (!details.get(i).changes().isEmpty()) {
        text.append("        ").append(changes(i)).append('\n');
      }
    }
    if (order.endless()) {
      text.append("No state came twice, but 200,000 steps like these completed no request.\n");
    }
    return text.toString();
  }
}
