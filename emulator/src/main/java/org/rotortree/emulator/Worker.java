package org.rotortree.emulator;

import java.util.List;
import org.rotortree.emulator.internal.cluster.WorkerMember;
import org.rotortree.emulator.internal.plan.ClusterOptionsParser;
import org.rotortree.emulator.internal.settings.ClusterKeys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Topic;
import org.rotortree.emulator.internal.worker.LocalWorkerMain;

/** Works for a job in another JVM, as {@code rotortree worker} does. It is immutable. */
public final class Worker {
  private final Settings settings;

  private Worker(Settings settings) {
    this.settings = settings;
  }

  /** A worker that still needs the setting {@code join}. */
  public static Worker defaults() {
    return new Worker(Settings.NONE);
  }

  /** Every setting that {@link #set} takes. */
  public static List<Option> options() {
    return Topic.optionsOf(List.of(ClusterKeys.OF_A_WORKER));
  }

  /** Sets an option by its name or its flag: {@code set("join", "127.0.0.1:7355")}. */
  public Worker set(String key, Object value) {
    return new Worker(
        settings.overriddenBy(Settings.of(key, value, ClusterKeys.OF_A_WORKER.settings())));
  }

  /** Returns when the job has ended. It throws if the worker is refused, or loses the job. */
  public void serve(Monitor monitor) {
    if (settings.find(ClusterKeys.JOIN).filter(job -> job.port() > 0).isEmpty()) {
      throw settings.refuse(
          ClusterKeys.JOIN,
          "name the address and port at which the job listens, as in --join 127.0.0.1:7355");
    }
    new WorkerMember(ClusterOptionsParser.of(settings), LocalWorkerMain.program())
        .serve(monitor::note);
  }
}
