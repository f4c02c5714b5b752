package org.rotortree.emulator.internal.cluster;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.receptionist.Receptionist;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.typed.Cluster;
import org.apache.pekko.cluster.typed.JoinSeedNodes;
import org.apache.pekko.cluster.typed.Leave;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.sim.Stopwatch;
import org.rotortree.emulator.internal.sim.Waits;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;

/** A member that runs what one job's coordinator hands it. */
public final class WorkerMember {
  private static final int TICK_MILLIS = 20;
  private static final int PROBE_AFTER_MILLIS = 4000;

  /** The worker's end of one job. */
  public interface Job {
    void receive(ClusterMessage.OfJob frame);

    void tick();
  }

  private final ClusterOptions options;
  private final Catalog catalog;
  private final ActorSystem<?> system;
  private final WorkerProgram program;
  private final Consumer<ClusterMessage.Opaque> otherWork;
  private final Connection link;
  private final Map<Long, Job> jobs = new ConcurrentHashMap<>();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private boolean registered;
  private volatile boolean welcomed;

  public WorkerMember(ClusterOptions options, WorkerProgram program) {
    this.program = program;
    this.options = options;
    catalog = options.catalog();
    system = ClusterMembers.start(options, ClusterMembers.WORKER, program.version());
    link = new Connection(system, this::receive, this::fail);
    otherWork = program.otherWork().apply(this);
  }

  public ActorSystem<?> system() {
    return system;
  }

  public Catalog catalog() {
    return catalog;
  }

  public Connection link() {
    return link;
  }

  /** The name by which messages know this worker. */
  public String address() {
    return ClusterMembers.name(system.address());
  }

  /** Returns when the job has ended. It throws if the worker is refused, or loses the job. */
  public void serve(Consumer<String> notes) {
    Endpoint job = requireNonNull(options.join());
    String there = ClusterMembers.name(ClusterMembers.address(job));
    Cluster cluster = Cluster.get(system);
    ClusterMembers.follow(system, this::onEvent);
    SilenceDetector.start(
        system,
        ClusterMembers.COORDINATOR,
        silent ->
            fail("the job at " + there + " has stopped answering, or has given this worker up"));
    cluster.manager().tell(new JoinSeedNodes(List.of(ClusterMembers.address(job))));
    notes.accept(
        "worker " + ClusterMembers.name(cluster.selfMember().address()) + " is joining " + there);
    Optional<Tls> tls = Tls.of(options);
    Stopwatch waited = new Stopwatch();
    for (long ticks = 1; !Waits.done(ended, TICK_MILLIS); ticks++) {
      jobs.values().forEach(Job::tick);
      if (!welcomed && ticks % (PROBE_AFTER_MILLIS / TICK_MILLIS) == 0) {
        Optional<String> refusal = tls.flatMap(keys -> keys.refusalAt(job));
        if (refusal.isPresent()) {
          fail(
              "TLS with %s was refused (%s). Each side must trust the other's certificate"
                  .formatted(there, refusal.get()));
        }
      }
      if (!welcomed && waited.seconds() > Picos.toSeconds(options.joinTimeoutPicos())) {
        fail(
            "no job at "
                + there
                + " took this worker in time (see --join-timeout). It must listen at exactly that address, with the same choice of TLS");
      }
    }
    cluster.manager().tell(Leave.create(cluster.selfMember().address()));
    // Time for the news to spread, so that the job need not wait for the failure detector.
    Waits.done(new CompletableFuture<>(), 700);
    system.terminate();
    try {
      ended.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private void fail(String reason) {
    ended.completeExceptionally(new RunFailure(reason));
  }

  private void refuse(String reason) {
    ended.completeExceptionally(new BadInputException("this worker was refused: " + reason));
  }

  private void onEvent(ClusterEvent.ClusterDomainEvent event) {
    if (event instanceof ClusterEvent.MemberEvent change
        && change.member().hasRole(ClusterMembers.COORDINATOR)
        && !registered) {
      registered = true;
      if (change.member().appVersion().version().equals(program.version())) {
        system.receptionist().tell(Receptionist.register(ClusterMembers.WORKERS, link.inbox()));
      } else {
        refuse(
            "it has version "
                + program.version()
                + ", and the job has "
                + Names.quote(change.member().appVersion().version()));
      }
    } else if (event instanceof ClusterEvent.MemberRemoved removed
        && removed.member().address().equals(Cluster.get(system).selfMember().address())) {
      fail("the job has given this worker up");
    }
  }

  private void receive(ClusterMessage frame) {
    if (frame instanceof ClusterMessage.Welcome welcome) {
      welcomed = true;
      link.connect(ActorRefResolver.get(system).resolveActorRef(welcome.inbox()));
      link.send(
          new ClusterMessage.Hello(
              ProcessHandle.current().pid(), options.threads(), ClusterMembers.plugins(catalog)));
    } else if (frame instanceof ClusterMessage.Dismiss dismissal) {
      Optional.ofNullable(dismissal.refusal()).ifPresent(this::refuse);
      ended.complete(true);

    } else if (frame instanceof ClusterMessage.Order order) {
      AssignedRun run = new AssignedRun(order.job(), link);
      start(run, () -> run.run(order.order(), program.runner(), catalog, system));
    } else if (frame instanceof ClusterMessage.OfJob about) {
      reporting(about.job(), () -> pass(about));
    }
  }

  private void pass(ClusterMessage.OfJob frame) {
    Job job = jobs.get(frame.job());
    if (job == null) {
      if (frame instanceof ClusterMessage.Opaque first) {
        otherWork.accept(first);
      }
      return;
    }
    job.receive(frame);
    if (!(job instanceof AssignedWork) && frame instanceof ClusterMessage.Stop) {
      jobs.remove(frame.job());
    }
  }

  /** Passes a job's frames to something that stays until the coordinator stops it. */
  public void host(long id, Job job) {
    jobs.put(id, job);
  }

  /** Does the work on a thread of its own, and sends its outcome. */
  public void start(AssignedWork work, Supplier<ClusterMessage> outcome) {
    jobs.put(work.job, work);
    Waits.ownThread("rotortree-work")
        .execute(
            () -> {
              reporting(work.job, () -> link.send(outcome.get()));
              jobs.remove(work.job);
              work.end();
            });
  }

  /** A job's failure is the job's, and the worker goes on. */
  private void reporting(long job, Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | Error e) {
      link.send(new ClusterMessage.Failed(job, RunFailure.describe(e)));
    }
  }
}
