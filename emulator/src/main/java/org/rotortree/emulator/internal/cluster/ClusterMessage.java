package org.rotortree.emulator.internal.cluster;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that the coordinator and a worker say to each other. Nothing here is ever used as a file's
 * name.
 */
@SuppressWarnings("ArrayRecordComponent") // Frames are sent, never compared.
public sealed interface ClusterMessage {
  /** A frame about one job. */
  sealed interface OfJob extends ClusterMessage {
    long job();
  }

  /** The coordinator's first frame, with the actor that takes the worker's. */
  record Welcome(String inbox) implements ClusterMessage {}

  /**
   * The worker's first. It offers to take {@code slots} jobs at once, and frees one with each
   * result.
   */
  record Hello(long pid, int slots, Set<String> plugins) implements ClusterMessage {}

  /** The worker is no longer needed, or, with a reason, is refused. */
  record Dismiss(@Nullable String refusal) implements ClusterMessage {}

  /** A frame of a kind of work that has its own vocabulary, such as a tree. */
  record Opaque(long job, byte[] body) implements OfJob {}

  /** A run for the worker to plan and do. */
  record Order(long job, RunOrder order) implements OfJob {}

  /** The next bytes of one of its files; none at the file's end. */
  record Piece(long job, byte[] bytes) implements OfJob {}

  /** What came of an order. */
  record Ran(long job, RunOrder.Row row) implements OfJob {}

  /** Asks for the next batches of one pass over a trace, or for the next piece of a run's file. */
  record Fetch(long job, int pass) implements OfJob {}

  /** How much of a job is done. */
  record Progress(long job, long completed, long bytes) implements OfJob {}

  /** Ends a piece of work early, or frees what the worker hosts for it. */
  record Stop(long job) implements OfJob {}

  /** A job cannot go on. */
  record Failed(long job, String reason) implements OfJob {}
}
