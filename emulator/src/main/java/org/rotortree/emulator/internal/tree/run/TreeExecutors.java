package org.rotortree.emulator.internal.tree.run;

import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.cluster.ClusterOptions;
import org.rotortree.emulator.internal.cluster.Coordinator;
import org.rotortree.emulator.internal.engines.Engines;
import org.rotortree.emulator.internal.tree.cluster.TreesOnWorkers;
import org.rotortree.emulator.internal.tree.engine.TreeExecutor;
import org.rotortree.emulator.internal.tree.engine.TreeRunner;

/** Chooses where trees run. */
public final class TreeExecutors {
  private TreeExecutors() {}

  /** Workers start when they are first asked for, and then serve every run that asks alike. */
  public static TreeExecutor choose(
      Engines engines, @Nullable ClusterOptions workers, Monitor monitor) {
    if (workers == null) {
      return engines.shared(TreeRunner.class, TreeRunner::new, TreeRunner::awaitReleases);
    }
    Coordinator cluster = engines.cluster(workers, monitor);
    return new TreesOnWorkers(cluster, cluster.shared(TreeRunner.class, TreeRunner::new));
  }
}
