package org.rotortree.metrics.internal.report;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.rotortree.metrics.internal.collect.Journal;
import org.rotortree.metrics.internal.collect.JournalEntry;

/**
 * A stretch of a journal: some consecutive requests from issue to completion, and what the others
 * did to the tree meanwhile. It begins with the requests that are open when its trigger comes, and
 * takes in further ones until it has enough entries.
 */
final class ReplayExcerpt implements Journal {
  /** Requests that are open go on until here. It bounds memory, and the size of the page. */
  static final int MOST_ENTRIES = 30_000;

  private final RecordedTree before;
  private final Predicate<JournalEntry> trigger;
  private final int enoughEntries;
  private final long lastWanted;
  private final ArrayDeque<JournalEntry> entries = new ArrayDeque<>();
  private final TreeSet<Long> open = new TreeSet<>();
  private volatile long first;
  private volatile long last;
  private volatile boolean closed;
  private long lastIssued;
  private boolean begun;
  private boolean cut;

  ReplayExcerpt(
      RecordedTree tree,
      long first,
      long last,
      Predicate<JournalEntry> trigger,
      int enoughEntries) {
    before = tree;
    this.first = first;
    this.last = last;
    lastWanted = last;
    lastIssued = first - 1;
    this.trigger = trigger;
    this.enoughEntries = enoughEntries;
  }

  static boolean isMilestone(JournalEntry entry, String kind) {
    return entry instanceof JournalEntry.Milestone milestone && milestone.kind().equals(kind);
  }

  boolean holds(long request) {
    return first <= request && request <= last;
  }

  /** Whether the entry is about one of its requests, or about none. */
  boolean owns(JournalEntry entry) {
    return entry.request() == 0 || holds(entry.request());
  }

  /** Begins now, with the requests that are open. False if it has stopped following the run. */
  boolean beginAtTheEnd() {
    begun = !closed;
    return hasRequests();
  }

  /** Stops following the run, and shows nothing. */
  void giveUp() {
    closed = true;
    entries.clear();
  }

  @Override
  public boolean wants(long request) {
    return !closed && (request == 0 || holds(request));
  }

  @Override
  public boolean wantsChanges(long request) {
    return !closed;
  }

  @Override
  public void record(JournalEntry entry) {
    long request = entry.request();
    if (closed || !accepts(entry)) {
      return;
    }
    if (open.isEmpty() && lastIssued == last && request != 0 && !holds(request)) {
      closed = true;
      cut = last < lastWanted;
      return;
    }
    entries.addLast(entry);
    if (isMilestone(entry, "issued")) {
      open.add(request);
      lastIssued = request;
    } else if (isMilestone(entry, "completed")) {
      open.remove(request);
    }
    begun = begun || trigger.test(entry);
    if (!begun) {
      forgetFinishedRequests();
    } else if (entries.size() >= MOST_ENTRIES) {
      closed = true;
      cut = true;
    } else if (entries.size() >= enoughEntries) {
      last = lastIssued;
    }
  }

  private void forgetFinishedRequests() {
    while (entries.size() > MOST_ENTRIES / 2) {
      forgetOldest();
    }
    while (!entries.isEmpty() && !issuesRequestInView(entries.getFirst())) {
      forgetOldest();
    }
  }

  /** The latest request stays though it is complete, as what comes next may be its doing. */
  private boolean issuesRequestInView(JournalEntry entry) {
    return isMilestone(entry, "issued")
        && (open.contains(entry.request()) || entry.request() == lastIssued);
  }

  private void forgetOldest() {
    JournalEntry oldest = entries.removeFirst();
    before.apply(oldest);
    if (isMilestone(oldest, "issued")) {
      first = oldest.request() + 1;
      open.remove(oldest.request());
    }
  }

  /** Whether its trigger came, and it holds a request. */
  boolean hasRequests() {
    return begun && lastIssued >= first;
  }

  /** Whether it leaves out something of the requests that were asked for. */
  boolean cut() {
    return cut;
  }

  /** Whether it ends while some of its requests are open, for want of room. */
  boolean overflowed() {
    return entries.size() >= MOST_ENTRIES;
  }

  long first() {
    return first;
  }

  long lastIssued() {
    return lastIssued;
  }

  RecordedTree before() {
    return before;
  }

  /** The starts and ends of crashes and outages in it. */
  List<JournalEntry> faults() {
    return entries.stream().filter(entry -> entry.request() == 0).toList();
  }

  Collection<JournalEntry> entries() {
    return Collections.unmodifiableCollection(entries);
  }
}
