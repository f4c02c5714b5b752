package org.rotortree.emulator.internal.cluster;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.metrics.internal.collect.Totals;
import org.rotortree.metrics.internal.collect.TreeResult;
import org.rotortree.metrics.internal.flows.FlowRecord;
import org.rotortree.traffic.internal.Batch;

/**
 * All that the coordinator and a worker say to each other. Nothing here is ever used as a file's
 * name.
 */
@SuppressWarnings("ArrayRecordComponent") // Frames are sent, never compared.
sealed interface ClusterMessage {
  /** A frame about one job. */
  sealed interface OfJob extends ClusterMessage {
    long job();
  }

  /** The coordinator's first frame, with the actor that takes the worker's. */
  record Welcome(String inbox) implements ClusterMessage {}

  /**
   * The worker's first. It offers to take {@code slots} trees at once, and frees one with each
   * result.
   */
  record Hello(long pid, int slots, Set<String> plugins) implements ClusterMessage {}

  /** The worker is no longer needed, or, with a reason, is refused. */
  record Dismiss(@Nullable String refusal) implements ClusterMessage {}

  /** A whole tree to run. */
  record Assign(long job, TreeAssignment order) implements OfJob {}

  /** A run for the worker to plan and do. */
  record Order(long job, RunOrder order) implements OfJob {}

  /** The next bytes of one of its files; none at the file's end. */
  record Piece(long job, byte[] bytes) implements OfJob {}

  record Ran(long job, RunOrder.Row row) implements OfJob {}

  /** Asks for the next batches of one pass over a trace, or for the next piece of a run's file. */
  record Fetch(long job, int pass) implements OfJob {}

  record Batches(long job, int pass, List<Batch> batches) implements OfJob {}

  record Progress(long job, long completed, long bytes) implements OfJob {}

  record FinishedFlows(long job, List<FlowRecord> flows) implements OfJob {}

  record Finished(long job, TreeResult result) implements OfJob {}

  /** Ends a whole tree early, or frees a part of one. */
  record Stop(long job) implements OfJob {}

  record Failed(long job, String reason) implements OfJob {}

  /** Subtrees to host: for each root, its subtree's elements in breadth-first order. */
  record Host(long job, byte[] options, int depth, Map<Integer, int[]> subtrees) implements OfJob {}

  /**
   * A protocol's message on a crossing link.
   *
   * @param oldest downward: requests before this one have completed
   * @param tallies upward: what the worker's nodes did for the request since it last said
   * @param deliveredPicosAgo upward: negative unless it reports the delivery
   */
  record Crossing(
      Envelope.Kind kind,
      int from,
      int to,
      long request,
      int requested,
      byte[] body,
      int element,
      long oldest,
      int[] tallies,
      long deliveredPicosAgo) {
    static Crossing of(
        Envelope envelope, byte[] body, long oldest, int[] tallies, long deliveredPicosAgo) {
      return new Crossing(
          envelope.kind(),
          envelope.from(),
          envelope.to(),
          envelope.request().number(),
          envelope.request().element(),
          body,
          envelope.element(),
          oldest,
          tallies,
          deliveredPicosAgo);
    }

    Envelope open(Codec codec, CrossingRequests crossed) {
      return new Envelope(
          kind,
          from,
          to,
          crossed.of(request, requested),
          kind == Envelope.Kind.START
              ? kind
              : codec.decode(new ByteArrayInputStream(body), crossed::of),
          element);
    }
  }

  /**
   * The crossings that have gathered for one peer. A worker answers each round with one of its own.
   *
   * @param settled upward: the worker's nodes have done all that follows from this many more
   *     crossings
   */
  record Round(long job, List<Crossing> crossings, long settled) implements OfJob {}

  /** The last request has completed, so background timers stop. */
  record Ending(long job) implements OfJob {}

  record Collect(long job) implements OfJob {}

  /**
   * The final state, as (node, element, rotor) in turn, and the tallies that no crossing carried.
   */
  record Collected(long job, int[] nodes, Totals late, Map<String, Long> counters)
      implements OfJob {}
}
