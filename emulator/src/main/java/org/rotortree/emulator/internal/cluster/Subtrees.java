package org.rotortree.emulator.internal.cluster;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.rotortree.emulator.internal.actors.Guardian;
import org.rotortree.emulator.internal.actors.Rig;
import org.rotortree.emulator.internal.actors.RunFailure;
import org.rotortree.emulator.internal.engine.LiveNetwork;
import org.rotortree.emulator.internal.engine.Placement;
import org.rotortree.emulator.internal.engine.Setup;
import org.rotortree.emulator.internal.engine.Waits;
import org.rotortree.emulator.internal.host.Blueprint;
import org.rotortree.emulator.internal.host.Census;
import org.rotortree.emulator.internal.host.Envelope;
import org.rotortree.emulator.internal.host.Mail;
import org.rotortree.emulator.internal.host.Ticket;
import org.rotortree.emulator.internal.run.Catalog;
import org.rotortree.emulator.internal.run.Setups;
import org.rotortree.topology.Tree;
import org.rotortree.topology.internal.Rules;

/**
 * A worker's part of one tree: the same node actors, below one actor that stands in for their
 * parents.
 */
final class Subtrees implements Worker.Job {
  private final long job;
  private final Link link;
  private final Codec codec;
  private final LiveNetwork network = new LiveNetwork();
  private final Rig rig;
  private final Guardian border;
  private final Tickets tickets = new Tickets();
  // Only the border actor touches this.
  private final Map<Integer, ActorRef<Mail>> roots = new HashMap<>();
  private final Set<Long> deliveryReported = ConcurrentHashMap.newKeySet();
  private final AtomicLong unreported = new AtomicLong();

  Subtrees(Frame.Host host, Catalog catalog, ActorSystem<?> system, Link link) {
    this.link = link;
    job = host.job();
    Setup setup = Setups.of(Order.settingsOf(host.settings()), catalog, Placement.Rule.IN_ORDER);
    codec = new Codec(setup.protocol().messageType());
    int level = Tree.level(host.subtrees().keySet().iterator().next());
    // Only the source tosses coins, so nodes need no seed.
    Blueprint blueprint =
        new Blueprint(
            Blueprint.erase(setup.protocol()),
            new Rules(setup.algorithm(), setup.swapPlan(), setup.adjustEvery(), 0),
            host.depth(),
            element -> "element " + element);
    rig =
        new Rig(
            blueprint,
            node -> {
              int below = Tree.level(node) - level;
              return requireNonNull(host.subtrees().get(node >> below))[
                  ((1 << below) | (node & ((1 << below) - 1))) - 1];
            },
            network,
            null);
    Waits.then(
        rig.failure(),
        reason ->
            link.send(
                new Frame.Failed(
                    job, "on worker " + Members.name(system.address()) + ", " + reason)));
    border = new Guardian(system, Guardian.handling(this::onMail), network.props());
  }

  /** The node at a place of a subtree, where its root is place 1. */
  static int nodeAt(int root, int place) {
    return ((root - 1) << Tree.level(place)) + place;
  }

  @Override
  public void receive(Frame.OfJob frame) {
    if (frame instanceof Frame.Crossing crossing) {
      tickets.completedBefore(crossing.oldest(), this::retire);
      network.post(border.child(), crossing.open(codec, tickets));
      unreported.incrementAndGet();
    } else if (frame instanceof Frame.Collect) {
      collect();
    } else {
      Waits.then(border.stop(), stopped -> {});
    }
  }

  /** What no crossing carried in time counts as late. */
  private void retire(Ticket request) {
    deliveryReported.remove(request.number());
    IntStream.range(0, Ticket.TALLIES)
        .forEach(tally -> rig.count(request, tally, request.close(tally)));
  }

  private void collect() {
    tickets.completedBefore(Long.MAX_VALUE, this::retire);
    IntArrayList nodes = new IntArrayList();
    Census census =
        new Census(
            (node, element, rotorRight) -> {
              synchronized (nodes) {
                nodes.addElements(nodes.size(), new int[] {node, element, rotorRight ? 1 : 0});
              }
            });
    Waits.then(
        census.complete(),
        done -> link.send(new Frame.Collected(job, nodes.toIntArray(), rig.late())));
    border.child().tell(new Mail.Report(census));
  }

  private void onMail(ActorContext<Mail> context, Mail mail) {
    try {
      if (mail instanceof Mail.Report report) {
        roots.values().forEach(report::passTo);
        report.census().answered();
      } else if (mail instanceof Envelope envelope && envelope.to() > envelope.from()) {
        roots
            .computeIfAbsent(envelope.to(), root -> rig.spawn(context, root, context.getSelf()))
            .tell(envelope);
      } else {
        sendUp((Envelope) mail);
        network.handled();
      }
    } catch (RuntimeException e) {
      rig.failure().complete(RunFailure.describe(e));
    }
  }

  private void sendUp(Envelope envelope) {
    Ticket request = envelope.request();
    boolean news = request.deliveredPicos() >= 0 && deliveryReported.add(request.number());
    link.send(
        Frame.Crossing.of(
            job,
            envelope,
            codec.encode(envelope.body(), known -> {}),
            0,
            IntStream.range(0, Ticket.TALLIES).map(request::drain).toArray(),
            news ? network.nowPicos() - request.deliveredPicos() : -1));
  }

  /**
   * Reading the count first makes quiet a proof that all of those crossings have been dealt with.
   */
  @Override
  public void tick() {
    long received = unreported.get();
    if (received > 0 && network.quiet()) {
      unreported.addAndGet(-received);
      link.send(new Frame.Idle(job, received));
    }
  }
}
