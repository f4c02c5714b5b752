package org.rotortree.metrics.internal;

import org.jspecify.annotations.Nullable;

/** One entry of a run's journal, from which message logs and replays are made. */
public sealed interface Happening {
  long picos();

  long request();

  /**
   * A message reached its receiver, at {@code picos}.
   *
   * @param departedPicos when it went onto the wire, after any wait for its link
   * @param detail its body, as text
   * @param element the label that an offer or accept carries
   */
  record Arrived(
      long picos,
      long request,
      int from,
      int to,
      String kind,
      String detail,
      @Nullable String element,
      long sentPicos,
      long departedPicos)
      implements Happening {}

  /** A node's element or rotor changed. The label of an idle element is null. */
  record Changed(long picos, long request, int node, @Nullable String element, boolean rotorRight)
      implements Happening {}

  /** A swap between a child and its parent left the circuits around them dark. */
  record Darkened(long picos, long request, int child, long untilPicos) implements Happening {}

  /** A request was issued, delivered or completed. */
  record Milestone(long picos, long request, String kind, int node, @Nullable String element)
      implements Happening {}

  /** The link layer sent a message again, or a link lost one. */
  record Mishap(long picos, long request, int from, int to, String kind) implements Happening {}
}
