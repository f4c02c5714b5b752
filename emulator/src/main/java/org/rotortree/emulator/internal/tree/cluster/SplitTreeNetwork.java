package org.rotortree.emulator.internal.tree.cluster;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.apache.pekko.Done;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.cluster.ClusterMessage;
import org.rotortree.emulator.internal.cluster.Codec;
import org.rotortree.emulator.internal.cluster.RemoteWorker;
import org.rotortree.emulator.internal.sim.Guardian;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.tree.actors.RequestWindow;
import org.rotortree.emulator.internal.tree.actors.TreeRuntime;
import org.rotortree.emulator.internal.tree.engine.PreparedTree;
import org.rotortree.emulator.internal.tree.host.ActorMessage;
import org.rotortree.emulator.internal.tree.host.Address;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.FinalStateCollector;
import org.rotortree.emulator.internal.tree.host.TrackedRequest;
import org.rotortree.metrics.internal.collect.Backlog;
import org.rotortree.metrics.internal.collect.LinkWork;
import org.rotortree.metrics.internal.collect.NetworkReport;
import org.rotortree.topology.Tree;

/**
 * The coordinator's part of one tree: the source and the top levels. Whole subtrees below one level
 * live on workers, so only that level's links cross, however deep the tree is.
 */
final class SplitTreeNetwork extends MemberNetwork implements RemoteWorker.Job {
  // A request waits for a round trip when a recent one used the same crossing link. With this many
  // links, few in a window do.
  private static final int DEEP_CUT = 12;

  private final long job;
  private final PreparedTree prepared;
  private final List<RemoteWorker> hosts;
  private final Codec codec;

  private final int level;
  private final Map<Integer, Address> parents = new ConcurrentHashMap<>();
  private final CrossingRequests crossed;

  private final LongAdder crossings = new LongAdder();

  // These two are guarded by this object's lock.
  private final Map<RemoteWorker, List<TreeFrame.Crossing>> gathered = new HashMap<>();
  private final Set<RemoteWorker> yetToAnswer = new HashSet<>();
  private final Guardian<ActorMessage> gateway;
  private final CompletableFuture<TreeRuntime> runtime = new CompletableFuture<>();
  private final CompletableFuture<RequestWindow> requestWindow = new CompletableFuture<>();
  private final CompletableFuture<FinalStateCollector> collector = new CompletableFuture<>();

  SplitTreeNetwork(
      long job,
      PreparedTree prepared,
      List<RemoteWorker> workers,
      Codec codec,
      CrossingRequests crossed) {
    super(prepared.system());
    this.job = job;
    this.prepared = prepared;
    this.codec = codec;
    this.crossed = crossed;

    // The job's own JVM takes a share too, whose messages need not cross at all. Unless the JVMs
    // are a power of two, several subtrees each even out their shares.
    int jvms = workers.size() + 1;
    int depth = prepared.layout().depth();
    int enough = Tree.level(jvms) + (Integer.bitCount(jvms) == 1 ? 0 : 3);
    level = Math.min(depth, Math.max(enough, Math.min(DEEP_CUT, depth - 2)));
    hosts = workers.subList(0, Math.min(workers.size(), 1 << level));
    gateway =
        new Guardian<>(
            prepared.system(),
            Guardian.handling((context, message) -> onMessage(message)),
            dispatch());
  }

  /** Gives each worker its subtrees. */
  @Override
  public void attach(TreeRuntime ownRuntime, RequestWindow ownWindow) {
    runtime.complete(ownRuntime);
    requestWindow.complete(ownWindow);

    for (RemoteWorker host : hosts) {
      Map<Integer, int[]> subtrees = new HashMap<>();
      for (int root = 1 << level; root < 2 << level; root++) {
        if (host.equals(hostOf(root))) {
          subtrees.put(root, elementsBelow(root));
        }
      }
      host.open(job, this);
      host.link()
          .send(
              new TreeFrame.Host(
                      OptionsCodec.encode(prepared.job().options()),
                      prepared.layout().depth(),
                      subtrees)
                  .about(job));
    }
  }

  private int[] elementsBelow(int root) {
    return IntStream.rangeClosed(1, Tree.size(prepared.layout().depth() - level))
        .map(place -> prepared.layout().placement()[HostedSubtrees.nodeAt(root, place) - 1])
        .toArray();
  }

  /** Null for a subtree that stays in this JVM. */
  private @Nullable RemoteWorker hostOf(int root) {
    int share = (root - (1 << level)) % (hosts.size() + 1);
    return share == hosts.size() ? null : hosts.get(share);
  }

