package org.rotortree.emulator.internal.fabric.run;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.internal.UserCodeFailure;
import org.rotortree.metrics.internal.fabric.JobRecord;
import org.rotortree.traffic.fabric.Flow;
import org.rotortree.traffic.fabric.Job;
import org.rotortree.traffic.fabric.RunningJob;

/** A job that has started. It ends when it waits for nothing more. */
final class OpenJob implements RunningJob {
  private final Job job;
  private final String name;
  private final long number;
  private final FlowSource source;
  private final FabricRuntime runtime;
  private long awaited = 1;
  // Whether --duration kept one of its flows or steps from starting, or a flow was given up.
  private boolean cut;
  private boolean failed;
  private long flows;
  private long bytes;
  private JobRecord atLastIteration;

  OpenJob(Job job, FlowSource source) {
    this.job = job;
    name = "the job " + Names.quote(job.name());
    number = ++source.startedJobs;
    this.source = source;
    runtime = source.runtime;
    atLastIteration = soFar(0);
  }

  void begin() {
    source.openJobs++;
    source.activeJobs++;
    take(() -> job.firstStep().accept(this));
  }

  private JobRecord soFar(int iteration) {
    return new JobRecord(
        number,
        job.name(),
        iteration,
        job.startPicos(),
        runtime.clock.nowPicos() - job.startPicos(),
        flows,
        bytes);
  }

  private void take(Runnable step) {
    try {
      runtime.calling(
          name,
          () -> {
            step.run();
            return true;
          });
    } catch (RunFailure | UserCodeFailure e) {
      throw e;
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      throw new UserCodeFailure(
          name, "at " + Picos.readable(Picos.toSeconds(runtime.clock.nowPicos())), e);
    }
    settle();
    runtime.stopIfAsked();
  }

  private void settle() {
    if (--awaited == 0) {
      source.activeJobs--;
      if (!cut) {
        source.openJobs--;
        source.ledger.meter.finished(soFar(0));
      }
    }
  }

  @Override
  public void send(int from, int to, long size, Runnable then) {
    start(new Flow(from, to, size, runtime.clock.nowPicos()), then, null);
  }

  @Override
  public void send(int from, int to, long size, Runnable arrived, Runnable acknowledged) {
    start(
        new Flow(from, to, size, runtime.clock.nowPicos()), arrived, requireNonNull(acknowledged));
  }

  private void start(Flow flow, Runnable arrived, @Nullable Runnable acknowledged) {
    if (awaits(flow.startPicos())) {
      flows++;
      source.ledger.meter.closedLoop |= flow.startPicos() > job.startPicos();
      bytes += flow.bytes();
      // The job waits for the flow's last step.
      Runnable first =
          acknowledged == null
              ? step(arrived)
              : () -> {
                awaited++;
                step(arrived).run();
              };
      source.start(
          flow,
          new StartedFlow.Waiter(
              first, acknowledged == null ? null : step(acknowledged), this::giveUp));
    }
  }

  private Runnable step(Runnable action) {
    return () -> source.tell(new FlowSource.Step(() -> take(action)));
  }

  private void giveUp() {
    source.ledger.meter.failedJobs += failed ? 0 : 1;
    failed = true;
    cut = true;
    settle();
  }

  @Override
  public void pause(long picos, Runnable then) {
    if (picos < 0) {
      throw new IllegalArgumentException("a pause cannot last " + picos + " ps");
    }
    if (awaits(runtime.clock.in(picos))) {
      source.later(runtime.clock.in(picos), () -> take(then));
    }
  }

  private boolean awaits(long startPicos) {
    if (awaited == 0) {
      throw new IllegalStateException(name + " has ended");
    }
    boolean inTime = startPicos <= runtime.job.durationPicos();
    cut |= !inTime;
    awaited += inTime ? 1 : 0;
    return inTime;
  }

  @Override
  public void endIteration() {
    JobRecord before = atLastIteration;
    JobRecord now = soFar(before.iteration() + 1);
    atLastIteration = now;
    source.ledger.meter.finished(
        new JobRecord(
            number,
            job.name(),
            now.iteration(),
            job.startPicos() + before.durationPicos(),
            now.durationPicos() - before.durationPicos(),
            flows - before.flows(),
            bytes - before.bytes()));
  }
}
