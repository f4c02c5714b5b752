package org.rotortree.emulator.internal.tree.cluster;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.cluster.ClusterMessage;
import org.rotortree.emulator.internal.cluster.RemoteWork;
import org.rotortree.emulator.internal.cluster.RemoteWorker;
import org.rotortree.emulator.internal.sim.RunControl;
import org.rotortree.emulator.internal.tree.engine.TreeJob;
import org.rotortree.emulator.internal.tree.engine.TreeObservers;
import org.rotortree.metrics.internal.collect.Series;
import org.rotortree.metrics.internal.collect.TreeResult;
import org.rotortree.metrics.internal.flows.FlowRecord;
import org.rotortree.traffic.internal.Batch;

/** The coordinator's end of a whole tree that a worker runs. */
final class RemoteTree extends RemoteWork {
  private static final int BATCHES_PER_FETCH = 16;

  private final TreeJob job;
  private final Map<Integer, Iterator<Batch>> passes = new HashMap<>();
  private final Consumer<List<FlowRecord>> flowTable;
  private volatile @Nullable TreeResult result;

  RemoteTree(RemoteWorker peer, TreeJob job, RunControl control, TreeObservers observers) {
    super(peer, control);
    this.job = job;
    flowTable = observers.flows().apply(job);
  }

  @Override
  protected ClusterMessage order(long id) {
    return new TreeFrame.Assign(TreeAssignment.of(job)).about(id);
  }

  @Override
  protected boolean serve(ClusterMessage.OfJob frame) {
    if (frame instanceof ClusterMessage.Fetch fetch) {
      Iterator<Batch> pass = passes.computeIfAbsent(fetch.pass(), fresh -> job.traffic().batches());
      List<Batch> batches = new ArrayList<>();
      while (batches.size() < BATCHES_PER_FETCH && pass.hasNext()) {
        batches.add(pass.next());
      }
      peer.link().send(new TreeFrame.Batches(fetch.pass(), batches).about(fetch.job()));
      return true;
    }
    TreeFrame own = frame instanceof ClusterMessage.Opaque opaque ? TreeFrame.in(opaque) : null;
    if (own instanceof TreeFrame.FinishedFlows finished) {
      flowTable.accept(finished.flows());
      return true;
    }
    if (own instanceof TreeFrame.Finished finished) {
      result = finished.result();
    }
    return false;
  }

  TreeResult result() {
    return requireNonNull(result);
  }

  @Override
  protected void ended(ClusterMessage last) {
    if (last instanceof ClusterMessage.Opaque) {
      Series series = result().series();
      count(
          series.requests(),
          Math.max(countedBytes.get(), series.flows() == null ? 0 : series.flows().bytes()));
    }
  }
}
