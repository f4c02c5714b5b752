package org.rotortree.protocol;

import java.util.List;
import org.rotortree.protocol.Serial.Access;
import org.rotortree.protocol.Serial.Carry;
import org.rotortree.protocol.Serial.Done;
import org.rotortree.protocol.Serial.Note;
import org.rotortree.protocol.Serial.Reply;
import org.rotortree.protocol.Serial.Token;
import org.rotortree.protocol.Serial.Walk;
import org.rotortree.topology.Leg;
import org.rotortree.topology.Rearrangement;
import org.rotortree.topology.SubtreePush;
import org.rotortree.topology.Tree;

/**
 * What a node does with the single token of the {@link Serial} and {@link Recovering} protocols.
 * They differ only in how the token crosses a link.
 *
 * @param <M> the messages that carry the token
 */
interface TokenRoute<M> {
  /** Passes the token on in a control message. */
  void send(NodeContext<M> node, int neighbour, Request request, Note note);

  /** Passes the token on with the access. */
  void forward(NodeContext<M> node, int neighbour, Request request, Note note);

  /** Passes the token on with the node's element. */
  void offer(NodeContext<M> node, int neighbour, Request request, Note note);

  /** The token has reached this node. */
  default void onToken(NodeContext<M> node, Request request, Note note) {
    if (note instanceof Access access) {
      onAccess(node, request, access);
    } else if (note instanceof Carry carry) {
      onCarry(node, request, carry);
    } else if (note instanceof Reply reply) {
      onReply(node, request, reply);
    } else if (note instanceof Walk walk) {
      onWalk(node, request, walk);
    } else if (note instanceof Token token) {
      proceed(node, request, token.legs(), token.later());
    } else {
      send(node, node.parent(), request, note);
    }
  }

  private void onAccess(NodeContext<M> node, Request request, Access access) {
    if (node.id() == access.target()) {
      node.deliver(request);
      proceed(node, request, List.of(), access.moves());
    } else {
      forward(node, node.toward(access.target()), request, access);
    }
  }

  private void onReply(NodeContext<M> node, Request request, Reply reply) {
    int top = firstPush(reply.moves()).top();
    if (node.id() == top) {
      onWalk(node, request, new Walk(reply.moves()));
    } else {
      send(node, node.toward(top), request, reply);
    }
  }

  private void onWalk(NodeContext<M> node, Request request, Walk walk) {
    SubtreePush push = firstPush(walk.moves());
    if (Tree.level(node.id()) < Tree.level(push.u())) {
      send(node, node.followRotor(), request, walk);
    } else {
      // The rotors in the nodes chose this node as v; the directory's guess is not consulted.
      proceed(
          node,
          request,
          new SubtreePush(push.top(), push.u(), node.id(), true).legs(node.swapPlan()),
          rest(walk.moves()));
    }
  }

  private void onCarry(NodeContext<M> node, Request request, Carry carry) {
    int end = carry.legs().get(0).to();
    if (node.id() == end) {
      // A view would be a third class of list here, and the JIT inlines calls to two at most.
      proceed(node, request, List.copyOf(rest(carry.legs())), carry.later());
    } else {
      offer(node, node.toward(end), request, carry);
    }
  }

  /** Starts the next leg or move, or sends the token to where that starts. */
  private void proceed(
      NodeContext<M> node, Request request, List<Leg> legs, List<Rearrangement> later) {
    if (!legs.isEmpty()) {
      Leg leg = legs.get(0);
      if (node.id() == leg.from()) {
        offer(node, node.toward(leg.to()), request, new Carry(legs, later));
      } else {
        send(node, node.toward(leg.from()), request, new Token(legs, later));
      }
    } else if (later.isEmpty()) {
      send(node, node.parent(), request, new Done());
    } else if (SubtreePush.of(later.get(0)).filter(SubtreePush::alongRotors).isPresent()) {
      onReply(node, request, new Reply(later));
    } else {
      proceed(node, request, later.get(0).legs(node.swapPlan()), rest(later));
    }
  }

  private static SubtreePush firstPush(List<Rearrangement> moves) {
    return SubtreePush.of(moves.get(0)).orElseThrow();
  }

  private static <T> List<T> rest(List<T> list) {
    return list.size() == 1 ? List.of() : list.subList(1, list.size());
  }
}
