package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.rotortree.NotState;
import org.rotortree.emulator.internal.tree.host.TreeSpec;
import org.rotortree.protocol.Message;
import org.rotortree.protocol.NodeContext;
import org.rotortree.protocol.NodeLogic;
import org.rotortree.protocol.Protocol;
import org.rotortree.protocol.Request;
import org.rotortree.protocol.SourceLogic;

/** State outside the state machines gives no proof, and its field is named. */
@Timeout(120)
class UnseenStateTest {
  /** A protocol whose leaves each get a ping, and do something with it. */
  private abstract static class Pinging implements Protocol<Object> {
    abstract void onPing(int leaf);

    @Override
    public String id() {
      return "pinging";
    }

    @Override
    public Class<Object> messageType() {
      return Object.class;
    }

    @Override
    public Optional<String> ownRule() {
      return Optional.of("none");
    }

    @Override
    public SourceLogic<Object> newSource() {
      return TreeSpec.erase(Scripted.of((node, message) -> {})).newSource();
    }

    @Override
    public NodeLogic<Object> newNode() {
      return new Node(this::onPing);
    }
  }

  private record Node(IntConsumer onPing) implements NodeLogic<Object> {
    @Override
    public void onMessage(NodeContext<Object> node, Message<Object> message) {
      switch (message.body().toString()) {
        case "ping" -> onPing.accept(node.id());
        case "done" -> node.send(node.parent(), message.request(), "done");
        case "seek" -> Stateful.serve(node, message.request());
        default -> {
          List.of(2, 3).forEach(leaf -> node.send(leaf, message.request(), "ping"));
          Stateful.serve(node, message.request());
        }
      }
    }

    @Override
    public NodeLogic<Object> copy() {
      return this;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Node;
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  private static final class WithField extends Pinging {
    private int last;

    @Override
    void onPing(int leaf) {
      last = leaf;
    }
  }

  private static final class Registry {
    static final Map<String, Integer> HOLDERS = new HashMap<>();

    static void claim(int leaf) {
      HOLDERS.put("lock", leaf);
    }
  }

  private static final class WithRegistry extends Pinging {
    @Override
    void onPing(int leaf) {
      Registry.claim(leaf);
    }
  }

  /** Its field holds the same as an earlier run would have left there. */
  private static final class WithFlag extends Pinging {
    private static boolean pinged = true;

    @Override
    void onPing(int leaf) {
      pinged = true;
    }
  }

  private static final class WithCapture extends Pinging {
    @Override
    void onPing(int leaf) {}

    @Override
    public NodeLogic<Object> newNode() {
      int[] pings = {0};
      return new Node(leaf -> pings[0]++);
    }
  }

  private static final class WithChance extends Pinging {
    private final Random coins = new Random(1);

    @Override
    void onPing(int leaf) {
      coins.nextInt();
    }
  }

  private static final class Vouched extends Pinging {
    @NotState private static final System.Logger LOG = System.getLogger("pings");
    private static final int[] WEIGHTS = {0, 1, 2, 3};

    @NotState private final AtomicInteger pings = new AtomicInteger();
    private final List<Integer> leaves = new ArrayList<>(List.of(2, 3));

    @Override
    void onPing(int leaf) {
      LOG.log(System.Logger.Level.TRACE, "ping");
      pings.addAndGet(WEIGHTS[leaves.indexOf(leaf) + 1]);
    }
  }

  private static List<Check> searches(Protocol<?> protocol) {
    Check check = Check.of(protocol).depth(1).requests(2);
    return List.of(
        check, check.set("reduction", "none"), check.set("mode", "random").set("orders", 20));
  }

  private static void provesNothing(Protocol<?> protocol, String field) {
    for (Check search : searches(protocol)) {
      Verdict verdict = search.run();
      assertThat(verdict.cutShort()).isTrue();
      assertThat(verdict.complete()).isFalse();
      assertThat(verdict.toString()).contains("Nothing is proved", field, "@NotState");
      assertThat(verdict.toJson()).contains("unseen-state", field);
    }
  }

  @Test
  void aFieldOfTheProtocol() {
    provesNothing(new WithField(), "WithField.last changed");
  }

  @Test
  void aStaticFieldOfAClassThatNoObjectLeadsTo() {
    provesNothing(new WithRegistry(), "Registry.HOLDERS changed");
  }

  @Test
  void aStaticFieldThatIsAssignedThoughItsValueStays() {
    provesNothing(new WithFlag(), "WithFlag.pinged is static");
  }

  @Test
  void whatALambdaCapturedInANodeOrInTheProtocol() {
    provesNothing(new WithCapture(), "Node.onPing (in what it has captured) changed");
    List<Request> started = new ArrayList<>();
    provesNothing(
        Stateful.of(
            (node, message, state) -> {
              started.add(message.request());
              Stateful.serve(node, message.request());
            }),
        "Stateful.script (in what it has captured) changed");
  }

  @Test
  void whatCannotBeRead() {
    provesNothing(new WithChance(), "WithChance.coins holds a java.util.Random");
  }

  @Test
  void constantsAndVouchedFieldsLeaveTheProof() {
    Vouched protocol = new Vouched();
    assertThat(searches(protocol).stream().map(search -> search.verify().complete()))
        .containsExactly(true, true, false);
    assertThat(protocol.pings).hasPositiveValue();
  }
}
