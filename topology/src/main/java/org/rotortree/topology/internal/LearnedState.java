package org.rotortree.topology.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rotortree.topology.Adjustment;

/**
 * A stateful algorithm's state, in a tree that gets copied. The state cannot be copied, but it
 * follows from the requests. So copies share it until one moves on, and the others then rebuild it.
 */
final class LearnedState {
  private final int[] start;
  private RequestHistory history;
  private Shared shared;

  /** The state, and the requests that it has seen. */
  private static final class Shared {
    final Consumer<Adjustment> rule;
    RequestHistory seen;

    Shared(Consumer<Adjustment> rule, RequestHistory seen) {
      this.rule = rule;
      this.seen = seen;
    }
  }

  /** Before the first request. */
  LearnedState(int[] start, Consumer<Adjustment> rule) {
    this.start = start;
    history = RequestHistory.EMPTY;
    shared = new Shared(rule, history);
  }

  LearnedState(LearnedState other) {
    start = other.start;
    history = other.history;
    shared = other.shared;
  }

  /**
   * Returns the state as the earlier requests left it, and notes that it is about to see one more.
   */
  @SuppressWarnings("ReferenceEquality") // Whether another copy has moved it on is the question.
  Consumer<Adjustment> before(int element, long served, Rules rules) {
    if (shared.seen != history) {
      ArrayTree again = new ArrayTree(start, rules);
      Arrays.stream(history.elements((int) served)).forEach(again::serve);
      shared = new Shared(again.rule(), history);
    }
    history = history.then(element);
    shared.seen = history;
    return shared.rule;
  }

  boolean sameAs(LearnedState other) {
    return history.sameAs(other.history);
  }

  /** The requests that a tree has served, newest first. Copies of a tree share the older ones. */
  private static final class RequestHistory {
    static final RequestHistory EMPTY = new RequestHistory(null, 0);

    private final @Nullable RequestHistory earlier;
    private final int element;

    private RequestHistory(@Nullable RequestHistory earlier, int element) {
      this.earlier = earlier;
      this.element = element;
    }

    RequestHistory then(int next) {
      return new RequestHistory(this, next);
    }

    /** Oldest first. */
    int[] elements(int count) {
      int[] elements = new int[count];
      RequestHistory at = this;
      for (int i = count - 1; i >= 0; i--) {
        elements[i] = at.element;
        at = requireNonNull(at.earlier);
      }
      return elements;
    }

    /** Of two histories of one length. */
    @SuppressWarnings("ReferenceEquality") // A shared past needs no comparing.
    boolean sameAs(RequestHistory other) {
      RequestHistory theirs = other;
      for (RequestHistory mine = this; mine != theirs; mine = requireNonNull(mine.earlier)) {
        if (mine.element != theirs.element) {
          return false;
        }
        theirs = requireNonNull(theirs.earlier);
      }
      return true;
    }
  }
}
