package org.rotortree.emulator.internal.tree.check;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.check.PendingTimer;
import org.rotortree.emulator.internal.check.StepKind;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.Host;
import org.rotortree.emulator.internal.tree.host.NodeHost;
import org.rotortree.topology.Tree;

/** The steps that can happen next in a tree. */
final class Choices {
  private Choices() {}

  /**
   * Those that need neither a request nor a fault. A timer fires only when nothing else can happen.
   */
  static List<Step> free(CheckedTree tree) {
    List<Step> steps = new ArrayList<>(tree.deliveries());
    for (int i = 0; i < tree.waitingHosts().size(); i++) {
      if (tree.host(tree.waitingHosts().getInt(i)) instanceof NodeHost node && node.isDown()) {
        steps.add(new Step.Restart(node.id()));
      }
    }
    return steps.isEmpty() ? timers(tree) : steps;
  }

  private static List<Step> timers(CheckedTree tree) {
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < tree.waitingHosts().size(); i++) {
      Host host = tree.host(tree.waitingHosts().getInt(i));
      IntStream.range(0, host.timers().size())
          .filter(timer -> host.mayFire(timer, tree.isIdle()))
          .forEach(timer -> steps.add(new Step.Fire(host.id(), timer)));
    }
    return steps;
  }

  /** Those that use up a fault, if one is left. */
  static List<Step> faulty(CheckedTree tree) {
    List<Step> steps = new ArrayList<>();
    if (tree.faultsLeft() == 0) {
      return steps;
    }
    for (Step.Deliver link : tree.deliveries()) {
      List<Envelope> queue = tree.queue(link.from(), link.to());
      if (tree.scope.isRaw(queue.get(0))) {
        steps.add(new Step.Lose(link.from(), link.to()));
        steps.add(new Step.Duplicate(link.from(), link.to()));
      }
      IntStream.range(1, queue.size())
          .filter(past -> tree.scope.mayOvertake(queue, past))
          .forEach(past -> steps.add(new Step.Overtake(link.from(), link.to(), past)));
    }
    timers(tree).stream().filter(fire -> isFault(tree, fire)).forEach(steps::add);
    if (tree.scope.tree().protocol().handlesCrashes()) {
      IntStream.rangeClosed(1, tree.scope.nodes())
          .filter(id -> tree.node(id).mayCrash())
          .forEach(id -> steps.add(new Step.Crash(id)));
    }
    return steps;
  }

  /** Of a step that can happen. */
  static boolean isFault(CheckedTree tree, Step step) {
    return step instanceof Step.Fire
        ? tree.isBusy()
        : !(step instanceof Step.Deliver
            || step instanceof Step.Issue
            || step instanceof Step.Overdue
            || step instanceof Step.Restart);
  }

  /** What a step is, unless the tree's state makes it a fault or an idle timer. */
  static StepKind usualKind(Step step) {
    if (step instanceof Step.OnTimer) {
      return step instanceof Step.Fire ? StepKind.TIMER : StepKind.OVERDUE_TIMER;
    } else if (step instanceof Step.Deliver || step instanceof Step.Restart) {
      return StepKind.DELIVERY;
    }
    return step instanceof Step.Issue ? StepKind.INPUT : StepKind.FAULT;
  }

  /** Background timers stop with the last request, so no idle tree may count on them. */
  static List<PendingTimer<Step>> pendingTimers(Host host, boolean idle) {
    if (host.timers().isEmpty()) {
      return List.of();
    }
    List<PendingTimer<Step>> pending = new ArrayList<>(host.timers().size());
    for (Envelope timer : host.timers()) {
      int index = pending.size();
      pending.add(
          new PendingTimer<>(
              timer,
              !idle || !timer.request().isBackground(),
              host.mayFire(index, idle) ? new Step.Overdue(host.id(), index) : null));
    }
    return pending;
  }

  /** As {@link #allows}, but a stored order may fire any timer, as earlier releases did. */
  static boolean repeats(CheckedTree tree, Step step) {
    return step instanceof Step.OnTimer fire
        ? fire.node() <= tree.scope.nodes()
            && fire.timer() < tree.host(fire.node()).timers().size()
            && (!isFault(tree, step) || tree.faultsLeft() > 0)
        : allows(tree, step);
  }

  /** Where a step happens. */
  static int hostOf(Step step) {
    if (step instanceof Step.OnLink link) {
      return link.to();
    } else if (step instanceof Step.OnTimer fire) {
      return fire.node();
    } else if (step instanceof Step.Crash crash) {
      return crash.node();
    }
    return step instanceof Step.Restart restart ? restart.node() : Tree.SOURCE;
  }

  /** The message or timer of a step that can happen, if it has one. */
  static @Nullable Envelope envelopeOf(CheckedTree tree, Step step) {
    if (step instanceof Step.OnLink link) {
      return tree.queue(link.from(), link.to()).get(link.past());
    }
    return step instanceof Step.OnTimer fire
        ? tree.host(fire.node()).timers().get(fire.timer())
        : null;
  }

  private static boolean allows(CheckedTree tree, Step step) {
    if (step instanceof Step.Deliver deliver) {
      return !tree.queue(deliver.from(), deliver.to()).isEmpty();
    }
    return step instanceof Step.Issue
        ? tree.mayIssue()
        : free(tree).contains(step) || faulty(tree).contains(step);
  }

  /** The request that a step that can happen would serve; 0 if it serves none. */
  static long requestOf(CheckedTree tree, Step step) {
    Envelope envelope = envelopeOf(tree, step);
    return envelope != null
        ? envelope.request().number()
        : step instanceof Step.Issue ? tree.observed().issued() + 1 : 0;
  }
}
