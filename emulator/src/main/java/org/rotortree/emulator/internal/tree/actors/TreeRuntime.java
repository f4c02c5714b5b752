package org.rotortree.emulator.internal.tree.actors;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.Dispatch;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.tree.host.ActorMessage;
import org.rotortree.emulator.internal.tree.host.Address;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.Host;
import org.rotortree.emulator.internal.tree.host.JournalWriter;
import org.rotortree.emulator.internal.tree.host.NodeHost;
import org.rotortree.emulator.internal.tree.host.TrackedRequest;
import org.rotortree.emulator.internal.tree.host.TreeSpec;
import org.rotortree.metrics.internal.collect.Totals;
import org.rotortree.protocol.Request;
import org.rotortree.topology.Tree;
import org.rotortree.topology.internal.Circuits;

/** What one tree's actors share: how the tree starts, its links, its counts, and its failure. */
public final class TreeRuntime {
  // A request counts in ints.
  private static final int MOST_CHARGED = 1 << 30;

  // Read as fields: after a protocol's handler, the JIT has no budget left to inline a call.
  final boolean concurrent;
  // Whether a journal or an invariant follows each step.
  boolean observed;

  private final TreeSpec spec;
  private final IntUnaryOperator startingElement;
  private final Network network;
  private final @Nullable TimedLinks timed;
  private final boolean worksInBackground;
  private final boolean resends;
  private final @Nullable JournalWriter journal;
  private final Counters counters = new Counters();
  private @Nullable InvariantWatch invariants;
  private final AtomicLongArray late = new AtomicLongArray(TrackedRequest.TALLIES);
  private final CompletableFuture<String> failure;

  public TreeRuntime(
      TreeSpec spec,
      IntUnaryOperator startingElement,
      Network network,
      @Nullable JournalWriter journal,
      CompletableFuture<String> failure) {
    this.journal = journal;
    observed = journal != null;
    this.failure = failure;
    this.spec = spec;
    resends = spec.protocol().usesRawLinks() || spec.protocol().handlesCrashes();
    this.startingElement = startingElement;
    this.network = network;
    timed = network instanceof TimedLinks links ? links : null;
    concurrent = network.dispatch() == Dispatch.POOL;
    worksInBackground = spec.protocol().worksInBackground();
  }

  public TreeSpec spec() {
    return spec;
  }

  Network network() {
    return network;
  }

  /** Null on an engine without virtual time. */
  public @Nullable TimedLinks timed() {
    return timed;
  }

  int startingElement(int node) {
    return startingElement.applyAsInt(node);
  }

  /**
   * A node is made when its parent first needs it, as most of a large tree lies idle.
   *
   * @param context the parent's; null if that is no actor, and then the node is none either
   */
  public Address spawn(@Nullable ActorContext<?> context, int node, Address parent) {
    Address gateway = network.gatewayTo(node, parent);
    if (gateway != null) {
      return gateway;
    }
    NodeActor actor = new NodeActor(this, node, parent);
    if (context != null) {
      ActorRef<ActorMessage> spawned =
          context.spawn(actor.behavior(), Integer.toString(node), network.dispatch().props());
      if (concurrent) {
        return spawned::tell;
      }
      actor.runsAs(spawned);
    }
    if (timed != null) {
      timed.spawned(node, actor);
    }
    return actor;
  }

  void send(Address receiver, Envelope envelope) {
    count(envelope.request(), TrackedRequest.MESSAGES, 1);
    if (envelope.kind() == Envelope.Kind.ACCESS) {
      count(envelope.request(), TrackedRequest.HOPS, 1);
      if (resends
          && envelope.to() > envelope.from()
          && !envelope.request().enter(Tree.level(envelope.to()))) {
        count(envelope.request(), TrackedRequest.REPEATED_HOPS, 1);
      }
    }
    if (observed) {
      onLink(envelope, true);
    }
    network.send(receiver, envelope);
  }

