package org.rotortree.topology.fabric;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.topology.fabric.SwapTrees.Step;

/**
 * One rack of {@link SwapTrees}. In each tree it knows its neighbours by its ports, and holds the
 * rotor of its node. It may also be a source.
 */
final class TreeMember implements RackLogic<Step> {
  /**
   * Its part in one tree.
   *
   * @param answer the one to the latest command; null before the first
   * @param owed whether that answer waits for its ports to be lit
   */
  private record Part(boolean rotorRight, SwapTrees.@Nullable Done answer, boolean owed) {}

  private final SwapTrees.Rules rules;
  private final List<Part> parts;
  private @Nullable TreeSource source;

  TreeMember(SwapTrees.Rules rules) {
    this.rules = rules;
    parts = new ArrayList<>(Collections.nCopies(rules.sources(), new Part(false, null, false)));
  }

  private int firstPort(int tree) {
    return rules.staticPorts() + 3 * tree;
  }

  @Override
  public void onStart(RackContext<Step> rack) {
    source = rack.id() < rules.sources() ? new TreeSource(rules, rack.id()) : null;
    for (int tree = 0; tree < rules.sources(); tree++) {
      TreeDirectory first = new TreeDirectory(rules.firstTree(tree), firstPort(tree));
      for (int port = firstPort(tree); port < firstPort(tree + 1); port++) {
        RackPort wanted = first.wanted(rack.id(), port);
        rack.tune(port, wanted.peer(), wanted.farPort());
      }
    }
  }

  @Override
  public void onFlow(RackContext<Step> rack, RackFlow flow) {
    if (source != null && flow.from() == rack.id()) {
      source.request(rack, flow.to());
    }
  }

  @Override
  public void onMessage(RackContext<Step> rack, int from, Step body) {
    if (!(body instanceof SwapTrees.Command command)) {
      requireNonNull(source).answered(rack, from, (SwapTrees.Done) body);
      return;
    }
    Part part = parts.get(command.source());
    long last = part.answer() == null ? 0 : part.answer().number();
    if (command.number() >= last) {
      parts.set(
          command.source(),
          command.number() > last
              ? obey(rack, command, part.rotorRight())
              : new Part(part.rotorRight(), part.answer(), true));
      answerIfReady(rack, command.source(), command.task() instanceof SwapTrees.Tune);
    }
  }

  private static Part obey(RackContext<Step> rack, SwapTrees.Command command, boolean rotorRight) {
    boolean after = rotorRight;
    if (command.task() instanceof SwapTrees.Drain drain) {
      drain.ports().forEach(rack::drain);
    } else if (command.task() instanceof SwapTrees.Tune tune) {
      tune.ports().forEach((port, far) -> rack.tune(port, far.peer(), far.farPort()));
      after = Objects.requireNonNullElse(tune.rotorRight(), rotorRight);
    } else {
      after = !rotorRight;
    }
    return new Part(
        after,
        new SwapTrees.Done(command.source(), command.pushDown(), command.number(), rotorRight),
        true);
  }

  private void answerIfReady(RackContext<Step> rack, int tree, boolean needsLight) {
    Part part = parts.get(tree);
    if (part.owed()
        && (!needsLight
            || IntStream.range(firstPort(tree), firstPort(tree + 1))
                .mapToObj(rack::port)
                .allMatch(port -> port.lit() || port.peer() == RackPort.NONE))) {
      parts.set(tree, new Part(part.rotorRight(), part.answer(), false));
      rack.send(tree, requireNonNull(part.answer()));
    }
  }

  @Override
  public void onLit(RackContext<Step> rack, int port) {
    if (port >= rules.staticPorts()) {
      answerIfReady(rack, (port - rules.staticPorts()) / 3, true);
    }
  }

  @Override
  public void onTimer(RackContext<Step> rack, Step body) {
    requireNonNull(source).resend(rack);
  }

  @Override
  public Optional<RackLogic<Step>> afterCrash() {
    return Optional.of(copy());
  }

  @Override
  public void onRestart(RackContext<Step> rack) {
    if (source != null) {
      source.resume(rack);
    }
  }

  @Override
  public RackLogic<Step> copy() {
    TreeMember copy = new TreeMember(rules);
    Collections.copy(copy.parts, parts);
    copy.source = source == null ? null : source.copy();
    return copy;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TreeMember member
        && parts.equals(member.parts)
        && Objects.equals(source, member.source);
  }

  @Override
  public int hashCode() {
    return Objects.hash(parts, source);
  }
}
