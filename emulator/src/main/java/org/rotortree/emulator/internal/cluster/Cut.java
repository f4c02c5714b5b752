package org.rotortree.emulator.internal.cluster;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.pekko.Done;
import org.apache.pekko.actor.typed.ActorRef;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.actors.Admission;
import org.rotortree.emulator.internal.actors.Guardian;
import org.rotortree.emulator.internal.actors.Rig;
import org.rotortree.emulator.internal.actors.RunFailure;
import org.rotortree.emulator.internal.engine.LiveNetwork;
import org.rotortree.emulator.internal.engine.Stage;
import org.rotortree.emulator.internal.host.Census;
import org.rotortree.emulator.internal.host.Envelope;
import org.rotortree.emulator.internal.host.Mail;
import org.rotortree.emulator.internal.host.Ticket;
import org.rotortree.metrics.internal.Totals;
import org.rotortree.topology.Tree;

/**
 * The coordinator's part of one tree: the source and the top levels. Whole subtrees below one level
 * live on workers, so only that level's links cross, however deep the tree is.
 */
final class Cut extends LiveNetwork implements Peer.Job {
  private final long job;
  private final Stage stage;
  private final List<Peer> hosts;
  private final Codec codec;
  private final Map<String, List<String>> settings;
  private final int level;
  private final Map<Integer, ActorRef<Mail>> parents = new ConcurrentHashMap<>();
  private final Tickets tickets = new Tickets();
  private final LongAdder crossings = new LongAdder();

  private final Queue<Totals> late = new ConcurrentLinkedQueue<>();
  private final Guardian gateway;
  private final CompletableFuture<Rig> rig = new CompletableFuture<>();
  private final CompletableFuture<Admission> admission = new CompletableFuture<>();
  private final CompletableFuture<Census> census = new CompletableFuture<>();

  Cut(long job, Stage stage, List<Peer> workers, Codec codec, Map<String, List<String>> settings) {
    this.job = job;
    this.stage = stage;
    this.codec = codec;
    this.settings = settings;
    // Unless the workers are a power of two, several subtrees each even out their shares.
    level =
        Math.min(
            stage.layout().depth(),
            Tree.level(workers.size()) + (Integer.bitCount(workers.size()) == 1 ? 0 : 3));
    hosts = workers.subList(0, Math.min(workers.size(), 1 << level));
    gateway =
        new Guardian(stage.system(), Guardian.handling((context, mail) -> onMail(mail)), props());
  }

  /** Gives each worker its subtrees. */
  void start(Rig ownRig, Admission ownAdmission) {
    rig.complete(ownRig);
    admission.complete(ownAdmission);
    int[] placement = stage.layout().placement();
    for (Peer host : hosts) {
      Map<Integer, int[]> subtrees = new HashMap<>();
      IntStream.range(1 << level, 2 << level)
          .filter(root -> hostOf(root).equals(host))
          .forEach(
              root ->
                  subtrees.put(
                      root,
                      IntStream.rangeClosed(1, Tree.size(stage.layout().depth() - level))
                          .map(place -> placement[Subtrees.nodeAt(root, place) - 1])
                          .toArray()));
      host.open(job, this);
      host.link().send(new Frame.Host(job, settings, stage.layout().depth(), subtrees));
    }
  }

  private Peer hostOf(int root) {
    return hosts.get(root % hosts.size());
  }

  @Override
  public @Nullable ActorRef<Mail> gatewayTo(int node, ActorRef<Mail> parent) {
    if (Tree.level(node) != level) {
      return null;
    }
    parents.put(node, parent);
    return gateway.child();
  }

  /** A message that goes down counts as in flight until its worker reports being idle. */
  private void onMail(Mail mail) {
    if (mail instanceof Envelope envelope) {
      try {
        sendDown(envelope);
      } catch (RuntimeException e) {
        rig.join().fail(envelope.from(), mail, e);
      }
    } else if (mail instanceof Mail.Report report) {
      if (census.complete(report.census())) {
        hosts.forEach(
            host -> {
              report.census().expect();
              host.link().send(new Frame.Collect(job));
            });
      }
      report.census().answered();
    }
  }

  private void sendDown(Envelope envelope) {
    Ticket request = envelope.request();
    Ticket oldest = admission.join().oldest();
    long completedBefore = oldest == null ? 0 : oldest.number();

    tickets.remember(request);
    tickets.completedBefore(completedBefore, completed -> {});
    crossings.increment();
    hostOf(envelope.to())
        .link()
        .send(
            Frame.Crossing.of(
                job,
                envelope,
                codec.encode(envelope.body(), tickets::remember),
                completedBefore,
                new int[0],
                -1));
  }

  @Override
  public void receive(Frame.OfJob frame) {
    try {
      if (frame instanceof Frame.Crossing crossing) {
        onCrossing(crossing);
      } else if (frame instanceof Frame.Idle idle) {
        LongStream.range(0, idle.received()).forEach(message -> handled());
      } else if (frame instanceof Frame.Collected collected) {
        int[] nodes = collected.nodes();
        for (int i = 0; i < nodes.length; i += 3) {
          census.join().record(nodes[i], nodes[i + 1], nodes[i + 2] == 1);
        }
        late.add(collected.late());
        census.join().answered();
      } else if (frame instanceof Frame.Failed failed) {
        lost(failed.reason());
      }
    } catch (RuntimeException e) {
      lost(RunFailure.describe(e));
    }
  }

  private void onCrossing(Frame.Crossing crossing) {
    crossings.increment();
    Envelope envelope = crossing.open(codec, tickets);
    Ticket request = envelope.request();
    for (int tally = 0; tally < Ticket.TALLIES; tally++) {
      rig.join().count(request, tally, crossing.tallies()[tally]);
    }
    if (crossing.deliveredPicosAgo() >= 0) {
      request.deliver(Math.max(request.arrivalPicos(), nowPicos() - crossing.deliveredPicosAgo()));
    }
    post(requireNonNull(parents.get(crossing.from())), envelope);
  }

  @Override
  public void lost(String reason) {
    rig.join().failure().complete(reason);
  }

  long crossings() {
    return crossings.sum();
  }

  Totals late() {
    return late.stream().reduce(Totals.ZERO, Totals::plus);
  }

  CompletableFuture<Done> release() {
    hosts.forEach(
        host -> {
          host.close(job);
          host.link().send(new Frame.Stop(job));
        });
    return gateway.stop();
  }
}
