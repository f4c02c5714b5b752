package org.rotortree.emulator.internal.cluster;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.sim.Waits;

/** A worker that a job starts. It reads its options from the job's pipe. */
public final class PipedWorker {
  private static final int GRACE_MILLIS = 3000;

  private PipedWorker() {}

  /** Ends the JVM, with 2 if the worker was refused and 1 if it failed. */
  public static void serve(WorkerProgram program) {
    try {
      DataInputStream pipe = new DataInputStream(System.in);
      ClusterOptions options =
          (ClusterOptions)
              new Codec(ClusterOptions.class)
                  .decode(new ByteArrayInputStream(pipe.readNBytes(pipe.readInt())));
      endWithTheJob();
      new WorkerMember(options, program).serve(note -> {});
      System.exit(0);
    } catch (IOException | RuntimeException | VirtualMachineError e) {
      System.err.println("rotortree: " + RunFailure.describe(e));
      System.exit(e instanceof BadInputException ? 2 : 1);
    }
  }

  private static void endWithTheJob() {
    Waits.ownThread("rotortree-job-watch")
        .execute(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException e) {
                Runtime.getRuntime().halt(1);
              }
              Runtime.getRuntime().halt(0);
            });
    // Ctrl-C reaches the whole process group, and the job still needs what has finished here.
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> Waits.done(new CompletableFuture<>(), GRACE_MILLIS)));
  }
}
