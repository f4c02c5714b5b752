package org.rotortree.emulator.internal.fabric.run;

import org.rotortree.metrics.internal.fabric.RackStep;

/** Takes the steps of a run's rack protocol, in an order that no partitioning changes. */
public interface StepSink {
  /** Says whether it wants more. It may still be given some after it has said no. */
  boolean take(RackStep step);
}
