package org.rotortree.emulator.internal.cluster;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.internal.Picos;

/** The workers that have been admitted, and the slots that they have free. */
final class WorkerPool {
  private static final int LOOK_MILLIS = 100;

  private final Map<RemoteWorker, Integer> free = new LinkedHashMap<>();
  private final Map<RemoteWorker, Integer> slots = new HashMap<>();
  private final long patienceMillis;
  private @Nullable String whyNoMore;

  /** It waits this long for a worker when it has none. */
  WorkerPool(long patienceMillis) {
    this.patienceMillis = patienceMillis;
  }

  synchronized void admit(RemoteWorker peer, int offered) {
    free.put(peer, offered);
    slots.put(peer, offered);
    notifyAll();
  }

  synchronized boolean remove(RemoteWorker peer) {
    free.remove(peer);
    return slots.remove(peer) != null;
  }

  /** No worker is coming to make up for those that are missing. */
  synchronized void expectNoMore(String reason) {
    whyNoMore = reason;
  }

  synchronized int slots() {
    return slots.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** Fewer only if it was stopped. */
  synchronized List<RemoteWorker> await(int workers, BooleanSupplier stopped) {
    for (long waited = 0; free.size() < workers && !stopped.getAsBoolean(); waited += LOOK_MILLIS) {
      if (whyNoMore == null && waited >= patienceMillis) {
        whyNoMore = "none came within " + Picos.readable(waited / 1e3) + " (see --join-timeout)";
      }
      if (whyNoMore != null) {
        throw new RunFailure(
            "the job has %s of the %s workers it needs: %s"
                .formatted(free.size(), workers, whyNoMore));
      }
      pause();
    }
    return List.copyOf(free.keySet());
  }

  /** Takes a slot of the worker that has the most free; empty if it was stopped first. */
  synchronized Optional<RemoteWorker> take(BooleanSupplier stopped) {
    while (!await(1, stopped).isEmpty()) {
      Map.Entry<RemoteWorker, Integer> idlest =
          Collections.max(free.entrySet(), Map.Entry.comparingByValue());
      if (idlest.getValue() > 0) {
        idlest.setValue(idlest.getValue() - 1);
        return Optional.of(idlest.getKey());
      }
      pause();
    }
    return Optional.empty();
  }

  synchronized void giveBack(RemoteWorker peer) {
    free.computeIfPresent(peer, (same, count) -> count + 1);
    notifyAll();
  }

  @SuppressWarnings("WaitNotInLoop") // Both callers loop.
  private void pause() {
    try {
      wait(LOOK_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunFailure("interrupted");
    }
  }
}
