package org.rotortree.emulator.internal.run;

import org.rotortree.emulator.internal.engine.RunControl;
import org.rotortree.emulator.internal.engine.TreeJob;
import org.rotortree.metrics.internal.TreeResult;

/** Where trees run: in this JVM, or on workers. */
public interface Crews {
  /** How many trees to have under way, where this JVM alone would use this many threads. */
  int width(int threads);

  TreeResult run(RunPlan plan, TreeJob job, RunControl control);
}
