package org.rotortree.emulator.internal.tree.cluster;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import org.rotortree.emulator.internal.cluster.ClusterMessage;
import org.rotortree.emulator.internal.cluster.Codec;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.metrics.internal.collect.Totals;
import org.rotortree.metrics.internal.collect.TreeResult;
import org.rotortree.metrics.internal.flows.FlowRecord;
import org.rotortree.traffic.internal.Batch;

/** What the coordinator and a worker say to each other about a tree. */
@SuppressWarnings("ArrayRecordComponent") // Frames are sent, never compared.
sealed interface TreeFrame {
  Codec CODEC = new Codec(TreeFrame.class);

  static TreeFrame in(ClusterMessage.Opaque frame) {
    return (TreeFrame) CODEC.decode(new ByteArrayInputStream(frame.body()));
  }

  default ClusterMessage about(long job) {
    return new ClusterMessage.Opaque(job, CODEC.encode(this));
  }

  /** A whole tree to run. */
  record Assign(TreeAssignment order) implements TreeFrame {}

  record Batches(int pass, List<Batch> batches) implements TreeFrame {}

  record FinishedFlows(List<FlowRecord> flows) implements TreeFrame {}

  record Finished(TreeResult result) implements TreeFrame {}

  /** Subtrees to host: for each root, its subtree's elements in breadth-first order. */
  record Host(byte[] options, int depth, Map<Integer, int[]> subtrees) implements TreeFrame {}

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
          kind == Envelope.Kind.START ? kind : codec.decode(new ByteArrayInputStream(body)),
          element);
    }
  }

  /**
   * The crossings that have gathered for one peer. A worker answers each round with one of its own.
   *
   * @param settled upward: the worker's nodes have done all that follows from this many more
   *     crossings
   */
  record Round(List<Crossing> crossings, long settled) implements TreeFrame {}

  /** The last request has completed, so background timers stop. */
  record Ending() implements TreeFrame {}

  record Collect() implements TreeFrame {}

  /**
   * The final state, as (node, element, rotor) in turn, and the tallies that no crossing carried.
   */
  record Collected(int[] nodes, Totals late, Map<String, Long> counters) implements TreeFrame {}
}
