package org.rotortree.emulator.internal.tree.cluster;

import java.util.List;
import org.rotortree.emulator.internal.cluster.Codec;
import org.rotortree.emulator.internal.cluster.Coordinator;
import org.rotortree.emulator.internal.cluster.RemoteWorker;
import org.rotortree.emulator.internal.sim.RunControl;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.tree.engine.TreeExecutor;
import org.rotortree.emulator.internal.tree.engine.TreeJob;
import org.rotortree.emulator.internal.tree.engine.TreeObservers;
import org.rotortree.emulator.internal.tree.engine.TreeRunner;
import org.rotortree.metrics.internal.collect.TreeResult;
import org.rotortree.protocol.Protocol;

/** Runs each tree on a worker, or one tree across all of them. */
public record TreesOnWorkers(Coordinator cluster, TreeRunner here) implements TreeExecutor {
  @Override
  public int width(int threads) {
    return cluster.width();
  }

  @Override
  public TreeResult run(TreeJob job, RunControl control, TreeObservers observers) {
    Protocol<?> protocol = job.options().protocol().protocol();
    cluster.requireKnown(List.of(job.options().algorithm(), protocol));
    try {
      if (job.options().engine().spansJvms()) {
        CrossingRequests crossed = new CrossingRequests();
        Codec codec = crossed.codec(protocol.messageType(), crossed::remember);
        List<RemoteWorker> hosts = cluster.awaitWorkers();
        return here.run(
            job,
            control,
            observers,
            prepared -> new SplitTreeNetwork(cluster.newJob(), prepared, hosts, codec, crossed));
      }
      return cluster
          .delegate("tree", control, peer -> new RemoteTree(peer, job, control, observers))
          .map(RemoteTree::result)
          .orElseGet(() -> TreeRunner.notRun(job, null));
    } catch (RunFailure e) {
      return TreeRunner.notRun(job, e.getMessage());
    }
  }
}
