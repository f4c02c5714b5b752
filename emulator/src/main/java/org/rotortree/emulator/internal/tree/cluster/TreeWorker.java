package org.rotortree.emulator.internal.tree.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.cluster.ClusterMessage;
import org.rotortree.emulator.internal.cluster.WorkerMember;
import org.rotortree.emulator.internal.tree.engine.TreeOptions;
import org.rotortree.emulator.internal.tree.engine.TreeRunner;

/** Opens the trees that a worker is given. */
public final class TreeWorker implements Consumer<ClusterMessage.Opaque> {
  private final WorkerMember member;
  private final TreeRunner trees;

  public TreeWorker(WorkerMember member) {
    this.member = member;
    trees = new TreeRunner(member.system());
  }

  /** The types that members exchange about trees. */
  public static List<Class<?>> sentTypes() {
    List<Class<?>> types = new ArrayList<>(List.of(TreeFrame.class, TreeOptions.class));
    Catalog.BUILT_IN.protocols().forEach(protocol -> types.add(protocol.messageType()));
    return types;
  }

  @Override
  public void accept(ClusterMessage.Opaque first) {
    TreeFrame frame = TreeFrame.in(first);
    if (frame instanceof TreeFrame.Assign assign) {
      AssignedTree tree = new AssignedTree(first.job(), member.link());
      member.start(tree, () -> tree.run(assign.order(), member.catalog(), trees));
    } else if (frame instanceof TreeFrame.Host host) {
      member.host(first.job(), new HostedSubtrees(first.job(), host, member));
    }
  }
}
