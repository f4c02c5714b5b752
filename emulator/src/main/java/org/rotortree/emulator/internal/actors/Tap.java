package org.rotortree.emulator.internal.actors;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.apache.pekko.Done;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.japi.Pair;
import org.apache.pekko.stream.Attributes;
import org.apache.pekko.stream.OverflowStrategy;
import org.apache.pekko.stream.QueueOfferResult;
import org.apache.pekko.stream.javadsl.Keep;
import org.apache.pekko.stream.javadsl.Sink;
import org.apache.pekko.stream.javadsl.Source;
import org.apache.pekko.stream.javadsl.SourceQueueWithComplete;
import org.rotortree.emulator.internal.host.Ticket;
import org.rotortree.metrics.internal.Records;

/** The start of the metrics stream. When the stream falls behind, the emulation waits for it. */
public final class Tap {
  private static final int BATCH = 512;

  private final SourceQueueWithComplete<Records> queue;
  private final CompletionStage<Done> drained;
  private final Pulse pulse;
  private CompletionStage<QueueOfferResult> taken =
      CompletableFuture.completedFuture(QueueOfferResult.enqueued());
  private Records open = new Records(0, true);
  private boolean closed;

  public Tap(
      Sink<Records, CompletionStage<Done>> metrics,
      Attributes where,
      Pulse pulse,
      ActorSystem<?> system) {
    this.pulse = pulse;
    Pair<SourceQueueWithComplete<Records>, CompletionStage<Done>> ends =
        Source.<Records>queue(4, OverflowStrategy.backpressure())
            .toMat(metrics, Keep.both())
            .withAttributes(where)
            .run(system);
    queue = ends.first();
    drained = ends.second();
  }

  synchronized void add(Ticket request, long completedPicos) {
    if (open.isFull()) {
      offer(open);
      open = new Records(BATCH, true);
    }
    open.add(
        request.element(),
        request.close(Ticket.HOPS),
        request.close(Ticket.SWAPS),
        request.close(Ticket.CIRCUIT_CHANGES));
    open.timeLast(
        request.close(Ticket.MESSAGES),
        request.arrivalPicos(),
        request.deliveredPicos(),
        completedPicos);
    pulse.completed(1);
  }

  /** Sends a whole batch. */
  public synchronized void offer(Records batch) {
    if (!closed) {
      pulse.await(taken);
      taken = queue.offer(batch);
    }
  }

  /** Ends the stream, and waits until every record has been folded. */
  public synchronized void drain() {
    offer(open);
    closed = true;
    pulse.await(taken);
    queue.complete();
    pulse.await(drained);
  }
}
