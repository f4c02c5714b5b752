package org.rotortree.emulator.internal.fabric.run;

import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.fabric.rack.Rack;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.sim.RunWatch;
import org.rotortree.emulator.internal.sim.Waits;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.format.TextTable;

/** What the parts of a run that concern all racks share. They act only between two windows. */
final class FabricRuntime {
  private static final int BYTES_PER_FLOW = 1000;
  private static final int BYTES_PER_PACKET = 150;

  final FabricJob job;
  final Clock clock = new Clock();
  final RunWatch watch;
  // Completing it ends the run, and says whether all the work was done.
  final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  // For the watch's thread, which names a user's code that does not return.
  volatile @Nullable String called;

  // Null unless a rack protocol's steps are wanted. It is set before the racks are built.
  @Nullable StepSink steps;
  private final BooleanSupplier stopped;
  // Open flows and steps that are still to take.
  private long outstanding;

  FabricRuntime(FabricJob job, RunWatch watch, BooleanSupplier stopped) {
    this.job = job;
    this.watch = watch;
    this.stopped = stopped;
    Waits.then(watch.failure(), cause -> ended.complete(false));
  }

  <T> T calling(String who, Supplier<T> call) {
    String outer = called;
    called = who;
    try {
      return call.get();
    } finally {
      called = outer;
    }
  }

  void fail(Throwable cause) {
    watch.fail(cause);
  }

  /** What messages call the code that a rack runs. */
  String nameOf(Rack.Callee callee) {
    return Names.printable(
        switch (callee) {
          case TRANSPORT -> "the transport " + job.facts().transport();
          case ROUTER -> "the routing " + job.facts().routing();
          case TOPOLOGY, NOBODY -> "the topology " + job.facts().topology();
        });
  }

  /** Ends an overload while there is still memory to write its result. */
  void requireRoom(long flows, long packets) {
    if (flows * BYTES_PER_FLOW + packets * BYTES_PER_PACKET > job.means().heapBytes()) {
      throw new RunFailure(
          "overloaded: %s and %s fill the heap. %s, or give Java more, as in JAVA_OPTS=-Xmx8g"
              .formatted(
                  TextTable.counted(flows, "open flow"),
                  TextTable.counted(packets, "packet"),
                  job.supply().paced() ? "Lower the load" : "Use fewer hosts or flows"));
    }
  }

  void stopIfAsked() {
    if (stopped.getAsBoolean()) {
      ended.complete(false);
    }
  }

  /** The run goes on until {@link #workDone} has been called as often. */
  void workAdded() {
    outstanding++;
  }

  void workDone() {
    if (--outstanding == 0) {
      ended.complete(true);
    }
  }
}
