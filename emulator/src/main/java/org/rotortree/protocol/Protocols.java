package org.rotortree.protocol;

/** The protocols that ship with rotortree. */
public final class Protocols {
  private Protocols() {}

  /** Serves one request at a time, for every algorithm. */
  public static Protocol<?> serial() {
    return new Serial();
  }

  /** Overlaps requests, with the sequential result, for algorithms that only push down. */
  public static Protocol<?> pipelined() {
    return new Pipelined();
  }

  /** Overlaps requests without reserving anything. It is wrong, to show what the checker finds. */
  public static Protocol<?> unlocked() {
    return new Unlocked();
  }
}
