package org.rotortree.topology.fabric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.topology.Tree;
import org.rotortree.topology.fabric.SwapTrees.Step;

/**
 * A source of {@link SwapTrees}. It leads one push-down at a time: it follows the members' rotors,
 * and then has them make each swap, first draining and then tuning.
 */
final class TreeSource {
  private enum Phase {
    IDLE,
    FOLLOWING,
    DRAINING,
    TUNING
  }

  private final SwapTrees.Rules rules;
  private TreeDirectory tree;
  // The members, least recently requested first.
  private List<Integer> byRecency;
  private Phase phase = Phase.IDLE;
  private long pushDowns;
  private long commands;
  private int requested;
  // While following rotors, the node that was asked. Afterwards, the lower nodes of the swaps that
  // are left.
  private List<Integer> nodes = List.of();
  // The tree after the change that is under way.
  private TreeDirectory next;
  private Map<Integer, SwapTrees.Task> unanswered = Map.of();
  private Map<Integer, Boolean> rotors = Map.of();

  TreeSource(SwapTrees.Rules rules, int source) {
    this.rules = rules;
    tree = new TreeDirectory(rules.firstTree(source), rules.staticPorts() + 3 * source);
    next = tree;
    byRecency = tree.racks().subList(1, rules.size() + 1);
  }

  void request(RackContext<Step> rack, int destination) {
    if (phase != Phase.IDLE) {
      rack.count("given-way", 1);
      rack.note("a push-down gives way");
      return;
    }
    requested = destination;
    if (tree.nodeOf(destination) != Tree.ROOT) {
      pushDowns++;
      rack.count("push-downs", 1);
    }
    if (tree.nodeOf(destination) < 0) {
      int oldestLeaf =
          byRecency.stream()
              .map(tree::nodeOf)
              .filter(node -> node > rules.size() / 2)
              .findFirst()
              .orElseThrow();
      rack.count("replacements", 1);
      change(rack, tree.placing(destination, oldestLeaf));
    } else {
      follow(rack, Tree.ROOT);
    }
    byRecency =
        Stream.concat(
                byRecency.stream()
                    .filter(member -> member != destination && next.nodeOf(member) > 0),
                Stream.of(destination))
            .toList();
  }

  private void follow(RackContext<Step> rack, int node) {
    int accessed = tree.nodeOf(requested);
    if (Tree.level(node) < Tree.level(accessed)) {
      nodes = List.of(node);
      command(rack, Phase.FOLLOWING, Map.of(tree.racks().get(node), new SwapTrees.FollowRotor()));
      return;
    }
    // The paper's plan: the rotors' end climbs to the root and descends to the accessed node, and
    // the requested rack climbs back.
    List<Integer> swaps = new ArrayList<>(upFrom(node));
    if (node != accessed) {
      List<Integer> down = new ArrayList<>(upFrom(accessed));
      Collections.reverse(down);
      swaps.addAll(down);
      swaps.addAll(upFrom(Tree.parent(accessed)));
    }
    nodes = List.copyOf(swaps);
    swapNext(rack);
  }

  private static List<Integer> upFrom(int node) {
    return Stream.iterate(node, at -> at > Tree.ROOT, Tree::parent).toList();
  }

  private void swapNext(RackContext<Step> rack) {
    if (nodes.isEmpty()) {
      phase = Phase.IDLE;
      requested = 0;
      rack.cancelTimer(new SwapTrees.Resend());
    } else {
      change(rack, tree.placing(tree.racks().get(nodes.get(0)), Tree.parent(nodes.get(0))));
    }
  }

  private void change(RackContext<Step> rack, TreeDirectory wanted) {
    next = wanted;
    Map<Integer, SwapTrees.Task> tasks = new TreeMap<>();
    tree.changesTo(next)
        .forEach(
            (member, ports) -> tasks.put(member, new SwapTrees.Drain(List.copyOf(ports.keySet()))));
    command(rack, Phase.DRAINING, tasks);
  }

  private void command(RackContext<Step> rack, Phase now, Map<Integer, SwapTrees.Task> tasks) {
    phase = now;
    commands++;
    unanswered = tasks;
    rotors = Map.of();
    resend(rack);
  }

  void resend(RackContext<Step> rack) {
    unanswered.forEach(
        (member, task) ->
            rack.send(member, new SwapTrees.Command(rack.id(), pushDowns, commands, task)));
    rack.setTimer(
        new SwapTrees.Resend(),
        phase == Phase.TUNING ? rules.patience().plus(rules.lightDelay()) : rules.patience());
  }

  void resume(RackContext<Step> rack) {
    if (phase != Phase.IDLE) {
      resend(rack);
    }
  }

  void answered(RackContext<Step> rack, int member, SwapTrees.Done done) {
    if (done.number() != commands || !unanswered.containsKey(member)) {
      return;
    }
    unanswered = new TreeMap<>(unanswered);
    unanswered.remove(member);
    rotors = new TreeMap<>(rotors);
    rotors.put(member, done.rotorRight());
    if (!unanswered.isEmpty()) {
      return;
    }
    if (phase == Phase.FOLLOWING) {
      follow(rack, 2 * nodes.get(0) + (done.rotorRight() ? 1 : 0));
    } else if (phase == Phase.DRAINING) {
      tune(rack);
    } else {
      tree = next;
      rotors = Map.of();
      if (nodes.isEmpty()) {
        follow(rack, Tree.ROOT);
      } else {
        rack.count("swaps", 1);
        nodes = List.copyOf(nodes.subList(1, nodes.size()));
        swapNext(rack);
      }
    }
  }

  /** A rotor belongs to its node, so a rack that moves takes over that of the rack before it. */
  private void tune(RackContext<Step> rack) {
    Map<Integer, SwapTrees.Task> tasks = new TreeMap<>();
    tree.changesTo(next)
        .forEach(
            (member, ports) -> {
              int node = next.nodeOf(member);
              tasks.put(
                  member,
                  new SwapTrees.Tune(
                      ports,
                      (node < 0 || node == tree.nodeOf(member))
                          ? null
                          : rotors.get(tree.racks().get(node))));
            });
    command(rack, Phase.TUNING, tasks);
  }

  TreeSource copy() {
    TreeSource copy = new TreeSource(rules, tree.racks().get(0));
    copy.tree = tree;
    copy.byRecency = byRecency;
    copy.phase = phase;
    copy.pushDowns = pushDowns;
    copy.commands = commands;
    copy.requested = requested;
    copy.nodes = nodes;
    copy.next = next;
    copy.unanswered = unanswered;
    copy.rotors = rotors;
    return copy;
  }

  private List<Object> state() {
    return List.of(
        tree, byRecency, phase, pushDowns, commands, requested, nodes, next, unanswered, rotors);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TreeSource source && state().equals(source.state());
  }

  @Override
  public int hashCode() {
    return state().hashCode();
  }
}
