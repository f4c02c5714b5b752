package org.rotortree.protocol;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rotortree.protocol.Local.Access;
import org.rotortree.protocol.Local.Carry;
import org.rotortree.protocol.Local.Done;
import org.rotortree.protocol.Local.Note;
import org.rotortree.protocol.Local.Token;
import org.rotortree.protocol.Local.Walk;
import org.rotortree.topology.Leg;
import org.rotortree.topology.SubtreePush;
import org.rotortree.topology.Tree;

/** A node of the {@link Local} protocol. It holds no message back. */
final class LocalNode implements NodeLogic<Note> {
  private static final int NOBODY = 0;

  private LocalTable table = LocalTable.empty();
  // The neighbour that its element is on the way to.
  private int offeredTo = NOBODY;
  // Only the root uses it.
  private PushDownGate gate = PushDownGate.OPEN;

  @Override
  public void onStart(NodeContext<Note> node, FirstPlacement below) {
    if (Tree.level(node.id()) < node.depth()) {
      table = LocalTable.of(node.id(), below);
    }
  }

  /** The child that an element lies below, or {@link LocalTable#NEITHER}. */
  int childWith(int element) {
    return table.childWith(element);
  }

  @Override
  public void onMessage(NodeContext<Note> node, Message<Note> message) {
    Request request = message.request();
    if (message.body() instanceof Access access) {
      route(node, request, access);
    } else if (message.body() instanceof Done done) {
      report(node, request, done);
    } else if (message.body() instanceof Walk walk) {
      walk(node, request, walk);
    } else {
      move(node, request, ((Token) message.body()).legs());
    }
  }

  /** Links keep order, so an access that follows its element arrives after it. */
  private void route(NodeContext<Note> node, Request request, Access access) {
    if (node.element() != request.element()) {
      int child = childWith(request.element());
      node.forward(child == LocalTable.NEITHER ? node.parent() : child, request, access);
    } else if (offeredTo != NOBODY) {
      node.forward(offeredTo, request, access);
    } else {
      node.deliver(request);
      report(node, request, new Done(node.id()));
    }
  }

  /**
   * A push-down that moves the element away from u ends at the root after this report does. So if
   * none is under way, the element is still at u.
   */
  private void report(NodeContext<Note> node, Request request, Done done) {
    node.send(node.parent(), request, done);
    if (node.id() == Tree.ROOT
        && done.u() != Tree.ROOT
        && node.adjustsAfter(request)
        && !node.isStatic()) {
      boolean starts = gate.admits(done.u());
      if (!starts) {
        node.note(request, gate.reasonToDrop());
      }
      gate = gate.after(done.u(), node.get(Local.PACING).equals(Local.PACED));
      node.count(starts ? Local.PUSH_DOWNS : Local.DROPPED, 1);
      if (starts) {
        walk(node, request, new Walk(done.u()));
      }
    }
  }

  private void walk(NodeContext<Note> node, Request request, Walk walk) {
    if (Tree.level(node.id()) < Tree.level(walk.u())) {
      node.send(node.followRotor(), request, walk);
    } else {
      SubtreePush push = new SubtreePush(Tree.ROOT, walk.u(), node.id(), true);
      move(node, request, push.legs(node.swapPlan()));
    }
  }

  private void move(NodeContext<Note> node, Request request, List<Leg> legs) {
    int start = legs.isEmpty() ? Tree.ROOT : legs.get(0).from();
    if (node.id() != start) {
      node.send(node.toward(start), request, new Token(legs));
    } else if (legs.isEmpty()) {
      gate = gate.afterPushDown();
    } else {
      carry(node, request, new Carry(legs));
    }
  }

  private void carry(NodeContext<Note> node, Request request, Carry carry) {
    List<Leg> legs = carry.legs();
    if (node.id() == legs.get(0).to()) {
      move(node, request, List.copyOf(legs.subList(1, legs.size())));
    } else {
      offeredTo = node.toward(legs.get(0).to());
      node.offer(offeredTo, request, carry);
    }
  }

  @Override
  public void onSwapped(NodeContext<Note> node, Message<Note> offer, int given) {
    noteSwap(node, offer.from(), given);
    carry(node, offer.request(), (Carry) offer.body());
  }

  @Override
  public void onAccepted(NodeContext<Note> node, Message<Note> accept, int given) {
    offeredTo = NOBODY;
    noteSwap(node, accept.from(), given);
  }

  private void noteSwap(NodeContext<Note> node, int neighbour, int given) {
    if (neighbour != node.parent()) {
      table.swapped(neighbour, given, node.element());
    }
  }

  @Override
  public NodeLogic<Note> copy() {
    LocalNode copy = new LocalNode();
    copy.table = table.copy();
    copy.offeredTo = offeredTo;
    copy.gate = gate;
    return copy;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LocalNode node
        && offeredTo == node.offeredTo
        && gate.equals(node.gate)
        && table.equals(node.table);
  }

  @Override
  public int hashCode() {
    return Objects.hash(table, offeredTo, gate);
  }
}
