package org.rotortree.emulator;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.rotortree.NotState;
import org.rotortree.protocol.FirstPlacement;
import org.rotortree.protocol.Message;
import org.rotortree.protocol.NodeContext;
import org.rotortree.protocol.NodeLogic;
import org.rotortree.protocol.Protocol;
import org.rotortree.protocol.Request;
import org.rotortree.protocol.SourceLogic;

/**
 * A random protocol whose timers are about as long as a message takes. By a table drawn from a
 * seed, nodes pass notes, set and cancel timers, and swap the elements of nodes 1 and 2 there and
 * back. Some states throw, above all when a timer beats an answer, so whether a run fails depends
 * on its exact order.
 *
 * @param log takes what each node handles, in that node's order
 */
record TimerGame(long seed, @NotState BiConsumer<Integer, String> log) implements Protocol<String> {
  private static final long[] DELAY_NANOS = {
    0, 5, 400, 505, 1000, 1011, 3000, 10_000, 12_000, 100_000
  };
  private static final List<String> LINKS = List.of("mordia", "mordia", "opera", "sirius");

  TimerGame(long seed) {
    this(seed, (node, event) -> {});
  }

  private int draw(int bound, int... key) {
    return new SplittableRandom(seed * 1_000_003 + Arrays.hashCode(key)).nextInt(bound);
  }

  String link() {
    return LINKS.get(draw(LINKS.size(), -1));
  }

  @Override
  public String id() {
    return "timer-game";
  }

  @Override
  public Class<String> messageType() {
    return String.class;
  }

  @Override
  public Optional<String> ownRule() {
    return Optional.of("none");
  }

  @Override
  public int defaultWindow() {
    return 1 + draw(2, -2);
  }

  @Override
  public boolean actsAtStart() {
    return draw(5, -3) == 0;
  }

  @Override
  public SourceLogic<String> newSource() {
    return Scripted.of((node, message) -> {}).newSource();
  }

  @Override
  public NodeLogic<String> newNode() {
    return new Node();
  }

  private final class Node implements NodeLogic<String> {
    private int mood;
    // Without a limit on what a node starts, few games would end.
    private int fuel = 2;
    private int unanswered;

    @Override
    public void onStart(NodeContext<String> node, FirstPlacement below) {
      if (actsAtStart() && draw(2, -4, node.id()) == 0) {
        node.setTimer("beat", delay(node.id()));
      }
    }

    private Duration delay(int rule) {
      return Duration.ofNanos(DELAY_NANOS[draw(DELAY_NANOS.length, rule, 9)]);
    }

    @Override
    public void onMessage(NodeContext<String> node, Message<String> message) {
      Request request = message.request();
      log.accept(node.id(), message.body() + " from " + message.from() + " for " + request);
      switch (message.body()) {
        case "start" -> {
          play(node, message);
          seek(node, request);
        }
        case "seek" -> seek(node, request);
        case "done" -> node.send(node.parent(), request, "done");
        case "answer" -> unanswered--;
        case "note" -> {
          node.send(message.from(), request, "answer");
          play(node, message);
        }
        default -> play(node, message);
      }
    }

    /** Only e3 stays where it is, so a request for another goes to and fro until it is served. */
    private void seek(NodeContext<String> node, Request request) {
      if (node.element() == request.element()) {
        Scripted.serve(node, request);
      } else {
        node.forward(node.id() > 1 ? 1 : request.element() == 2 ? 3 : 2, request, "seek");
      }
    }

    private void play(NodeContext<String> node, Message<String> message) {
      Request request = message.request();
      int rule = draw(1 << 20, node.id(), mood, message.from(), message.body().hashCode());
      mood = draw(4, rule, 1);
      if (draw(message.from() == node.id() && unanswered > 0 ? 3 : 200, rule, 2) == 0) {
        throw new IllegalStateException("a rare state");
      }
      if (fuel == 0) {
        return;
      }
      fuel--;
      if (draw(4, rule, 3) > 0) {
        node.send(node.id() == 1 ? 2 + draw(2, rule, 4) : 1, request, "note");
        unanswered++;
      }
      if (draw(4, rule, 5) > 0) {
        node.setTimer(request, "t" + draw(2, rule, 6), delay(rule));
      } else if (draw(2, rule, 7) == 0) {
        node.cancelTimer("t0");
      }
      if (node.id() == 2 && fuel == 1 && draw(2, -5) == 0) {
        node.offer(1, request, "there");
      }
    }

    @Override
    public void onSwapped(NodeContext<String> node, Message<String> offer) {
      log.accept(node.id(), "swapped " + offer.body());
      if (offer.body().equals("there")) {
        node.offer(2, offer.request(), "back");
      }
      play(node, offer);
    }

    @Override
    public void onTimer(NodeContext<String> node, Message<String> timer) {
      onMessage(node, timer);
    }

    @Override
    public Node copy() {
      Node copy = new Node();
      copy.mood = mood;
      copy.fuel = fuel;
      copy.unanswered = unanswered;
      return copy;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Node node
          && mood == node.mood
          && fuel == node.fuel
          && unanswered == node.unanswered;
    }

    @Override
    public int hashCode() {
      return 4 * fuel + mood;
    }
  }
}
