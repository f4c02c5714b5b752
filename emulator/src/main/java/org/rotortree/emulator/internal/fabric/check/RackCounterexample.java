package org.rotortree.emulator.internal.fabric.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.check.Order;
import org.rotortree.emulator.internal.check.UnseenState;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.fabric.RackStep;
import org.rotortree.metrics.internal.format.Fields;

/**
 * Steps of racks that break a rule.
 *
 * @param order the steps, as a replay file has them
 * @param racks those that the violation concerns
 * @param story what the racks did as they started, at time 0, and then each step, with its number
 *     as its time
 */
public record RackCounterexample(
    Order<String> order, String rule, String message, List<Integer> racks, List<RackStep> story) {
  private static final int STEPS_SHOWN = 60;

  /** Takes an order again, which ends with a broken rule or with a cycle. */
  static <M> RackCounterexample of(
      RackScope<M> scope, UnseenState unseen, Order<RackMove<M>> order) {
    RackWorld<M> world = new RackWorld<>(scope, unseen, RackWorld.Use.STORY);
    List<String> taken = new ArrayList<>();
    while (world.breach() == null && taken.size() < order.steps().size()) {
      String words = order.steps().get(taken.size()).words();
      world.take(world.find(words).orElseThrow(() -> unrepeatable(scope)));
      taken.add(words);
    }
    RackRules.Breach breach = world.breach();
    if (breach != null) {
      return new RackCounterexample(
          new Order<>(taken, Order.NO_CYCLE),
          breach.rule(),
          breach.message(),
          breach.racks(),
          world.story());
    }
    if (!order.isLivelock()) {
      throw unrepeatable(scope);
    }
    return new RackCounterexample(
        new Order<>(taken, order.cycleStart(), order.endless()),
        RackRules.REST_IS_REACHED,
        "from here, messages or timers go on for ever",
        order.cycle().stream().map(RackMove::rack).distinct().sorted().toList(),
        world.story());
  }

  private static BadInputException unrepeatable(RackScope<?> scope) {
    return new BadInputException(
        scope.protocol().getClass().getName()
            + ": the protocol acts differently when the same steps are repeated. It must keep all its state in its state machines, copy that deeply, send only records and enums, and use no clock or chance of its own.");
  }

  /** What the JSON of a check, its replay and a replay file all say of the violation. */
  public Fields toFields() {
    return new Fields()
        .with("rule", rule)
        .with("message", message)
        .with("racks", racks)
        .with("cycleStart", order.hasCycle() ? order.cycleStart() + 1 : null);
  }

  List<String> lines() {
    return List.copyOf(
        story.stream()
            .filter(step -> step.picos() > 0)
            .collect(
                Collectors.groupingBy(
                    RackStep::picos,
                    TreeMap::new,
                    Collectors.mapping(RackStep::inWords, Collectors.joining(" "))))
            .values());
  }

  String toText() {
    StringBuilder text =
        new StringBuilder(Names.printable("VIOLATION of " + rule + ": " + message) + "\n");
    List<String> lines = lines();
    int first = Math.max(0, order.stem().size() - STEPS_SHOWN);
    text.append(first == 0 ? "" : "      (" + first + " earlier steps are not shown)\n");
    for (int i = first; i < lines.size(); i++) {
      text.append(i == order.cycleStart() ? "The steps from here on repeat for ever:\n" : "");
      text.append(String.format(Locale.ROOT, "%4d. %s", i + 1, lines.get(i))).append('\n');
    }
    return text.append(
            order.endless()
                ? "No state came twice, but 200,000 steps like these did not come to rest.\n"
                : "")
        .toString();
  }
}
