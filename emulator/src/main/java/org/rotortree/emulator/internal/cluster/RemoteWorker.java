package org.rotortree.emulator.internal.cluster;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.apache.pekko.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;

/** A worker, as the coordinator sees it. */
public final class RemoteWorker {
  /** The coordinator's end of one job on one worker. */
  public interface Job {
    void receive(RemoteWorker sender, ClusterMessage.OfJob frame);

    void lost(String reason);
  }

  private final String address;
  private final Connection link;
  private final Map<Long, Job> jobs = new ConcurrentHashMap<>();
  private volatile long pid;
  private volatile @Nullable String loss;

  RemoteWorker(
      String address,
      ActorSystem<?> system,
      BiConsumer<RemoteWorker, ClusterMessage.Hello> greeted,
      BiConsumer<RemoteWorker, String> broken) {
    this.address = address;
    link =
        new Connection(
            system,
            frame -> {
              if (frame instanceof ClusterMessage.Hello hello) {
                pid = hello.pid();
                greeted.accept(this, hello);
              } else if (frame instanceof ClusterMessage.OfJob about) {
                Optional.ofNullable(jobs.get(about.job()))
                    .ifPresent(job -> job.receive(this, about));
              }
            },
            reason -> broken.accept(this, reason));
  }

  public Connection link() {
    return link;
  }

  long pid() {
    return pid;
  }

  public void open(long id, Job job) {
    jobs.put(id, job);
    Optional.ofNullable(loss).ifPresent(job::lost);
  }

  public void close(long id) {
    jobs.remove(id);
  }

  /** Says whether this is news. */
  synchronized boolean lose(String how) {
    if (loss != null) {
      return false;
    }
    String reason = this + " was lost: " + how;
    loss = reason;
    link.close();
    jobs.values().forEach(job -> job.lost(reason));
    return true;
  }

  @Override
  public String toString() {
    return "worker " + address + (pid == 0 ? "" : " (pid " + pid + ")");
  }
}
