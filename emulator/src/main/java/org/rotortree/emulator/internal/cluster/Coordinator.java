package org.rotortree.emulator.internal.cluster;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.receptionist.Receptionist;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.typed.Cluster;
import org.apache.pekko.cluster.typed.Down;
import org.apache.pekko.cluster.typed.Join;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.catalog.OwnRule;
import org.rotortree.emulator.internal.sim.RunControl;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.sim.Waits;
import org.rotortree.internal.Names;

/** The member that has the job. It founds the cluster, admits workers, and hands them work. */
public final class Coordinator implements AutoCloseable {
  private final ActorSystem<?> system;
  private final Cluster cluster;
  private final Consumer<String> notes;
  private final Catalog catalog;
  private final Set<String> plugins;
  private final boolean open;
  private final WorkerPool pool;
  private final String version;
  private final Map<Class<?>, Object> services = new ConcurrentHashMap<>();
  private final Map<Address, RemoteWorker> peers = new ConcurrentHashMap<>();
  // A lost worker stays listed until the cluster has removed it.
  private final Set<ActorRef<?>> welcomed = ConcurrentHashMap.newKeySet();
  private final Set<Address> refused = ConcurrentHashMap.newKeySet();
  private final AtomicLong jobs = new AtomicLong();
  private final LocalWorkers local = new LocalWorkers();
  private final CompletableFuture<Boolean> allLeft = new CompletableFuture<>();
  private volatile boolean closing;

  private Coordinator(ClusterOptions options, String version, Consumer<String> notes) {
    this.version = version;
    this.notes = notes;
    catalog = options.catalog();
    plugins = ClusterMembers.plugins(catalog);
    open = options.listen() != null;
    pool = new WorkerPool(options.joinTimeoutPicos() / 1_000_000_000);
    system = ClusterMembers.start(options, ClusterMembers.COORDINATOR, version);
    cluster = Cluster.get(system);
  }

  /** Returns when enough workers have joined. */
  public static Coordinator start(
      ClusterOptions options, WorkerProgram program, Consumer<String> notes) {
    Coordinator coordinator = new Coordinator(options, program.version(), notes);
    try {
      coordinator.found(options, program.main());
      return coordinator;
    } catch (RuntimeException e) {
      coordinator.close();
      throw e;
    }
  }

  private void found(ClusterOptions options, Class<?> workerMain) {
    Address self = cluster.selfMember().address();
    local.start(
        options,
        workerMain,
        new Endpoint(self.getHost().orElseThrow(), self.getPort().orElseThrow()),
        this::onLocalExit);
    ClusterMembers.follow(system, this::onEvent);
    SilenceDetector.start(
        system, ClusterMembers.WORKER, silent -> expel(silent, "it has stopped answering"));
    system
        .receptionist()
        .tell(
            Receptionist.subscribe(
                ClusterMembers.WORKERS,
                ClusterMembers.listener(system, "discovery", this::onListing)));
    cluster.manager().tell(Join.create(self));
    if (open) {
      notes.accept(
          "listening; add workers with: rotortree worker --join " + ClusterMembers.name(self));
    }
    pool.await(Math.max(options.workers(), options.leastWorkers()), () -> false);
  }

  private void onEvent(ClusterEvent.ClusterDomainEvent event) {
    if (event instanceof ClusterEvent.MemberEvent change
        && change.member().hasRole(ClusterMembers.WORKER)) {
      Member member = change.member();
      if (event instanceof ClusterEvent.MemberLeft
          || event instanceof ClusterEvent.MemberDowned
          || event instanceof ClusterEvent.MemberRemoved) {
        lose(member.address(), "it left the cluster");
      } else if (!member.appVersion().version().equals(version) && refused.add(member.address())) {
        notes.accept(
            "refused worker "
                + ClusterMembers.name(member.address())
                + ": it has version "
                + Names.quote(member.appVersion().version())
                + ", and the job has "
                + version);
        cluster.manager().tell(new Down(member.address()));
      }
    }
  }

  private void onListing(Receptionist.Listing listing) {
    // The shorter list leaves out any worker that some other member reports as unreachable.
    for (var inbox : listing.getAllServiceInstances(ClusterMembers.WORKERS)) {
      Address address = inbox.path().address();
      if (!peers.containsKey(address) && welcomed.add(inbox)) {
        RemoteWorker peer =
            new RemoteWorker(
                ClusterMembers.name(address),
                system,
                this::onHello,
                (same, reason) -> expel(address, reason));
        peers.put(address, peer);
        peer.link().connect(inbox);
        peer.link()
            .send(
                new ClusterMessage.Welcome(
                    ActorRefResolver.get(system).toSerializationFormat(peer.link().inbox())));
      }
    }
  }

