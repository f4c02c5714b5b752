package org.rotortree.emulator.internal.fabric.check;

import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.check.StepKind;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.fabric.RackStep;

/**
 * A step of the checker, which happens at one rack.
 *
 * @param other the sender of a message, the far rack of a flow, or the port that is lit or goes
 *     dark
 * @param body of a message or a timer
 * @param <M> the protocol's messages
 */
record RackMove<M>(RackStep.Cause cause, int rack, int other, @Nullable M body, StepKind kind) {
  static <M> RackMove<M> of(RackStep.Cause cause, int rack, int other, StepKind kind) {
    return new RackMove<>(cause, rack, other, null, kind);
  }

  RackMove<M> as(RackStep.Cause newCause, StepKind newKind) {
    return new RackMove<>(newCause, rack, other, body, newKind);
  }

  /** As a replay file has it. */
  String words() {
    String timing =
        cause != RackStep.Cause.TIMER && cause != RackStep.Cause.FLOW_END
            ? ""
            : kind == StepKind.FAULT ? "early " : kind == StepKind.OVERDUE_TIMER ? "overdue " : "";
    return timing
        + Names.of(cause)
        + " "
        + rack
        + (other < 0 ? "" : " " + other)
        + (body == null ? "" : " " + body);
  }
}
