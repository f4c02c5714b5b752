package org.rotortree.emulator.internal.check;

/** What fairness asks of a step. */
public enum StepKind {
  /** It comes from outside, and need never come. */
  INPUT,
  /** It stays possible until it happens, and must happen in the end. A restart is one too. */
  DELIVERY,
  /** A timer fires, as nothing else can happen. */
  TIMER,
  /** A timer fires that lasted while messages went round in a circle. */
  OVERDUE_TIMER,
  /** A timer fires that a run does not wait for, such as a heartbeat after the last request. */
  IDLE_TIMER,
  FAULT;

  /** Whether a run could go on for ever without it, and still be fair. */
  boolean isOptional() {
    return this == INPUT || this == IDLE_TIMER || this == FAULT;
  }
}
