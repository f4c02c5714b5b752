package org.rotortree.emulator.internal.engine;

import java.util.concurrent.CompletableFuture;
import org.apache.pekko.Done;
import org.apache.pekko.actor.typed.ActorRef;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.actors.Admission;
import org.rotortree.emulator.internal.actors.Guardian;
import org.rotortree.emulator.internal.actors.Network;
import org.rotortree.emulator.internal.actors.QueueMeter;
import org.rotortree.emulator.internal.actors.Rig;
import org.rotortree.emulator.internal.actors.RunFailure;
import org.rotortree.emulator.internal.actors.SourceActor;
import org.rotortree.emulator.internal.host.Census;
import org.rotortree.emulator.internal.host.Mail;
import org.rotortree.emulator.internal.host.Ticket;
import org.rotortree.metrics.internal.Totals;
import org.rotortree.topology.internal.Snapshot;
import org.rotortree.traffic.internal.Arrivals;

/** What the actor engines share: start the actors, let messages flow, then read the nodes. */
public abstract class ActorDriver implements Driver {
  protected final Rig rig;
  protected final Admission admission;
  private final Stage stage;
  private final Guardian guardian;
  private final Stopwatch stopwatch = new Stopwatch();

  protected ActorDriver(Stage stage, Network network) {
    this.stage = stage;
    int[] placement = stage.layout().placement();
    rig = new Rig(stage.blueprint(), node -> placement[node - 1], network, stage.scribe());
    Setup setup = stage.job().setup();
    QueueMeter queue =
        setup.load().arrivals() == Arrivals.CLOSED
            ? null
            : new QueueMeter(stage.job().paced().batches());
    admission =
        new Admission(
            stage.feed(), stage.tap(), setup.window(), setup.load().payloadBytes(), queue);
    guardian =
        new Guardian(
            stage.system(), SourceActor.create(rig, admission, placement), network.props());
  }

  /** Wakes the source, and returns when no message is in flight or the run has failed. */
  protected abstract void flow(ActorRef<Mail> source);

  @Override
  public final Snapshot drive() {
    ActorRef<Mail> source = guardian.child();
    stopwatch.restart();
    flow(source);
    stopwatch.stop();
    if (!admission.finished().isDone()) {
      throw new RunFailure("deadlock: no message is in flight");
    }
    Snapshot end = new Snapshot(stage.layout().placement().clone());
    Census census = new Census(end::set);
    source.tell(new Mail.Report(census));
    return census
        .complete()
        .thenApply(done -> end)
        .applyToEither(failure().thenApply(ActorDriver::abandon), snapshot -> snapshot)
        .join();
  }

  private static Snapshot abandon(String reason) {
    throw new RunFailure(reason);
  }

  @Override
  public final CompletableFuture<String> failure() {
    return rig.failure();
  }

  @Override
  public final @Nullable Ticket oldest() {
    return admission.oldest();
  }

  @Override
  public final double wallSeconds() {
    return stopwatch.seconds();
  }

  @Override
  public Totals late() {
    return rig.late();
  }

  @Override
  public CompletableFuture<Done> release() {
    return guardian.stop();
  }
}
