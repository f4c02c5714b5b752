package org.rotortree.metrics.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.rotortree.metrics.internal.collect.JournalEntry;
import org.rotortree.metrics.internal.collect.JournalEntry.NodeEvent;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Page;

/**
 * Puts the start and end of each crash and outage among a journal's entries. The journal itself has
 * no outages, and no crash of a node that nothing has reached yet.
 */
final class Downtimes {
  private final List<WatchedDowntime> all = new ArrayList<>();
  private final PriorityQueue<NodeEvent> toCome =
      new PriorityQueue<>(
          Comparator.comparingLong(NodeEvent::picos).thenComparing(Downtimes::starts));
  // For each node whose crash waits for a swap, the starts and ends that have come due meanwhile.
  private final Map<Integer, List<NodeEvent>> delayed = new HashMap<>();
  private final TreeSet<Long> open = new TreeSet<>();
  private volatile boolean allMet;
  private long lastIssued;

  Downtimes(List<Downtime> given) {
    allMet = given.isEmpty();
    for (Downtime one : inOrder(given)) {
      WatchedDowntime watched = new WatchedDowntime(one, all.size() + 1);
      all.add(watched);
      toCome.add(watched.start());
      if (given.stream().noneMatch(other -> outlasts(other, one))) {
        NodeEvent end =
            new NodeEvent(
                one.untilPicos(), 0, one.node(), one.crash() ? "restarted" : "mended", "");
        // Two may end together.
        toCome.remove(end);
        toCome.add(end);
      }
    }
  }

  private static List<Downtime> inOrder(List<Downtime> given) {
    return given.stream().sorted(Comparator.comparingLong(Downtime::fromPicos)).toList();
  }

  private static boolean outlasts(Downtime other, Downtime one) {
    return other.crash() == one.crash()
        && other.node() == one.node()
        && other.fromPicos() < one.untilPicos()
        && one.untilPicos() < other.untilPicos();
  }

  private static boolean starts(NodeEvent event) {
    return !event.detail().isEmpty();
  }

  /** In the order of their starts. */
  List<WatchedDowntime> all() {
    return all;
  }

  /** Whether each has met a message or is over, so that the journal has no more to tell of them. */
  boolean allMet() {
    return allMet;
  }

  /** Passes on what is due, and then the entry, unless that only tells of a crash again. */
  void pass(JournalEntry entry, Consumer<JournalEntry> next) {
    if (all.isEmpty()) {
      next.accept(entry);
      return;
    }
    // Of things at one instant, the journal's order holds.
    while (!toCome.isEmpty() && toCome.element().picos() < entry.picos()) {
      passOrHold(toCome.remove(), next);
    }
    if (entry instanceof NodeEvent event && !event.kind().equals("timer")) {
      crashedOrRestarted(event, next);
      return;
    }
    if (entry instanceof JournalEntry.CrashDelayed crash) {
      delayed.putIfAbsent(crash.node(), new ArrayList<>());
    }
    tell(entry, next);
  }

  /** Passes on all that is due at a node, at the time when the journal says that it happened. */
  private void crashedOrRestarted(NodeEvent event, Consumer<JournalEntry> next) {
    List<NodeEvent> due =
        Objects.requireNonNullElseGet(delayed.remove(event.node()), ArrayList::new);
    toCome.stream()
        .filter(one -> ofNode(one) && one.node() == event.node() && one.picos() <= event.picos())
        .sorted(toCome.comparator())
        .forEach(due::add);
    toCome.removeAll(due);
    for (NodeEvent one : due) {
      tell(new NodeEvent(event.picos(), 0, one.node(), one.kind(), one.detail()), next);
    }
  }

  private static boolean ofNode(NodeEvent event) {
    return event.kind().equals("crashed") || event.kind().equals("restarted");
  }

  private void passOrHold(NodeEvent due, Consumer<JournalEntry> next) {
    List<NodeEvent> held = delayed.get(due.node());
    if (held != null && ofNode(due)) {
      held.add(due);
    } else {
      tell(due, next);
    }
  }

  private void tell(JournalEntry entry, Consumer<JournalEntry> next) {
    if (!allMet) {
      if (ReplayExcerpt.isMilestone(entry, "issued")) {
        lastIssued = entry.request();
        open.add(lastIssued);
      } else if (ReplayExcerpt.isMilestone(entry, "completed")) {
        open.remove(entry.request());
      }
      all.forEach(one -> one.watch(entry, open.isEmpty() ? lastIssued : open.first(), lastIssued));
      allMet = all.stream().allMatch(WatchedDowntime::met);
    }
    next.accept(entry);
  }

  /** Lists each, with a link to its moment if the replay shows that, or else with the reason. */
  void addTo(Page report, Predicate<WatchedDowntime> shown) {
    add(report, all.stream().map(one -> one.line(shown.test(one))).toList());
  }

  /** For a report that has no replay. */
  static void list(Page report, List<Downtime> given, String howToRecord) {
    add(
        report,
        inOrder(given).stream()
            .map(one -> new Fields().with("text", one.words()).with("note", howToRecord))
            .toList());
  }

  private static void add(Page report, List<Fields> lines) {
    if (!lines.isEmpty()) {
      report.add("faults", new Fields().with("faults", lines));
    }
  }
}
