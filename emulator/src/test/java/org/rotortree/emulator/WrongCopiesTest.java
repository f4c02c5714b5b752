package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.tree.host.TreeSpec;
import org.rotortree.protocol.Message;
import org.rotortree.protocol.NodeContext;
import org.rotortree.protocol.NodeLogic;
import org.rotortree.protocol.Protocol;
import org.rotortree.protocol.Protocols;
import org.rotortree.protocol.SourceLogic;
import org.rotortree.topology.Algorithms;

/** A wrong {@code copy} or {@code equals} would hide orders from the search, so it is named. */
class WrongCopiesTest {
  private static final Protocol<Object> SERIAL = TreeSpec.erase(Protocols.serial());

  private record Around(Supplier<NodeLogic<Object>> nodes) implements Protocol<Object> {
    @Override
    public String id() {
      return "around";
    }

    @Override
    public Class<Object> messageType() {
      return Object.class;
    }

    @Override
    public SourceLogic<Object> newSource() {
      return SERIAL.newSource();
    }

    @Override
    public NodeLogic<Object> newNode() {
      return nodes.get();
    }
  }

  /** Fails on a node's third access, which only a search that keeps its count can find. */
  private abstract static class Counting implements NodeLogic<Object> {
    int[] accesses = new int[1];
    boolean harmless;

    @Override
    public void onMessage(NodeContext<Object> node, Message<Object> message) {
      if (message.from() == 0 && ++accesses[0] == 3 && !harmless) {
        throw new IllegalStateException("third");
      }
      SERIAL.newNode().onMessage(node, message);
    }

    @Override
    public boolean equals(Object other) {
      return other != null && other.getClass() == getClass();
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  private static final class EqualsIgnoresTheCount extends Counting {
    @Override
    public NodeLogic<Object> copy() {
      Counting copy = new EqualsIgnoresTheCount();
      copy.accesses = accesses.clone();
      copy.harmless = harmless;
      return copy;
    }
  }

  private static final class CopyDropsTheCount extends Counting {
    @Override
    public NodeLogic<Object> copy() {
      return new CopyDropsTheCount();
    }
  }

  private record CopySharesItsList(List<Long> seen) implements NodeLogic<Object> {
    @Override
    public void onMessage(NodeContext<Object> node, Message<Object> message) {
      seen.add(message.request().number());
      SERIAL.newNode().onMessage(node, message);
    }

    @Override
    public NodeLogic<Object> copy() {
      return new CopySharesItsList(seen);
    }
  }

  private static Check check(Supplier<NodeLogic<Object>> nodes) {
    return Check.of(new Around(nodes)).algorithm(Algorithms.STATIC_OBLIVIOUS).depth(1);
  }

  @Test
  void eachKindIsRefusedByItsClassAndField() {
    List<Supplier<NodeLogic<Object>>> kinds =
        List.of(
            EqualsIgnoresTheCount::new,
            CopyDropsTheCount::new,
            () -> new CopySharesItsList(new ArrayList<>()));
    for (Supplier<NodeLogic<Object>> kind : kinds) {
      assertThatThrownBy(() -> check(kind).run())
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith(kind.get().getClass().getName())
          .hasMessageMatching(
              ".* See the field WrongCopiesTest.(Counting.accesses|CopySharesItsList.seen)\\.");
    }
  }

  @Test
  void aFieldThatChangesNothingMayBeLeftOut() {
    Verdict verdict =
        check(
                () -> {
                  Counting node = new EqualsIgnoresTheCount();
                  node.harmless = true;
                  return node;
                })
            .verify();
    assertThat(verdict.complete()).isTrue();
  }

  @Test
  void thePlainSearchNamesASharedFieldToo() {
    assertThatThrownBy(
            () ->
                check(() -> new CopySharesItsList(new ArrayList<>()))
                    .set("reduction", "none")
                    .run())
        .hasMessageEndingWith("See the field WrongCopiesTest.CopySharesItsList.seen.");
  }
}
