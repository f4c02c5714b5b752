package org.rotortree.emulator;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rotortree.NotState;
import org.rotortree.protocol.Invariant;
import org.rotortree.protocol.Message;
import org.rotortree.protocol.NodeContext;
import org.rotortree.protocol.NodeLogic;
import org.rotortree.protocol.Protocol;
import org.rotortree.protocol.ProtocolContext;
import org.rotortree.protocol.Request;
import org.rotortree.protocol.SourceContext;
import org.rotortree.protocol.SourceLogic;
import org.rotortree.protocol.TreeState;

/**
 * Serves a static tree amid random chatter. It is correct until one host has seen exactly the
 * events of the trigger, in that order. Without a trigger, it tells the observer what that host
 * sees.
 */
record RareOrderProtocol(
    RareOrderCase shape, List<String> trigger, @NotState Consumer<List<String>> observer)
    implements Protocol<RareOrderProtocol.Body> {
  enum Body {
    ACCESS,
    UNANSWERED_ACCESS,
    DONE,
    GOSSIP,
    ECHO,
    CIRCLE,
    STRAY,
    RETRY,
    SWAP,
    SWAP_BACK,
    KEEP,
    REFUSED
  }

  /** A timer's body must differ between requests. */
  private static Body timerOf(Request request) {
    return Body.values()[(int) request.number()];
  }

  @Override
  public String id() {
    return "rare-order";
  }

  @Override
  public Class<Body> messageType() {
    return Body.class;
  }

  @Override
  public SourceLogic<Body> newSource() {
    return new Machine();
  }

  @Override
  public NodeLogic<Body> newNode() {
    return new Machine();
  }

  @Override
  public int defaultWindow() {
    return 64;
  }

  @Override
  public boolean usesRawLinks() {
    return shape.raw();
  }

  @Override
  public boolean handlesCrashes() {
    return shape.crashes();
  }

  @Override
  public boolean claimsSequentialResult() {
    return !shape.swaps() && shape.flaw() != RareOrderCase.Flaw.OVERLAPS_OFFERS;
  }

  @Override
  public List<Invariant> invariants() {
    // It fails only while another host lags, which neither of the two can tell.
    return shape.flaw() == RareOrderCase.Flaw.BREAKS_ITS_INVARIANT
        ? List.of(
            new Invariant(
                "own-rule",
                tree -> !at(tree, shape.host()).triggered || at(tree, shape.other()).answered != 0))
        : shape.unreduced()
            ? List.of(new Invariant("always", tree -> !tree.isDown(1) || tree.isDown(1)))
            : List.of();
  }

  private static Machine at(TreeState tree, int host) {
    return host == 0 ? tree.source(Machine.class) : tree.node(host, Machine.class);
  }

  private final class Machine implements NodeLogic<Body>, SourceLogic<Body> {
    // Null once it has left the trigger.
    private List<String> seen = List.of();
    private List<Message<Body>> waiting = List.of();
    private boolean triggered;
    private boolean circling;
    private boolean swapped;
    private int answered;

    /** Notes an event, and says whether the flaw strikes now. */
    private boolean sees(int host, String event) {
      if (host != shape.host() || seen == null) {
        return false;
      }
      seen = new ArrayList<>(seen);
      seen.add(event);
      if (trigger.isEmpty()) {
        observer.accept(seen);
        return false;
      }
      triggered = seen.equals(trigger);
      if (triggered || !trigger.get(seen.size() - 1).equals(event)) {
        seen = null;
      }
      if (triggered && shape.flaw() == RareOrderCase.Flaw.THROWS) {
        throw new IllegalStateException("the rare order");
      }
      return triggered;
    }

    private boolean firstTime(Request request) {
      int before = answered;
      answered |= 1 << request.number();
      return answered != before;
    }

    private boolean isMute() {
      return triggered && shape.flaw() == RareOrderCase.Flaw.DEADLOCKS;
    }

    @Override
    public void onRequest(SourceContext<Body> source, Request request) {
      circling &= shape.flaw() != RareOrderCase.Flaw.CIRCLES_UNTIL_THE_NEXT_REQUEST;
      if (sees(0, "issue " + request.number() + " e" + request.element())) {
        strike(source, request);
      }
      source.forward(request, Body.ACCESS);
      if (shape.raw() || shape.timers()) {
        source.setTimer(request, timerOf(request), Duration.ofMillis(1));
      }
    }

    @Override
    public void onMessage(SourceContext<Body> source, Message<Body> message) {
      if (message.body() == Body.CIRCLE) {
        circle(source, message);
        return;
      }
      if (sees(0, describe(message))) {
        strike(source, message.request());
      }
      if (message.body() == Body.DONE && !isMute() && firstTime(message.request())) {
        source.cancelTimer(timerOf(message.request()));
        source.complete(message.request());
      }
      chatter(source, 0, message);
    }

    @Override
    public void onTimer(SourceContext<Body> source, Message<Body> timer) {
      if (sees(0, "timer " + timer.request().number())) {
        strike(source, timer.request());
      }
      if (shape.raw()) {
        source.forward(timer.request(), Body.RETRY);
        source.setTimer(timer.request(), timer.body(), Duration.ofMillis(1));
      }
    }

    @Override
    public void onMessage(NodeContext<Body> node, Message<Body> message) {
      Request request = message.request();
      if (message.body() == Body.CIRCLE) {
        circle(node, message);
        return;
      }
      boolean access = message.body() == Body.ACCESS;
      circling &= !access || shape.flaw() != RareOrderCase.Flaw.CIRCLES_UNTIL_THE_NEXT_REQUEST;
      boolean strikes = sees(node.id(), describe(message));
      if (strikes) {
        strike(node, request);
      }
      int target = request.element() + 1;
      if (isMute()) {
        return;
      }
      chatter(node, node.id(), message);
      if (message.body() == Body.DONE) {
        node.send(node.parent(), request, Body.DONE);
      } else if (access
          || message.body() == Body.RETRY
          || message.body() == Body.UNANSWERED_ACCESS) {
        if (target == node.id()) {
          waiting = new ArrayList<>(waiting);
          waiting.removeIf(message::equals);
          waiting.add(message);
          deliverWaiting(node);
        } else if (strikes && shape.flaw() == RareOrderCase.Flaw.ANSWERS_EARLY) {
          node.forward(node.toward(target), request, Body.UNANSWERED_ACCESS);
          node.send(node.parent(), request, Body.DONE);
        } else {
          node.forward(node.toward(target), request, message.body());
        }
      }
      if (shape.swaps() && node.id() == 1 && access && !swapped) {
        swapped = true;
        node.offer(2, request, Body.SWAP);
      }
    }

    private void deliverWaiting(NodeContext<Body> node) {
      if (node.element() + 1 != node.id()) {
        return;
      }
      for (Message<Body> access : waiting) {
        if (firstTime(access.request())) {
          node.deliver(access.request());
        }
        if (access.body() == Body.ACCESS && shape.answersByTimer(node.id())) {
          node.setTimer(access.request(), timerOf(access.request()), Duration.ofMillis(1));
        } else if (access.body() != Body.UNANSWERED_ACCESS) {
          node.send(node.parent(), access.request(), Body.DONE);
        }
      }
      waiting = List.of();
    }

    @Override
    public void onTimer(NodeContext<Body> node, Message<Body> timer) {
      if (sees(node.id(), "timer " + timer.request().number())) {
        strike(node, timer.request());
      }
      node.send(node.parent(), timer.request(), Body.DONE);
    }

    @Override
    public boolean accepts(Message<Body> offer) {
      return offer.body() != Body.REFUSED;
    }

    @Override
    public void onSwapped(NodeContext<Body> node, Message<Body> offer) {
      deliverWaiting(node);
    }

    @Override
    public void onAccepted(NodeContext<Body> node, Message<Body> accept) {
      if (accept.body() == Body.SWAP) {
        node.offer(accept.from(), accept.request(), Body.SWAP_BACK);
      } else {
        deliverWaiting(node);
      }
    }

    @Override
    public Optional<NodeLogic<Body>> afterCrash() {
      return Optional.of(copy());
    }

    @Override
    public void onRestart(NodeContext<Body> node) {
      sees(node.id(), "restart");
    }

    private void circle(ProtocolContext<Body> host, Message<Body> message) {
      if (circling || !triggered) {
        send(host, message.from(), message.request(), Body.CIRCLE);
      }
    }

    private void strike(ProtocolContext<Body> host, Request request) {
      List<Integer> neighbours = neighbours(shape.host());
      int last = neighbours.get(neighbours.size() - 1);
      switch (shape.flaw()) {
        case CIRCLES, CIRCLES_UNTIL_THE_NEXT_REQUEST -> {
          circling = true;
          send(host, last, request, Body.CIRCLE);
        }
        case ENDS_WRONGLY -> {
          if (host instanceof SourceContext<Body> source) {
            source.forward(request, Body.STRAY);
          } else if (neighbours.size() > 1) {
            ((NodeContext<Body>) host).followRotor();
          } else {
            ((NodeContext<Body>) host).offer(last, request, Body.KEEP);
          }
        }
        case DEADLOCKS -> {
          if (host instanceof NodeContext<Body> node) {
            node.offer(last, request, Body.REFUSED);
          }
        }
        case OVERLAPS_OFFERS -> {
          if (host instanceof NodeContext<Body> node) {
            node.offer(last, request, Body.KEEP);
            node.offer(neighbours.get(Math.max(0, neighbours.size() - 2)), request, Body.KEEP);
          }
        }
        default -> {}
      }
    }

    /** An access may set off gossip, and gossip an echo, so it always ends. */
    private void chatter(ProtocolContext<Body> host, int id, Message<Body> message) {
      if (message.body() == Body.ACCESS || message.body() == Body.GOSSIP) {
        for (int to : neighbours(id)) {
          if (shape.chatters(id, to, message.body().ordinal(), message.request().number())) {
            send(
                host,
                to,
                message.request(),
                message.body() == Body.GOSSIP ? Body.ECHO : Body.GOSSIP);
          }
        }
      }
    }

    @Override
    public Machine copy() {
      Machine copy = new Machine();
      copy.seen = seen;
      copy.waiting = waiting;
      copy.triggered = triggered;
      copy.circling = circling;
      copy.swapped = swapped;
      copy.answered = answered;
      return copy;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Machine that
          && answered == that.answered
          && triggered == that.triggered
          && circling == that.circling
          && swapped == that.swapped
          && Objects.equals(seen, that.seen)
          && waiting.equals(that.waiting);
    }

    @Override
    public int hashCode() {
      return Objects.hash(seen, waiting, triggered, circling, swapped, answered);
    }
  }

  private List<Integer> neighbours(int id) {
    return IntStream.of(id == 0 ? -1 : id / 2, id == 0 ? -1 : 2 * id, 2 * id + 1)
        .filter(other -> other >= 0 && other < 2 << shape.depth())
        .boxed()
        .toList();
  }

  private static String describe(Message<Body> message) {
    return message.body() + " " + message.request().number() + " from " + message.from();
  }

  private static void send(ProtocolContext<Body> host, int to, Request request, Body body) {
    if (host instanceof NodeContext<Body> node) {
      node.send(to, request, body);
    } else {
      ((SourceContext<Body>) host).send(request, body);
    }
  }
}
