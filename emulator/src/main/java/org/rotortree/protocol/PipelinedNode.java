package org.rotortree.protocol;

import static org.rotortree.protocol.Pipelined.ALONG_ROTORS;
import static org.rotortree.protocol.Pipelined.NOT_YET;
import static org.rotortree.protocol.Pipelined.NO_PUSH;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rotortree.protocol.Pipelined.Done;
import org.rotortree.protocol.Pipelined.Note;
import org.rotortree.protocol.Pipelined.Swap;
import org.rotortree.protocol.Pipelined.Wave;
import org.rotortree.topology.Tree;

/** A node of the {@link Pipelined} protocol: a queue of reserved steps, done strictly in order. */
final class PipelinedNode implements NodeLogic<Note> {
  private static final int NOBODY = -1;
  private static final Swap SWAP = new Swap();
  private static final Done DONE = new Done();

  private enum Action {
    DELIVER,
    OFFER,
    ACCEPT,
    REPORT
  }

  private record Step(Action action, int neighbour, Request request) {}

  private final ArrayDeque<Step> steps = new ArrayDeque<>(4);
  // Whether the step at the head is an offer that has been sent.
  private boolean offered;

  @Override
  public void onMessage(NodeContext<Note> node, Message<Note> message) {
    if (message.body() instanceof Wave wave) {
      onWave(node, message.request(), wave);
      advance(node);
    } else {
      node.send(node.parent(), message.request(), message.body());
    }
  }

  private void onWave(NodeContext<Note> node, Request request, Wave wave) {
    boolean inner = Tree.level(node.id()) < Tree.level(wave.u());
    boolean onU = Tree.inSubtree(node.id(), wave.u());
    boolean onV = wave.v() != NO_PUSH;
    int towardU = onU && inner ? node.toward(wave.u()) : NOBODY;
    int towardV =
        !onV || !inner
            ? NOBODY
            : wave.v() == ALONG_ROTORS ? node.followRotor() : node.toward(wave.v());
    int turn = wave.turn() == NOT_YET && onV && towardU != towardV ? node.id() : wave.turn();

    if (towardU != NOBODY) {
      node.forward(
          towardU, request, new Wave(wave.u(), towardU == towardV ? wave.v() : NO_PUSH, turn));
    }
    if (towardV != NOBODY && towardV != towardU) {
      node.send(towardV, request, new Wave(wave.u(), wave.v(), turn));
    }

    if (node.id() == wave.u()) {
      steps.add(new Step(Action.DELIVER, NOBODY, request));
    }
    if (turn == NOT_YET || turn == node.id()) {
      if (onV) {
        reserveAtOrAboveTurn(node, request, turn == NOT_YET ? NOBODY : towardV, towardU);
      }
    } else {
      if (onV) {
        carry(request, towardV, node.parent());
      }
      if (onU) {
        carry(request, towardU, node.parent());
        // The swap that lifted the requested element to the turn already brought v's down a level.
        carry(request, node.parent() == turn ? NOBODY : node.parent(), towardU);
      }
    }
    if (node.id() == wave.u() || (node.id() == Tree.ROOT && onV)) {
      steps.add(new Step(Action.REPORT, node.parent(), request));
    }
  }

  /** The element of v stops at the turn; the requested one goes on to the root. */
  private void reserveAtOrAboveTurn(
      NodeContext<Note> node, Request request, int towardV, int towardU) {
    carry(request, towardV, NOBODY);
    carry(request, towardU, node.id() == Tree.ROOT ? NOBODY : node.parent());
  }

  /** Reserves this node's part in moving an element: taking it, then handing it on. */
  private void carry(Request request, int from, int to) {
    if (from != NOBODY) {
      steps.add(new Step(Action.ACCEPT, from, request));
    }
    if (to != NOBODY) {
      steps.add(new Step(Action.OFFER, to, request));
    }
  }

  /** Does steps until one must wait for a neighbour. */
  private void advance(NodeContext<Note> node) {
    while (!offered && !steps.isEmpty() && steps.element().action() != Action.ACCEPT) {
      Step step = steps.element();
      if (step.action() == Action.OFFER) {
        offered = true;
        node.offer(step.neighbour(), step.request(), SWAP);
      } else if (steps.remove().action() == Action.DELIVER) {
        node.deliver(step.request());
      } else {
        node.send(step.neighbour(), step.request(), DONE);
      }
    }
  }

  @Override
  public boolean accepts(Message<Note> offer) {
    Step head = steps.peek();
    return head != null
        && head.action() == Action.ACCEPT
        && head.neighbour() == offer.from()
        && head.request().number() == offer.request().number();
  }

  @Override
  public void onSwapped(NodeContext<Note> node, Message<Note> offer) {
    steps.remove();
    advance(node);
  }

  @Override
  public void onAccepted(NodeContext<Note> node, Message<Note> accept) {
    offered = false;
    steps.remove();
    advance(node);
  }

  @Override
  public NodeLogic<Note> copy() {
    PipelinedNode copy = new PipelinedNode();
    copy.steps.addAll(steps);
    copy.offered = offered;
    return copy;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PipelinedNode node
        && offered == node.offered
        && Arrays.equals(steps.toArray(), node.steps.toArray());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(steps.toArray());
  }
}
