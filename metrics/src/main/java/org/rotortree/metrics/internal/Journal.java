package org.rotortree.metrics.internal;

import java.util.stream.Stream;

/** Takes what happens in one tree. Any thread may call it. */
public interface Journal {
  /** Whether entries about this request are worth making. */
  boolean wants(long request);

  void record(Happening happening);

  default Journal and(Journal other) {
    Journal first = this;
    return new Journal() {
      @Override
      public boolean wants(long request) {
        return first.wants(request) || other.wants(request);
      }

      @Override
      public void record(Happening happening) {
        Stream.of(first, other)
            .filter(journal -> journal.wants(happening.request()))
            .forEach(journal -> journal.record(happening));
      }
    };
  }
}
