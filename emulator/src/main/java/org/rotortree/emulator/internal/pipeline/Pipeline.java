package org.rotortree.emulator.internal.pipeline;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.engines.Engines;
import org.rotortree.emulator.internal.output.Outputs;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.settings.Description;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.sim.ParallelTasks;
import org.rotortree.emulator.internal.sim.RunControl;

/** Takes any command's work from its description to its files. */
public final class Pipeline {
  private Pipeline() {}

  /** Plans, runs, collects and writes. Whatever it throws, nothing is left half written. */
  public static <T> T run(
      Description description,
      List<Setting<?>> known,
      Engines engines,
      Monitor monitor,
      Function<WorkContext, Work<T>> planner) {
    try (Outputs outputs = Outputs.of(description.settings());
        Inputs inputs = new Inputs(description, monitor);
        Work<T> work =
            planner.apply(
                new WorkContext(
                    description.settings(), known, inputs, outputs, engines, monitor))) {
      work.remarks().forEach(monitor::note);
      Work.Runs runs = work.start();
      if (runs.count() > 0) {
        RunControl control =
            new RunControl(
                monitor, monitor::stopRequested, runs.volume().packets(), runs.volume().bytes());
        // The first run always starts, so that there is a result to mark as partial.
        AtomicBoolean begun = new AtomicBoolean();
        ParallelTasks.run(
            runs.count(),
            runs.width(),
            () -> begun.getAndSet(true) && (control.stopped() || outputs.spoiled()),
            turn -> runs.runner().accept(control, turn));
      }
      return work.write();
    }
  }
}
