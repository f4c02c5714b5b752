package org.rotortree.emulator.internal.tree.check;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.rotortree.emulator.internal.check.UnseenState;
import org.rotortree.emulator.internal.sim.LinkProfile;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.Host;
import org.rotortree.emulator.internal.tree.host.NodeHost;
import org.rotortree.emulator.internal.tree.host.NodePort;
import org.rotortree.emulator.internal.tree.host.SourceHost;
import org.rotortree.emulator.internal.tree.host.SourcePort;
import org.rotortree.emulator.internal.tree.host.TreeSpec;
import org.rotortree.topology.Tree;
import org.rotortree.topology.internal.Placements;

/**
 * What a check covers: a tree that starts in node order, and up to this many requests.
 *
 * @param window the most requests in flight at once
 * @param faults the most losses, duplicates, overtakings, crashes and early timers in one order
 * @param link what times the timed orders
 * @param usesTimers becomes true when a state machine is first seen to set one
 */
public record CheckScope(
    TreeSpec tree,
    int requests,
    int window,
    int faults,
    LinkProfile link,
    AtomicBoolean usesTimers,
    UnseenState unseen) {
  public CheckScope(TreeSpec tree, int requests, int window, int faults, LinkProfile link) {
    this(
        tree,
        requests,
        window,
        faults,
        link,
        new AtomicBoolean(),
        new UnseenState(
            TreeFingerprints.PRINTS, List.of(tree.protocol(), tree.rules().algorithm())));
  }

  /** The same scope, in which any timer may fire at any time, as a timed order needs. */
  CheckScope withAnyTimer() {
    return new CheckScope(tree, requests, window, Integer.MAX_VALUE, link, usesTimers, unseen);
  }

  /** A host as it starts. */
  <P extends NodePort & SourcePort> Host newHost(int id, P port) {
    Host host =
        id == Tree.SOURCE
            ? new SourceHost(tree, Placements.inOrder(nodes()), port)
            : new NodeHost(tree, id, id - 1, port);
    UnseenState.Watch watch = unseen.beforeStep(host.logic());
    Host started =
        host instanceof NodeHost node ? node.start(each -> each - 1) : ((SourceHost) host).start();
    unseen.afterStep(watch);
    return started;
  }

  int nodes() {
    return Tree.size(tree.depth());
  }

  public static String label(int element) {
    return "e" + (element + 1);
  }

  /** Whether a fault can touch this message on its link. */
  boolean isRaw(Envelope envelope) {
    return tree.protocol().usesRawLinks() && !envelope.carriesElement();
  }

  /** Whether a message can pass all before it. Reliable ones keep their order among themselves. */
  boolean mayOvertake(List<Envelope> queue, int index) {
    return isRaw(queue.get(index)) || queue.subList(0, index).stream().allMatch(this::isRaw);
  }

  /** A protocol on raw links repeats accesses, and so has no fixed access cost. */
  boolean countsHops() {
    return tree.protocol().claimsSequentialResult() && !tree.protocol().usesRawLinks();
  }
}
