package org.rotortree.emulator;

/** What can run a tree. Later releases may add engines. */
public enum Engine {
  /** One actor per node, with timed links and a virtual clock. */
  VIRTUAL,
  /** The same actors on a thread pool, with real races. */
  LIVE,
  /** The same actors across worker JVMs. */
  CLUSTER,
  /** Arrays and no messages. */
  MODEL,
  /**
   * As {@link #VIRTUAL}, with the same results, but nodes are called directly and are no actors.
   */
  DIRECT;

  /** Whether it has a virtual clock, and so times links and injects faults. */
  public boolean hasVirtualTime() {
    return this == VIRTUAL || this == DIRECT;
  }
}
