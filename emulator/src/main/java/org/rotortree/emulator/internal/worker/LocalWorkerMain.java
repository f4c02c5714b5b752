package org.rotortree.emulator.internal.worker;

import java.util.ArrayList;
import java.util.List;
import org.rotortree.emulator.internal.cluster.ClusterMessage;
import org.rotortree.emulator.internal.cluster.MemberVersion;
import org.rotortree.emulator.internal.cluster.PipedWorker;
import org.rotortree.emulator.internal.cluster.WorkerProgram;
import org.rotortree.emulator.internal.tree.cluster.TreeWorker;

/** The program of a worker that a job starts. */
public final class LocalWorkerMain {
  private LocalWorkerMain() {}

  /** It never returns. */
  public static void main(String[] args) {
    PipedWorker.serve(program());
  }

  /** What every worker can do: fabrics' runs, whole trees, and parts of one. */
  public static WorkerProgram program() {
    List<Class<?>> sent = new ArrayList<>(TreeWorker.sentTypes());
    sent.add(ClusterMessage.class);
    return new WorkerProgram(
        LocalWorkerMain.class, MemberVersion.of(sent), FabricOrders::run, TreeWorker::new);
  }
}
