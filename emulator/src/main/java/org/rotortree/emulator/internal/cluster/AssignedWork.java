package org.rotortree.emulator.internal.cluster;

import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.sim.RunControl;

/** The worker's end of one piece of work: it reports progress, and stops when it is told to. */
public abstract class AssignedWork implements WorkerMember.Job {
  protected final long job;
  protected final Connection link;
  protected volatile boolean stopped;
  protected final RunControl control = new RunControl(Monitor.NONE, () -> stopped, 0, 0);
  private long reported;

  protected AssignedWork(long job, Connection link) {
    this.job = job;
    this.link = link;
  }

  /** Frees whatever still waits for the coordinator. */
  protected void end() {}

  @Override
  public final void tick() {
    if (control.completed() > reported) {
      reported = control.completed();
      link.send(new ClusterMessage.Progress(job, reported, control.completedBytes()));
    }
  }
}
