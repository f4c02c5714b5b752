package org.rotortree.emulator.internal.tree.cluster;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.rotortree.emulator.internal.cluster.ClusterMessage;
import org.rotortree.emulator.internal.cluster.Codec;
import org.rotortree.emulator.internal.cluster.Connection;
import org.rotortree.emulator.internal.cluster.WorkerMember;
import org.rotortree.emulator.internal.sim.Guardian;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.sim.Waits;
import org.rotortree.emulator.internal.tree.actors.TreeRuntime;
import org.rotortree.emulator.internal.tree.engine.TreeOptions;
import org.rotortree.emulator.internal.tree.host.ActorMessage;
import org.rotortree.emulator.internal.tree.host.Address;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.FinalStateCollector;
import org.rotortree.emulator.internal.tree.host.TrackedRequest;
import org.rotortree.emulator.internal.tree.host.TreeSpec;
import org.rotortree.topology.Tree;

/**
 * A worker's part of one tree: the same node actors, below one actor that stands in for their
 * parents.
 */
final class HostedSubtrees extends MemberNetwork implements WorkerMember.Job {
  private final long job;
  private final Connection link;
  private final Codec codec;
  private final TreeRuntime runtime;
  private final Guardian<ActorMessage> border;
  private final CrossingRequests crossed = new CrossingRequests();
  // Only the border actor touches this.
  private final Map<Integer, Address> roots = new HashMap<>();
  private final Set<Long> deliveryReported = ConcurrentHashMap.newKeySet();
  // These three are guarded by this object's lock.
  private final List<TreeFrame.Crossing> gathered = new ArrayList<>();
  private long unsettled;
  private boolean owesAnswer;

  HostedSubtrees(long job, TreeFrame.Host host, WorkerMember member) {
    super(member.system());
    this.job = job;
    link = member.link();
    TreeOptions options = OptionsCodec.decode(host.options(), member.catalog());
    codec = crossed.codec(options.protocol().protocol().messageType(), known -> {});
    int level = Tree.level(host.subtrees().keySet().iterator().next());
    // Only the source tosses coins, so nodes need no seed.
    TreeSpec spec =
        options
            .protocol()
            .spec(options.rules().seeded(0), host.depth(), element -> "element " + element);
    runtime =
        new TreeRuntime(
            spec,
            node -> {
              int below = Tree.level(node) - level;
              return requireNonNull(host.subtrees().get(node >> below))[
                  ((1 << below) | (node & ((1 << below) - 1))) - 1];
            },
            this,
            null,
            new CompletableFuture<>());
    Waits.then(
        runtime.failure(),
        reason ->
            link.send(
                new ClusterMessage.Failed(job, "on worker " + member.address() + ", " + reason)));
    border = new Guardian<>(member.system(), Guardian.handling(this::onMessage), dispatch());
  }

  /** The node at a place of a subtree, where its root is place 1. */
  static int nodeAt(int root, int place) {
    return ((root - 1) << Tree.level(place)) + place;
  }

  @Override
  public void receive(ClusterMessage.OfJob message) {
    TreeFrame frame = message instanceof ClusterMessage.Opaque opaque ? TreeFrame.in(opaque) : null;
    if (frame instanceof TreeFrame.Round round) {
      onRound(round);
    } else if (frame instanceof TreeFrame.Ending) {
      beginToEnd();
    } else if (frame instanceof TreeFrame.Collect) {
      collect();
    } else {
      Waits.then(border.stop(), stopped -> {});
    }
  }

  private void onRound(TreeFrame.Round round) {
    workBegan();
    for (TreeFrame.Crossing crossing : round.crossings()) {
      crossed.completedBefore(crossing.oldest(), this::retire);
      post(border.child()::tell, crossing.open(codec, crossed));
    }
    synchronized (this) {
      unsettled += round.crossings().size();
      owesAnswer = true;
    }
    workEnded();
  }

  /** What no crossing carried in time counts as late. */
  private void retire(TrackedRequest request) {
    deliveryReported.remove(request.number());
    IntStream.range(0, TrackedRequest.TALLIES)
        .forEach(tally -> runtime.count(request, tally, request.close(tally)));
  }

  private void collect() {
    crossed.completedBefore(Long.MAX_VALUE, this::retire);
    IntArrayList nodes = new IntArrayList();
    FinalStateCollector collector =
        new FinalStateCollector(
            (node, element, rotorRight) -> {
              synchronized (nodes) {
                nodes.addElements(nodes.size(), new int[] {node, element, rotorRight ? 1 : 0});
              }
            });
    Waits.then(
        collector.complete(),
        done ->
            link.send(
                new TreeFrame.Collected(
                        nodes.toIntArray(), runtime.late(), runtime.counters().sums())
                    .about(job)));
    border.child().tell(new ActorMessage.Report(collector));
  }

  private void onMessage(ActorContext<ActorMessage> context, ActorMessage message) {
    try {
      if (message instanceof ActorMessage.Report report) {
        roots.values().forEach(report::passTo);
        report.collector().answered();
      } else if (message instanceof Envelope envelope && envelope.to() > envelope.from()) {
        roots
            .computeIfAbsent(
                envelope.to(), root -> runtime.spawn(context, root, context.getSelf()::tell))
            .tell(envelope);
      } else {
        sendUp((Envelope) message);
        handled();
      }
    } catch (RuntimeException e) {
      runtime.failure().complete(RunFailure.describe(e));
    }
  }

  private void sendUp(Envelope envelope) {
    TrackedRequest request = envelope.request();
    boolean news = request.deliveredPicos() >= 0 && deliveryReported.add(request.number());
    TreeFrame.Crossing crossing =
        TreeFrame.Crossing.of(
            envelope,
            codec.encode(envelope.body()),
            0,
            IntStream.range(0, TrackedRequest.TALLIES).map(request::drain).toArray(),
            news ? nowPicos() - request.deliveredPicos() : -1);
    synchronized (this) {
      gathered.add(crossing);
    }
  }

  /** Crossings are counted once they are posted, so quiet proves that all have been dealt with. */
  @Override
  void sendRound() {
    long settled = quiet() ? unsettled : 0;
    if (owesAnswer || settled > 0 || !gathered.isEmpty()) {
      link.send(new TreeFrame.Round(gathered, settled).about(job));
      gathered.clear();
      unsettled -= settled;
      owesAnswer = false;
    }
  }
}
