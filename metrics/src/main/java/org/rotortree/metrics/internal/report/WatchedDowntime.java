package org.rotortree.metrics.internal.report;

import org.rotortree.metrics.internal.collect.JournalEntry;
import org.rotortree.metrics.internal.collect.JournalEntry.NodeEvent;
import org.rotortree.metrics.internal.format.Fields;

/** A crash or an outage, and the requests that a replay needs in order to show its effect. */
final class WatchedDowntime {
  private final Downtime asked;
  private final int number;
  private boolean started;
  private boolean met;
  private long firstRequest;
  private long lastRequest;

  /** The page finds it by its number, which counts from 1. */
  WatchedDowntime(Downtime asked, int number) {
    this.asked = asked;
    this.number = number;
  }

  /** Its start at the time that was asked for. The detail is its number. */
  NodeEvent start() {
    String kind = asked.crash() ? "crashed" : "cut";
    return new NodeEvent(asked.fromPicos(), 0, asked.node(), kind, String.valueOf(number));
  }

  boolean startsWith(JournalEntry entry) {
    return entry instanceof NodeEvent event
        && event.kind().equals(asked.crash() ? "crashed" : "cut")
        && event.detail().equals(String.valueOf(number));
  }

  /** Whether this is a message that meets the node or link while it is down, or what follows. */
  boolean isMetOrOverAt(JournalEntry entry) {
    return started && (entry.picos() >= asked.untilPicos() || meets(entry));
  }

  private boolean meets(JournalEntry entry) {
    return asked.crash()
        ? entry instanceof JournalEntry.Arrived message && message.to() == asked.node()
        : entry instanceof JournalEntry.LinkFault fault
            && Math.max(fault.from(), fault.to()) == asked.node();
  }

  /** Takes each entry of the journal, with the requests that are under way at that time. */
  void watch(JournalEntry entry, long oldestOpen, long lastIssued) {
    if (startsWith(entry)) {
      started = true;
      firstRequest = Math.max(1, oldestOpen);
      lastRequest = lastIssued + 1;
    } else if (!met && isMetOrOverAt(entry)) {
      met = true;
      if (entry.picos() < asked.untilPicos()) {
        lastRequest = Math.max(lastRequest, entry.request());
      }
    }
  }

  boolean met() {
    return met;
  }

  /** Its line above the replay: a link to its moment if that is shown, or else the reason. */
  Fields line(boolean shown) {
    Fields line = new Fields().with("text", asked.words());
    if (shown) {
      return line.with("fault", number);
    }
    return line.with(
        "note",
        started
            ? "To record it, add --log-requests " + firstRequest + ".." + lastRequest
            : "The run had ended by then.");
  }
}
