package org.rotortree.traffic.internal.supply;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.traffic.Ties;

/**
 * The flows of a trace that start a trigger or wait for one. Together they are one job, which is
 * held in memory.
 */
final class TriggeredFlows {
  /**
   * Starts a flow's row. It takes a step when the flow has arrived, and any second one after the
   * last ack.
   */
  interface Starter {
    void start(long[] row, Runnable arrived, @Nullable Runnable acknowledged);
  }

  @SuppressWarnings("ArrayRecordComponent") // A row is known by its identity.
  private record Tied(long[] row, Ties ties) {}

  private final List<Tied> timed = new ArrayList<>();
  private final Map<String, List<Tied>> waiting = new LinkedHashMap<>();
  private final Map<String, Long> endsNeeded = new HashMap<>();

  void add(long[] row, Ties ties) {
    (ties.startedBy().isEmpty()
            ? timed
            : waiting.computeIfAbsent(ties.startedBy(), first -> new ArrayList<>()))
        .add(new Tied(row, ties));
  }

  void declare(String trigger, long ends) {
    endsNeeded.put(trigger, ends);
  }

  Stream<long[]> rows() {
    return Stream.concat(timed.stream(), waiting.values().stream().flatMap(List::stream))
        .map(Tied::row);
  }

  /** Empty if it has no flows. */
  OptionalLong earliestPicos() {
    return timed.stream().mapToLong(flow -> flow.row()[FlowTrace.TIME]).min();
  }

  Stream<String> remarks() {
    return waiting.keySet().stream()
        .filter(trigger -> !endsNeeded.containsKey(trigger))
        .limit(1)
        .map(
            trigger ->
                "trigger "
                    + trigger
                    + " is not declared, so it fires at the first end that it hears of");
  }

  /** A trigger that leaves flows waiting for ever, found by letting every flow end at once. */
  Optional<String> neverFired() {
    Deque<Runnable> ends = new ArrayDeque<>();
    Set<long[]> started = Collections.newSetFromMap(new IdentityHashMap<>());
    begin(
        (row, arrived, acknowledged) -> {
          started.add(row);
          ends.add(arrived);
          Optional.ofNullable(acknowledged).ifPresent(ends::add);
        });
    while (!ends.isEmpty()) {
      ends.remove().run();
    }
    return waiting.entrySet().stream()
        .filter(one -> one.getValue().stream().anyMatch(flow -> !started.contains(flow.row())))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** One pass, which begins with the flows that have a time. */
  void begin(Starter starter) {
    Map<String, Long> heard = new HashMap<>();
    timed.forEach(flow -> start(flow, starter, heard));
  }

  private void start(Tied flow, Starter starter, Map<String, Long> heard) {
    List<String> late = flow.ties().firesWhenAcknowledged();
    starter.start(
        flow.row(),
        () -> fire(flow.ties().fires(), starter, heard),
        late.isEmpty() ? null : () -> fire(late, starter, heard));
  }

  private void fire(List<String> triggers, Starter starter, Map<String, Long> heard) {
    for (String trigger : triggers) {
      released(trigger, heard.merge(trigger, 1L, Long::sum))
          .forEach(next -> start(next, starter, heard));
    }
  }

  /** What the nth end that a trigger hears of starts. */
  private List<Tied> released(String trigger, long nth) {
    List<Tied> all = waiting.getOrDefault(trigger, List.of());
    long needed = endsNeeded.getOrDefault(trigger, 1L);
    return needed == nth
        ? all
        : needed == 0 && nth <= all.size() ? List.of(all.get((int) nth - 1)) : List.of();
  }
}
