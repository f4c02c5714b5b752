package org.rotortree.metrics.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rotortree.metrics.internal.collect.Journal;
import org.rotortree.metrics.internal.collect.JournalEntry;
import org.rotortree.metrics.internal.export.RunResult;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.metrics.internal.format.TextTable;

/**
 * What a replay keeps of a journal: the first chosen requests, those around a crash or an outage,
 * and those that are open when the run fails.
 */
public final class ReplayRecording implements Journal {
  private static final int OPENING_ENTRIES = 6000;
  private static final int FAULT_ENTRIES = 1000;
  private static final int MOST_FAULTS = 6;
  private static final int LAST_STEPS = 1000;
  // A journal slows a run, so a long one is not followed to its end in case it fails.
  private static final int MOST_WATCHED_ENTRIES = 200_000;

  private final int depth;
  private final IntFunction<@Nullable String> labelInNode;
  private final String clock;
  private final long first;
  private final long last;
  private final Downtimes downtimes;
  private final List<ReplayExcerpt> excerpts = new ArrayList<>();
  private final ReplayExcerpt ending;
  private long watchedEntries;

  /** All requests of a counterexample, whose clock counts steps. */
  public static ReplayRecording ofSteps(int depth, IntFunction<@Nullable String> labelInNode) {
    return new ReplayRecording(depth, labelInNode, "steps", 1, Long.MAX_VALUE, List.of());
  }

  /** Has a counterexample of so many steps lose its middle, if it is too long, and not its end. */
  public ReplayRecording endingAt(long steps) {
    addExcerpt(entry -> entry.picos() > steps - LAST_STEPS, ReplayExcerpt.MOST_ENTRIES);
    return this;
  }

  /**
   * Records the requests from {@code first} to {@code last}, as far as there is room.
   *
   * @param clock {@code virtual} or {@code wall}
   * @param faults those that the run is to have
   */
  public ReplayRecording(
      int depth,
      IntFunction<@Nullable String> labelInNode,
      String clock,
      long first,
      long last,
      List<Downtime> faults) {
    this.depth = depth;
    this.labelInNode = labelInNode;
    this.clock = clock;
    this.first = first;
    this.last = last;
    downtimes = new Downtimes(faults);
    addExcerpt(
        entry -> ReplayExcerpt.isMilestone(entry, "issued"),
        last == Long.MAX_VALUE && !clock.equals("steps")
            ? OPENING_ENTRIES
            : ReplayExcerpt.MOST_ENTRIES * 2 / 3);
    for (int i = 0; i < Math.min(faults.size(), MOST_FAULTS); i++) {
      addExcerpt(downtimes.all().get(i)::startsWith, FAULT_ENTRIES);
      addExcerpt(downtimes.all().get(i)::isMetOrOverAt, FAULT_ENTRIES);
    }
    ending = excerpt(entry -> false, ReplayExcerpt.MOST_ENTRIES);
    excerpts.add(ending);
  }

  private void addExcerpt(Predicate<JournalEntry> trigger, int enoughEntries) {
    excerpts.add(excerpt(trigger, enoughEntries));
  }

  private ReplayExcerpt excerpt(Predicate<JournalEntry> trigger, int enoughEntries) {
    return new ReplayExcerpt(new RecordedTree(labelInNode), first, last, trigger, enoughEntries);
  }

  @Override
  public boolean wants(long request) {
    for (ReplayExcerpt excerpt : excerpts) {
      if (excerpt.wants(request)) {
        return true;
      }
    }
    // The report names the requests around each fault, recorded or not.
    return !downtimes.allMet();
  }

  @Override
  public boolean wantsChanges(long request) {
    return wants(0);
  }

  @Override
  public synchronized void record(JournalEntry entry) {
    downtimes.pass(entry, next -> excerpts.forEach(excerpt -> excerpt.record(next)));
    if (entry.request() >= first && ++watchedEntries == MOST_WATCHED_ENTRIES) {
      ending.giveUp();
    }
  }

  /** The excerpts that add a request or a fault to those before them. */
  private List<ReplayExcerpt> shown() {
    List<ReplayExcerpt> shown = new ArrayList<>();
    for (ReplayExcerpt excerpt : excerpts) {
      if (excerpt.hasRequests()
          && shown.stream()
              .noneMatch(
                  other ->
                      !other.overflowed()
                          && other.holds(excerpt.first())
                          && other.holds(excerpt.lastIssued())
                          && other.faults().containsAll(excerpt.faults()))) {
        shown.add(excerpt);
      }
    }
    return shown;
  }

  /** Adds the replay of a run to a page, and says what it leaves out. */
  synchronized Page addTo(Page report, RunResult run) {
    if (run.failure().isEmpty()) {
      return addTo(report, null, List.of());
    }
    if (!ending.beginAtTheEnd()) {
      long from = Math.max(1, run.requests() - Objects.requireNonNullElse(run.facts().window(), 1));
      return addTo(report, null, List.of())
          .warning("To replay the failure, run again with --log-requests " + from + "..");
    }
    long lastPicos =
        ending.entries().stream()
            .filter(ending::owns)
            .mapToLong(JournalEntry::picos)
            .max()
            .orElse(0);
    Fields verdict =
        new Fields()
            .with("failure", run.failure().get())
            .with("steps", lastPicos)
            .with("nodes", List.of());
    return addTo(report, verdict, List.of());
  }

  /**
   * Adds the replay of a counterexample, or of a run.
   *
   * @param verdict as {@code replay/verdict.js} reads it
   * @param marked the nodes that it concerns
   */
  public synchronized Page addTo(Page report, @Nullable Fields verdict, List<Integer> marked) {
    report.heading("Replay");
    List<ReplayExcerpt> shown = shown();
    downtimes.addTo(
        report,
        fault -> shown.stream().flatMap(one -> one.faults().stream()).anyMatch(fault::startsWith));
    if (shown.isEmpty()) {
      return report.warning(
          "There is nothing to replay: the run ended before request " + first + ".");
    }
    if (excerpts.get(0).cut()) {
      report.warning(
          "The replay shows only a part: "
              + requests(shown)
              + (clock.equals("steps") ? "." : ". Choose others with --log-requests FIRST..LAST."));
    }
    List<Fields> drawn = shown.stream().map(one -> ExcerptJson.of(one, depth, marked)).toList();
    return report.add(
        "replay",
        new Fields()
            .with("depth", depth)
            .with("clock", clock)
            .with("verdict", verdict)
            .with("excerpts", drawn));
  }

  /** Names their requests, with ranges that meet as one. */
  private static String requests(List<ReplayExcerpt> shown) {
    List<ReplayExcerpt> sorted =
        shown.stream().sorted(Comparator.comparingLong(ReplayExcerpt::first)).toList();
    List<String> ranges = new ArrayList<>();
    long from = sorted.get(0).first();
    long to = from;
    for (ReplayExcerpt excerpt : sorted) {
      if (excerpt.first() > to + 1) {
        ranges.add(range(from, to));
        from = excerpt.first();
      }
      to = Math.max(to, excerpt.lastIssued());
    }
    ranges.add(range(from, to));
    return (sorted.get(0).first() == to ? "request " : "requests ")
        + TextTable.listed(ranges)
        + (shown.stream().anyMatch(ReplayExcerpt::overflowed)
            ? " for " + ReplayExcerpt.MOST_ENTRIES + " events"
            : "");
  }

  private static String range(long from, long to) {
    return from == to ? String.valueOf(from) : from + " to " + to;
  }
}