  @Override
  public @Nullable Address gatewayTo(int node, Address parent) {
    if (Tree.level(node) != level || hostOf(node) == null) {
      return null;
    }
    parents.put(node, parent);
    return gateway.child()::tell;
  }

  /** A message that goes down counts as in flight until its worker has settled it. */
  private void onMessage(ActorMessage message) {
    if (message instanceof Envelope envelope) {
      try {
        sendDown(envelope);
        workEnded();
      } catch (RuntimeException e) {
        runtime.join().fail(envelope.from(), message, e);
      }
    } else if (message instanceof ActorMessage.Report report) {
      if (collector.complete(report.collector())) {
        for (RemoteWorker host : hosts) {
          report.collector().expect();
          host.link().send(new TreeFrame.Collect().about(job));
        }
      }
      report.collector().answered();
    }
  }

  private void sendDown(Envelope envelope) {
    TrackedRequest request = envelope.request();
    TrackedRequest oldest = requestWindow.join().oldest();
    long completedBefore = oldest == null ? 0 : oldest.number();

    crossed.remember(request);
    crossed.completedBefore(completedBefore, completed -> {});
    crossings.increment();
    TreeFrame.Crossing crossing =
        TreeFrame.Crossing.of(
            envelope,
            envelope.kind() == Envelope.Kind.START ? new byte[0] : codec.encode(envelope.body()),
            completedBefore,
            new int[0],
            -1);
    synchronized (this) {
      gathered
          .computeIfAbsent(requireNonNull(hostOf(envelope.to())), host -> new ArrayList<>())
          .add(crossing);
    }
  }

  @Override
  protected void beginToEnd() {
    super.beginToEnd();
    hosts.forEach(host -> host.link().send(new TreeFrame.Ending().about(job)));
  }

  /** Otherwise each worker's answer would set off a small round to every other. */
  @Override
  boolean expectsMore() {
    return !yetToAnswer.isEmpty();
  }

  @Override
  void sendRound() {
    yetToAnswer.addAll(gathered.keySet());
    gathered.forEach((host, round) -> host.link().send(new TreeFrame.Round(round, 0).about(job)));
    gathered.clear();
  }

  @Override
  public void receive(RemoteWorker sender, ClusterMessage.OfJob message) {
    try {
      TreeFrame frame =
          message instanceof ClusterMessage.Opaque opaque ? TreeFrame.in(opaque) : null;
      if (frame instanceof TreeFrame.Round round) {
        onRound(sender, round);
      } else if (frame instanceof TreeFrame.Collected collected) {
        int[] nodes = collected.nodes();
        for (int i = 0; i < nodes.length; i += 3) {
          collector.join().record(nodes[i], nodes[i + 1], nodes[i + 2] == 1);
        }
        runtime.join().addLate(collected.late());
        collected.counters().forEach(runtime.join().counters()::add);
        collector.join().answered();
      } else if (message instanceof ClusterMessage.Failed failed) {
        lost(failed.reason());
      }
    } catch (RuntimeException e) {
      lost(RunFailure.describe(e));
    }
  }

  private void onRound(RemoteWorker sender, TreeFrame.Round round) {
    workBegan();
    round.crossings().forEach(this::onCrossing);
    settled(round.settled());
    synchronized (this) {
      yetToAnswer.remove(sender);
    }
    workEnded();
  }

  private void onCrossing(TreeFrame.Crossing crossing) {
    crossings.increment();
    Envelope envelope = crossing.open(codec, crossed);
    TrackedRequest request = envelope.request();
    for (int tally = 0; tally < TrackedRequest.TALLIES; tally++) {
      runtime.join().count(request, tally, crossing.tallies()[tally]);
    }
    if (crossing.deliveredPicosAgo() >= 0) {
      request.deliver(Math.max(request.arrivalPicos(), nowPicos() - crossing.deliveredPicosAgo()));
    }
    post(requireNonNull(parents.get(crossing.from())), envelope);
  }

  @Override
  public void lost(String reason) {
    runtime.join().failure().complete(reason);
  }

  @Override
  public NetworkReport report(@Nullable Backlog backlog) {
    return new NetworkReport(List.of(), LinkWork.NONE, null, crossings.sum(), Map.of(), 0);
  }

  @Override
  public CompletableFuture<Done> release() {
    for (RemoteWorker host : hosts) {
      host.close(job);
      host.link().send(new ClusterMessage.Stop(job));
    }
    return gateway.stop();
  }
}
