package org.rotortree.emulator.internal.tree.engine;

import java.util.stream.IntStream;
import org.rotortree.emulator.internal.sim.HeapLimit;
import org.rotortree.topology.Tree;

/** Estimates a tree's memory, so that one too large is refused before any time is spent on it. */
public final class HeapEstimate {
  private static final long BASE_BYTES = 24L << 20;
  private static final long ARRAY_BYTES_PER_NODE = 42;
  private static final long ZIPF_BYTES_PER_NODE = 20;
  private static final long RECENCY_BYTES_PER_NODE = 24;
  private static final long LINK_BYTES_PER_NODE = 32;
  private static final long BYTES_PER_HOST = 90;
  private static final long BYTES_AN_ACTOR = 700;

  private HeapEstimate() {}

  /** The check that needs only the tree's size, and so can come before its traffic is made. */
  public static long requireForNodes(int nodes, boolean zipf) {
    return require(
        Tree.depthFor(nodes),
        (long) nodes * (ARRAY_BYTES_PER_NODE + (zipf ? ZIPF_BYTES_PER_NODE : 0)));
  }

  private static long bytes(TreeJob job) {
    TreeOptions options = job.options();
    long perNode =
        ARRAY_BYTES_PER_NODE
            + (options.algorithm().usesRecency() ? RECENCY_BYTES_PER_NODE : 0)
            + (options.engine().virtualTime() ? LINK_BYTES_PER_NODE : 0);
    double actors = options.engine().seesEveryMessage() ? actors(job) : 0;
    return perNode * Tree.size(job.depth())
        + (long) (actors * (options.engine().actors() ? BYTES_AN_ACTOR : BYTES_PER_HOST));
  }

  /** The nodes that messages are expected to reach: two random paths for each fresh request. */
  private static double actors(TreeJob job) {
    double fresh =
        job.generator() instanceof Generator.Drawn drawn
            ? Math.pow(drawn.requests() * (1 - drawn.repeat()), 1 / Math.max(1, drawn.zipf()))
            : (double) job.traffic().requests();
    double paths =
        Math.min(fresh, job.traffic().elements()) * (1 + 1.0 / job.options().rules().adjustEvery());
    return IntStream.rangeClosed(0, job.depth())
        .mapToDouble(level -> (1 << level) * -Math.expm1(-paths / (1 << level)))
        .sum();
  }

  /** How many trees of this size fit at once. */
  public static long fitting(long bytes) {
    return Math.max(1, (Runtime.getRuntime().maxMemory() - BASE_BYTES) / (2 * bytes));
  }

  /** Returns the estimate, if it fits. */
  public static long require(TreeJob job) {
    return require(job.depth(), bytes(job));
  }

  private static long require(int depth, long bytes) {
    HeapLimit.require("a tree of depth " + depth, BASE_BYTES + bytes, "Lower the depth");
    return bytes;
  }
}
