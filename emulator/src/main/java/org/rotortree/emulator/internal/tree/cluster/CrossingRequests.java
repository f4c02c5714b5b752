package org.rotortree.emulator.internal.tree.cluster;

import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rotortree.emulator.internal.cluster.Codec;
import org.rotortree.emulator.internal.tree.host.TrackedRequest;
import org.rotortree.protocol.Request;

/** The requests that have crossed to or from this JVM, and have not completed. */
final class CrossingRequests {
  /** A request as it travels. */
  private record Name(long number, int element) {}

  private final ConcurrentSkipListMap<Long, TrackedRequest> open = new ConcurrentSkipListMap<>();
  private volatile long oldest;

  /**
   * The wire format of a protocol's messages. It tells of each request that a sent one mentions.
   */
  Codec codec(Class<?> messages, Consumer<TrackedRequest> mentioned) {
    Function<Object, Object> name =
        request -> {
          TrackedRequest tracked = (TrackedRequest) request;
          mentioned.accept(tracked);
          return new Name(tracked.number(), tracked.element());
        };
    return new Codec(
        messages,
        Map.of(
            Request.class,
            new Codec.Substitute(
                Name.class, name, sent -> of(((Name) sent).number(), ((Name) sent).element()))));
  }

  void remember(TrackedRequest tracked) {
    if (!tracked.isBackground()) {
      open.putIfAbsent(tracked.number(), tracked);
    }
  }

  /**
   * A request that has completed gets a closed ticket, so that what is done for it counts as late.
   */
  TrackedRequest of(long number, int element) {
    if (number == 0) {
      return TrackedRequest.BACKGROUND;
    }
    if (number >= oldest) {
      return open.computeIfAbsent(number, fresh -> new TrackedRequest(number, element, 0, 0));
    }
    TrackedRequest completed = new TrackedRequest(number, element, 0, 0);
    IntStream.range(0, TrackedRequest.TALLIES).forEach(completed::close);
    return completed;
  }

  /** Forgets the requests before this one, and hands each over. */
  void completedBefore(long number, Consumer<TrackedRequest> forgotten) {
    oldest = Math.max(oldest, number);
    while (!open.isEmpty() && open.firstKey() < number) {
      forgotten.accept(open.pollFirstEntry().getValue());
    }
  }
}
