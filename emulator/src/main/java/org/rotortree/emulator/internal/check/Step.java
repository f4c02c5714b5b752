package org.rotortree.emulator.internal.check;

/** One choice that timing could make. */
public sealed interface Step {
  /** The source takes a request for this element. */
  record Issue(int element) implements Step {}

  /** The oldest message on this direction of a link arrives. */
  record Deliver(int from, int to) implements Step {}
}