  private void onHello(RemoteWorker peer, ClusterMessage.Hello hello) {
    String missing =
        plugins.stream()
            .filter(plugin -> !hello.plugins().contains(plugin))
            .collect(Collectors.joining(", "));
    if (!missing.isEmpty()) {
      notes.accept("refused " + peer + ": it lacks the plug-in " + missing);
      peer.link()
          .send(
              new ClusterMessage.Dismiss(
                  "it lacks the plug-in " + missing + "; start it with --plugin"));
      return;
    }
    if (open) {
      notes.accept(peer + " joined");
    }
    pool.admit(peer, hello.slots());
  }

  /** The system tells of a local worker's end sooner than the failure detector can. */
  private void onLocalExit(Process process) {
    String how = "its process ended with code " + process.exitValue();
    Optional<Address> known =
        peers.entrySet().stream()
            .filter(
                entry ->
                    entry.getValue().pid() == process.pid()
                        && entry.getKey().host().equals(cluster.selfMember().address().host()))
            .map(Map.Entry::getKey)
            .findFirst();
    if (!open) {
      pool.expectNoMore("the worker with pid " + process.pid() + " was lost: " + how);
    }
    known.ifPresent(address -> expel(address, how));
  }

  private void expel(Address address, String how) {
    lose(address, how);
    cluster.manager().tell(new Down(address));
  }

  private void lose(Address address, String how) {
    RemoteWorker peer = peers.get(address);
    if (peer != null) {
      boolean admitted = pool.remove(peer);
      if (peer.lose(how) && admitted && !closing) {
        notes.accept(peer + " was lost: " + how);
      }
      // A new worker may take the address once the cluster has forgotten this one.
      if (how.equals("it left the cluster")) {
        peers.remove(address);
      }
    }
    if (closing && pool.slots() == 0) {
      allLeft.complete(true);
    }
  }

  ActorSystem<?> system() {
    return system;
  }

  /** The one object of its type that all work on this member's actor system shares. */
  public <T> T shared(Class<T> type, Function<ActorSystem<?>, T> maker) {
    return type.cast(services.computeIfAbsent(type, first -> maker.apply(system)));
  }

  /** How many pieces of work the workers take at once. */
  public int width() {
    return Math.max(1, pool.slots());
  }

  /** All admitted workers, once there is one. */
  public List<RemoteWorker> awaitWorkers() {
    return pool.await(1, () -> false);
  }

  public long newJob() {
    return jobs.incrementAndGet();
  }

  /** Has a free worker do a piece of work. Empty if it was stopped before one was free. */
  public <W extends RemoteWork> Optional<W> delegate(
      String noun, RunControl control, Function<RemoteWorker, W> onWorker) {
    return RemoteWork.run(pool, this::newJob, control, noun, onWorker);
  }

  /** Refuses an object that workers would not find, or would take for another of its name. */
  public void requireKnown(List<Object> parts) {
    List<String> known =
        catalog.parts().keySet().stream().map(part -> part.getClass().getName()).toList();
    for (Object own : parts) {
      if (!(own instanceof OwnRule) && !known.contains(own.getClass().getName())) {
        throw new BadInputException(
            own.getClass().getName()
                + ": workers find only what is listed in META-INF/services, on the class path or in a plug-in");
      }
    }
  }

  /**
   * Has a worker plan and do a run.
   *
   * @param parts the topologies, patterns and the like that the run names, which the worker must
   *     know too
   */
  public RunOrder.Row run(
      RunOrder order, List<RunOrder.Content> files, List<Object> parts, RunControl control) {
    requireKnown(parts);
    try {
      return delegate("run", control, peer -> new RemoteRun(peer, order, files, control))
          .map(done -> ((ClusterMessage.Ran) done.outcome()).row())
          .orElse(new RunOrder.Row(null, null));
    } catch (RunFailure e) {
      return new RunOrder.Row(null, e.getMessage());
    }
  }

  /** Dismisses the workers, and lets the actor system end without waiting for it. */
  @Override
  public void close() {
    closing = true;
    local.close();
    peers.values().forEach(peer -> peer.link().send(new ClusterMessage.Dismiss(null)));
    if (open && pool.slots() > 0) {
      Waits.done(allLeft, 3000);
    }
    system.terminate();
  }
}
