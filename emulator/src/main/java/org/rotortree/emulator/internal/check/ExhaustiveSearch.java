package org.rotortree.emulator.internal.check;

/** Tries every step of a world in every order, on one thread and in half the heap. */
public final class ExhaustiveSearch {
  private ExhaustiveSearch() {}

  /** Its counterexample is a shortest one. */
  public static <S> SearchResult<S> run(World<S> world, long mostStates, SearchWatchdog watchdog) {
    long[] states = {0};
    try {
      return search(new WorldSpace<>(world), mostStates, watchdog, states);
    } catch (OutOfMemoryError | StackOverflowError e) {
      return new SearchResult<>(states[0], 0, Limit.MEMORY, null);
    }
  }

  /** Its count of states is kept outside, as it must outlive a search that runs out of memory. */
  private static <S> SearchResult<S> search(
      WorldSpace<S> space, long mostStates, SearchWatchdog watchdog, long[] states) {
    GraphSearch<S> search =
        new GraphSearch<>(space, mostStates, Runtime.getRuntime().maxMemory() / 2, watchdog::goOn);
    try {
      SearchResult<S> result = search.run(false);
      space.requireUnchanged();
      Order<S> livelock = result.limit() == null ? null : search.livelockSoFar();
      return livelock == null ? result : new SearchResult<>(result.states(), 0, null, livelock);
    } finally {
      states[0] = search.states();
    }
  }
}
