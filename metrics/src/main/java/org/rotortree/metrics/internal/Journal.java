package org.rotortree.metrics.internal;

import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.Stream;

/** Takes what happens in one tree. Any thread may call it. */
public interface Journal {
  /** Whether entries about this request are worth making. */
  boolean wants(long request);

  void record(Happening happening);

  static Journal of(LongPredicate requests, Consumer<Happening> taker) {
    return new Journal() {
      @Override
      public boolean wants(long request) {
        return requests.test(request);
      }

      @Override
      public void record(Happening happening) {
        taker.accept(happening);
      }
    };
  }

  default Journal and(Journal other) {
    return of(
        request -> wants(request) || other.wants(request),
        happening ->
            Stream.of(this, other)
                .filter(journal -> journal.wants(happening.request()))
                .forEach(journal -> journal.record(happening)));
  }
}
