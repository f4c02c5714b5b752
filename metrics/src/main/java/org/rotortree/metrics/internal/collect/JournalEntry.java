package org.rotortree.metrics.internal.collect;

import org.jspecify.annotations.Nullable;

/** One entry of a run's journal, from which message logs and replays are made. */
public sealed interface JournalEntry {
  long picos();

  long request();

  /**
   * A message reached its receiver, at {@code picos}.
   *
   * @param departedPicos when it went onto the wire, after any wait for its link
   * @param role {@code access}, {@code control}, {@code offer} or {@code accept}
   * @param detail its body, as text
   * @param element the label that an offer or accept carries
   */
  record Arrived(
      long picos,
      long request,
      int from,
      int to,
      String kind,
      String role,
      String detail,
      @Nullable String element,
      long sentPicos,
      long departedPicos)
      implements JournalEntry {}

  /** A node's element or rotor changed. The label of an idle element is null. */
  record Changed(long picos, long request, int node, @Nullable String element, boolean rotorRight)
      implements JournalEntry {}

  /** A swap between a child and its parent left the circuits around them dark. */
  record Darkened(long picos, long request, int child, long untilPicos) implements JournalEntry {}

  /**
   * A node's timer fired, or the node crashed or restarted.
   *
   * @param request 0 for a crash or a restart, which concerns every request
   * @param kind {@code timer}, {@code crashed} or {@code restarted}; in a replay also {@code cut}
   *     or {@code mended}, of the link above the node
   * @param detail a timer's body, as text
   */
  record NodeEvent(long picos, long request, int node, String kind, String detail)
      implements JournalEntry {}

  /** A node was told to crash in the middle of a swap, and so goes down only after that swap. */
  record CrashDelayed(long picos, long request, int node) implements JournalEntry {}

  /** A protocol noted an event in its own words. */
  record Noted(long picos, long request, int node, String text) implements JournalEntry {}

  /** A request was issued, delivered or completed. */
  record Milestone(long picos, long request, String kind, int node, @Nullable String element)
      implements JournalEntry {}

  /**
   * Something befell a message.
   *
   * @param kind {@code lost}, {@code duplicated}, {@code retransmitted} by the link layer, {@code
   *     dropped} at a node that is down, or in a check {@code overtook}
   * @param message the message's kind
   */
  record LinkFault(long picos, long request, int from, int to, String kind, String message)
      implements JournalEntry {}
}
