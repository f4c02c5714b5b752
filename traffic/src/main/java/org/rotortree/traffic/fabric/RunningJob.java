package org.rotortree.traffic.fabric;

import java.util.concurrent.atomic.AtomicLong;

/**
 * What a {@link Job} can do in a step. All steps of a run are taken one at a time. Only rotortree
 * implements this; later releases may add methods.
 */
public interface RunningJob {
  /** Starts a flow now, and takes a step when its last byte has arrived. */
  void send(int source, int destination, long bytes, Runnable then);

  /** Starts a flow that only the job's end waits for. */
  default void send(int source, int destination, long bytes) {
    send(source, destination, bytes, () -> {});
  }

  /**
   * Starts a flow now. It takes one step when its last byte has arrived, and another when its
   * sender has learnt of that.
   */
  default void send(
      int source, int destination, long bytes, Runnable arrived, Runnable acknowledged) {
    send(
        source,
        destination,
        bytes,
        () -> {
          arrived.run();
          acknowledged.run();
        });
  }

  /** Takes a step this much later. */
  void pause(long picos, Runnable then);

  /** Records the time since the job's start, or since this was last called, as one iteration. */
  void endIteration();

  /**
   * A step that takes another the given time that it is taken, and so makes that wait for several
   * flows.
   */
  static Runnable afterAll(long flows, Runnable then) {
    AtomicLong left = new AtomicLong(flows);
    return () -> {
      if (left.decrementAndGet() == 0) {
        then.run();
      }
    };
  }
}
