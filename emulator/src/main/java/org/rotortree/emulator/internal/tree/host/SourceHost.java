package org.rotortree.emulator.internal.tree.host;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.tree.host.Envelope.Kind;
import org.rotortree.protocol.Request;
import org.rotortree.protocol.SourceContext;
import org.rotortree.protocol.SourceLogic;
import org.rotortree.topology.FullPlan;
import org.rotortree.topology.Leg;
import org.rotortree.topology.Move;
import org.rotortree.topology.Plan;
import org.rotortree.topology.Rearrangement;
import org.rotortree.topology.SubtreePush;
import org.rotortree.topology.Tree;
import org.rotortree.topology.internal.ArrayTree;

/** The source: its protocol's state machine, and the directory by which it routes. */
public final class SourceHost extends Host implements SourceContext<Object> {
  private final ArrayTree directory;
  private final SourceLogic<Object> logic;
  private final SourcePort port;

  public SourceHost(TreeSpec tree, int[] placement, SourcePort port) {
    this(tree, new ArrayTree(placement, tree.rules()), tree.protocol().newSource(), port);
  }

  private SourceHost(
      TreeSpec tree, ArrayTree directory, SourceLogic<Object> logic, SourcePort port) {
    super(tree);
    this.directory = directory;
    this.logic = logic;
    this.port = port;
  }

  /** Comes before all else. */
  public SourceHost start() {
    logic.onStart(this);
    endStep();
    return this;
  }

  public void issue(TrackedRequest request) {
    logic.onRequest(this, request);
    endStep();
  }

  @Override
  public void receive(Envelope envelope) {
    if (envelope.kind() != Kind.TIMER) {
      logic.onMessage(this, envelope);
    } else if (takeTimer(envelope)) {
      logic.onTimer(this, envelope);
    }
    endStep();
  }

  @Override
  public int id() {
    return Tree.SOURCE;
  }

  @Override
  HostPort port() {
    return port;
  }

  @Override
  public Object logic() {
    return logic;
  }

  @Deprecated
  @Override
  public Plan plan(Request request) {
    FullPlan full = fullPlan(request);
    List<Move> moves = new ArrayList<>(full.moves().size());
    for (Rearrangement any : full.moves()) {
      if (any instanceof Move move) {
        moves.add(move);
      } else {
        spellOut((SubtreePush) any, moves);
      }
    }
    return new Plan(full.target(), moves);
  }

  private void spellOut(SubtreePush push, List<Move> moves) {
    if (push.alongRotors()) {
      throw new Violation(
          Violation.Rule.SEQUENTIAL_RESULT,
          "%s cannot serve %s, which follows the rotors within a subtree; that needs SourceContext.fullPlan"
              .formatted(tree.protocol().id(), tree.rules().algorithm().id()));
    }
    for (Leg leg : push.legs(swapPlan())) {
      for (int at = leg.from(); at != leg.to(); at = Tree.toward(at, leg.to())) {
        moves.add(new Move.Exchange(at, Tree.toward(at, leg.to())));
      }
    }
  }

  @Override
  public FullPlan fullPlan(Request request) {
    return directory.plan(real(request, "a plan").element());
  }

  @Override
  public int nodeOf(int element) {
    return directory.nodeOf(element);
  }

  @Override
  public void send(Object body) {
    send(TrackedRequest.BACKGROUND, body);
  }

  @Override
  public void send(Request request, Object body) {
    post(Kind.CONTROL, request, body);
  }

  @Override
  public void forward(Request request, Object body) {
    post(Kind.ACCESS, real(request, "forward"), body);
  }

  private void post(Kind kind, Request request, Object body) {
    port.send(
        new Envelope(
            kind,
            Tree.SOURCE,
            Tree.ROOT,
            (TrackedRequest) request,
            requireNonNull(body, "a message's body"),
            Envelope.NO_ELEMENT));
  }

  @Override
  public void complete(Request request) {
    port.completed(real(request, "complete"));
  }

  @Override
  public SourceHost copy() {
    SourceHost copy =
        new SourceHost(tree, new ArrayTree(directory), checkedCopy(logic, logic.copy()), port);
    copy.timers = timers;
    return copy;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SourceHost host
        && directory.equals(host.directory)
        && timers.equals(host.timers)
        && logic.equals(host.logic);
  }

  @Override
  public int hashCode() {
    return Objects.hash(directory, timers, logic);
  }
}