  /** A copy of a message has come onto its link, or has left it. */
  public void onLink(Envelope envelope, boolean entered) {
    if (invariants != null && !concurrent) {
      invariants.onLink(envelope, entered);
    }
  }

  void swapped(Envelope offer) {
    count(offer.request(), TrackedRequest.SWAPS, 1);
    count(
        offer.request(),
        TrackedRequest.CIRCUIT_CHANGES,
        Circuits.changedBySwap(offer.link(), spec.depth()));
    if (timed != null) {
      timed.rewire(offer);
    }
  }

  public void count(TrackedRequest request, int tally, int amount) {
    if (!request.add(tally, amount, concurrent)) {
      late.addAndGet(tally, amount);
    }
  }

  /** Has a request that is about to complete take over the background work done so far. */
  void chargeBackgroundWork(TrackedRequest request) {
    if (worksInBackground) {
      // Hops say how deep a request's own element lay.
      for (int tally = TrackedRequest.SWAPS; tally < TrackedRequest.TALLIES; tally++) {
        int amount = (int) Math.min(late.get(tally), MOST_CHARGED);
        late.addAndGet(tally, -amount);
        count(request, tally, amount);
      }
    }
  }

  /** What nodes did for requests that had already completed. */
  public Totals late() {
    return new Totals(
        0,
        late.get(TrackedRequest.HOPS),
        late.get(TrackedRequest.SWAPS),
        late.get(TrackedRequest.CIRCUIT_CHANGES),
        late.get(TrackedRequest.MESSAGES));
  }

  /** Adds what nodes on another machine did late. */
  public void addLate(Totals theirs) {
    late.addAndGet(TrackedRequest.HOPS, theirs.accessCost());
    late.addAndGet(TrackedRequest.SWAPS, theirs.swaps());
    late.addAndGet(TrackedRequest.CIRCUIT_CHANGES, theirs.circuitChanges());
    late.addAndGet(TrackedRequest.MESSAGES, theirs.messages());
  }

  public Counters counters() {
    return counters;
  }

  /** Call this before any actor starts. */
  public void watchInvariants() {
    invariants =
        spec.protocol().invariants().isEmpty() ? null : new InvariantWatch(spec, startingElement);
    observed |= invariants != null;
  }

  void hosting(Host host) {
    if (invariants != null) {
      invariants.add(host);
    }
  }

  /** An actor has done a step. */
  void stepped(int node) {
    if (invariants != null) {
      invariants.stepped(node, concurrent);
    }
  }

  /** No message is in flight. */
  public void ended() {
    if (invariants != null) {
      invariants.ended();
    }
  }

  void note(Consumer<JournalWriter> entry) {
    if (journal != null) {
      entry.accept(journal);
    }
  }

  /** The first failure, which ends the run. */
  public CompletableFuture<String> failure() {
    return failure;
  }

  void noteArrival(Envelope envelope) {
    onLink(envelope, false);
    if (journal == null
        || envelope.kind() == Envelope.Kind.TIMER
        || envelope.kind() == Envelope.Kind.START) {
      return;
    }
    if (timed != null) {
      timed.noteArrival(journal, envelope);
    } else {
      long now = network.nowPicos();
      journal.arrived(envelope, now, now, now);
    }
  }

  void noteChange(Request request, NodeHost node) {
    if (journal != null) {
      journal.changed(request, node, network.nowPicos());
    }
  }

  void noteMilestone(Request request, String kind, int node) {
    if (journal != null) {
      journal.milestone(request, kind, node, network.nowPicos());
    }
  }

  public void fail(int node, ActorMessage message, Throwable thrown) {
    String during =
        message instanceof Envelope envelope
            ? " on " + envelope.name() + " of " + envelope.request()
            : "";
    failure.complete(
        TreeSpec.nameOf(node) + " failed" + during + ": " + RunFailure.describe(thrown));
  }
}
