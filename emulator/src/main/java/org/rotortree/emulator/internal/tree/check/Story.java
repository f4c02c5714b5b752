package org.rotortree.emulator.internal.tree.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.tree.host.TreeSpec;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.collect.JournalEntry;

/** Words a counterexample's events, one line a step. */
final class Story {
  private Story() {}

  /**
   * One line a step.
   *
   * @param bodies how to show the message or timer of a step, counted from 1; null for its name
   */
  static List<String> of(List<JournalEntry> events, IntFunction<@Nullable String> bodies) {
    Map<Long, List<String>> byStep = new TreeMap<>();
    Map<Integer, String> held = new HashMap<>();
    Set<Integer> right = new HashSet<>();
    for (JournalEntry event : events) {
      List<String> line = byStep.computeIfAbsent(event.picos(), step -> new ArrayList<>());
      String body = bodies.apply((int) event.picos());
      if (event instanceof JournalEntry.Arrived message) {
        line.add(
            TreeSpec.nameOf(message.from())
                + " -> "
                + TreeSpec.nameOf(message.to())
                + ": "
                + (body == null || message.element() != null ? message.kind() : body)
                + (message.element() == null ? "" : " " + message.element())
                + (body == null || message.element() == null ? "" : " with " + body)
                + serving(message.request()));
      } else if (event instanceof JournalEntry.Changed change) {
        String element = String.valueOf(change.element());
        if (!element.equals(
            Objects.requireNonNullElse(
                held.put(change.node(), element), CheckScope.label(change.node() - 1)))) {
          line.add("now holds " + element);
        }
        if (change.rotorRight() ? right.add(change.node()) : right.remove(change.node())) {
          line.add("flips its rotor");
        }
      } else if (event instanceof JournalEntry.LinkFault fault) {
        line.add(words(fault, body));
      } else if (event instanceof JournalEntry.NodeEvent own) {
        line.add(
            TreeSpec.nameOf(own.node())
                + switch (own.kind()) {
                  case "crashed" -> " CRASHES";
                  case "restarted" -> " restarts";
                  default ->
                      "'s timer "
                          + Objects.requireNonNullElse(body, own.detail())
                          + " fires"
                          + serving(own.request());
                });
      } else if (event instanceof JournalEntry.Noted note) {
        line.add("notes: " + note.text());
      } else if (event instanceof JournalEntry.Milestone milestone) {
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

  private static String serving(long request) {
    return request == 0 ? "" : " (request " + request + ")";
  }

  private static String words(JournalEntry.LinkFault fault, @Nullable String body) {
    String message =
        Objects.requireNonNullElse(body, "a message")
            + (fault.request() == 0 ? "" : " of request " + fault.request())
            + " from "
            + TreeSpec.nameOf(fault.from())
            + " to "
            + TreeSpec.nameOf(fault.to());
    return switch (fault.kind()) {
      case "lost" -> message + " is LOST";
      case "duplicated" -> message + " is DUPLICATED";
      case "overtook" -> "OVERTAKING";
      default -> "dropped, as the node is down";
    };
  }
}
