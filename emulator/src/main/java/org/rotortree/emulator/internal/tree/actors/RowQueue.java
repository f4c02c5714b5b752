package org.rotortree.emulator.internal.tree.actors;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.flows.BacklogTrend;
import org.rotortree.emulator.internal.sim.TrafficOutlet;
import org.rotortree.emulator.internal.tree.host.TrackedRequest;
import org.rotortree.metrics.internal.collect.Backlog;
import org.rotortree.traffic.internal.Batch;

/** Each row of the traffic as one request, in order. */
public final class RowQueue implements RequestQueue {
  private static final Batch NONE = new Batch(new int[0]);

  private final TrafficOutlet<Batch> outlet;
  private final long payloadBytes;
  private final @Nullable QueueMeter queue;
  private Batch batch = NONE;
  private int next;

  /** The second pass over the traffic is null in a closed loop. */
  public RowQueue(
      TrafficOutlet<Batch> outlet, long payloadBytes, @Nullable Iterator<Batch> secondPass) {
    this.outlet = outlet;
    this.payloadBytes = payloadBytes;
    queue = secondPass == null ? null : new QueueMeter(secondPass);
  }

  @Override
  public boolean hasWork() {
    if (next == batch.size()) {
      batch = outlet.next().orElse(NONE);
      next = 0;
    }
    return next < batch.size() && !outlet.stopped();
  }

  /** In a closed loop a request arrives just when there is room for it. */
  @Override
  public long readyPicos(long nowPicos) {
    return batch.arrivalOr(next, nowPicos);
  }

  @Override
  public TrackedRequest take(long number, long nowPicos) {
    TrackedRequest request =
        new TrackedRequest(
            number,
            batch.elements()[next],
            readyPicos(nowPicos),
            batch.bytesOr(next, payloadBytes));
    next++;
    if (queue != null) {
      queue.admitted(request.arrivalPicos(), nowPicos);
    }
    return request;
  }

  @Override
  public @Nullable Backlog backlog(long endPicos) {
    return queue == null ? null : queue.backlog(endPicos);
  }

  /**
   * Measures the queue at the source without holding it: a second pass over the traffic counts the
   * arrivals up to now. An overloaded run therefore needs no more memory than any other.
   */
  private static final class QueueMeter {
    private final BacklogTrend trend = new BacklogTrend();

    private final Iterator<Batch> batches;
    private long[] arrivals = new long[0];
    private int next;
    private long arrived;
    private long admitted;
    private long max;
    private double waitedPicos;
    private boolean allArrived;

    QueueMeter(Iterator<Batch> batches) {
      this.batches = batches;
    }

    /** A request leaves the queue, which was at its longest just before. */
    void admitted(long arrivalPicos, long nowPicos) {

      countArrivalsBefore(nowPicos);
      max = Math.max(max, arrived - admitted);

      admitted++;
      waitedPicos += (double) (nowPicos - arrivalPicos);
    }

    private void countArrivalsBefore(long picos) {
      while (!allArrived) {
        if (next < arrivals.length) {
          if (arrivals[next] >= picos) {
            return;
          }
          trend.arrived(arrivals[next++], 1, 0, (double) (arrived++ - admitted));
        } else if (batches.hasNext()) {
          arrivals = requireNonNull(batches.next().arrivalPicos());
          next = 0;
        } else {
          allArrived = true;
        }
      }
    }

    Backlog backlog(long endPicos) {
      return new Backlog(max, waitedPicos / (double) Math.max(1, endPicos), trend.verdict(false));
    }
  }
}
