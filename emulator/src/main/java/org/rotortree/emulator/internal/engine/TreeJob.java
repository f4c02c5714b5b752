package org.rotortree.emulator.internal.engine;

import org.rotortree.internal.Seeds;
import org.rotortree.topology.Tree;
import org.rotortree.topology.internal.Rules;
import org.rotortree.traffic.internal.Traffic;

/**
 * One tree to run.
 *
 * @param source the label of the tree's source, or empty
 * @param rowRequests the requests in each row of its time series
 */
public record TreeJob(Setup setup, String source, Traffic traffic, long rowRequests) {
  /** It follows from the source's label, so a tree runs the same alone as among others. */
  public long seed() {
    return source.isEmpty() ? setup.seed() : Seeds.child(setup.seed(), "tree " + source);
  }

  public Rules rules() {
    return new Rules(
        setup.algorithm(), setup.swapPlan(), setup.adjustEvery(), Seeds.child(seed(), "coins"));
  }

  public int depth() {
    int listed = setup.placement() instanceof Placement.Listed file ? file.labels().size() : 0;
    return Math.max(setup.depth(), Tree.depthFor(Math.max(listed, traffic.elements())));
  }

  /** The traffic, with arrival times unless the loop is closed. */
  public Traffic paced() {
    return setup.load().arrivals().pace(traffic, setup.load().perSecond(), seed());
  }
}
