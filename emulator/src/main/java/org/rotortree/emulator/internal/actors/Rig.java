package org.rotortree.emulator.internal.actors;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntUnaryOperator;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.host.Blueprint;
import org.rotortree.emulator.internal.host.Envelope;
import org.rotortree.emulator.internal.host.Mail;
import org.rotortree.emulator.internal.host.NodeHost;
import org.rotortree.emulator.internal.host.Scribe;
import org.rotortree.emulator.internal.host.Ticket;
import org.rotortree.metrics.internal.Totals;
import org.rotortree.protocol.Request;
import org.rotortree.topology.internal.Circuits;

/** What one tree's actors share: how the tree starts, its links, its counts, and its failure. */
public final class Rig {
  private final Blueprint blueprint;
  private final IntUnaryOperator startingElement;
  private final Network network;
  private final boolean concurrent;
  private final @Nullable Scribe scribe;
  private final AtomicLongArray late = new AtomicLongArray(Ticket.TALLIES);
  private final CompletableFuture<String> failure = new CompletableFuture<>();

  public Rig(
      Blueprint blueprint,
      IntUnaryOperator startingElement,
      Network network,
      @Nullable Scribe scribe) {
    this.scribe = scribe;
    this.blueprint = blueprint;
    this.startingElement = startingElement;
    this.network = network;
    concurrent = network.concurrent();
  }

  public Blueprint blueprint() {
    return blueprint;
  }

  Network network() {
    return network;
  }

  int startingElement(int node) {
    return startingElement.applyAsInt(node);
  }

  /** A node's actor is made when its parent first needs it, as most of a large tree lies idle. */
  public ActorRef<Mail> spawn(ActorContext<?> context, int node, ActorRef<Mail> parent) {
    ActorRef<Mail> gateway = network.gatewayTo(node, parent);
    return gateway != null
        ? gateway
        : context.spawn(
            NodeActor.create(this, node, parent), Integer.toString(node), network.props());
  }

  void send(ActorRef<Mail> receiver, Envelope envelope) {
    count(envelope.request(), Ticket.MESSAGES, 1);
    if (envelope.kind() == Envelope.Kind.ACCESS) {
      count(envelope.request(), Ticket.HOPS, 1);
    }
    network.send(receiver, envelope);
  }

  void swapped(Envelope offer) {
    count(offer.request(), Ticket.SWAPS, 1);
    count(
        offer.request(),
        Ticket.CIRCUIT_CHANGES,
        Circuits.changedBySwap(offer.link(), blueprint.depth()));
    network.rewire(offer);
  }

  public void count(Ticket request, int tally, int amount) {
    if (!request.add(tally, amount, concurrent)) {
      late.addAndGet(tally, amount);
    }
  }

  /** What nodes did for requests that had already completed. */
  public Totals late() {
    return new Totals(
        0,
        late.get(Ticket.HOPS),
        late.get(Ticket.SWAPS),
        late.get(Ticket.CIRCUIT_CHANGES),
        late.get(Ticket.MESSAGES));
  }

  /** The first failure, which ends the run. */
  public CompletableFuture<String> failure() {
    return failure;
  }

  boolean keepsJournal() {
    return scribe != null;
  }

  void noteArrival(Envelope envelope) {
    if (scribe != null) {
      network.noteArrival(scribe, envelope);
    }
  }

  void noteChange(Request request, NodeHost node) {
    requireNonNull(scribe).changed(request, node, network.nowPicos());
  }

  void noteMilestone(Request request, String kind, int node) {
    if (scribe != null) {
      scribe.milestone(request, kind, node, network.nowPicos());
    }
  }

  public void fail(int node, Mail mail, Throwable thrown) {
    String during =
        mail instanceof Envelope envelope
            ? " on " + envelope.name() + " of " + envelope.request()
            : "";
    failure.complete(
        Blueprint.nameOf(node) + " failed" + during + ": " + RunFailure.describe(thrown));
  }
}
