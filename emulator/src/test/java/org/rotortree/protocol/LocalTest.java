package org.rotortree.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotortree.emulator.Check;
import org.rotortree.emulator.Emulation;
import org.rotortree.emulator.Emulators;
import org.rotortree.emulator.Engine;
import org.rotortree.metrics.Result;
import org.rotortree.topology.Algorithms;
import org.rotortree.topology.SwapPlan;
import org.rotortree.topology.Tree;

@Timeout(120)
class LocalTest {
  /** Local, with the claim that its tables are right at rest. */
  private record Watched() implements Protocol<Local.Note> {
    @Override
    public boolean claimsSequentialResult() {
      return false;
    }

    @Override
    public String id() {
      return "watched";
    }

    @Override
    public Class<Local.Note> messageType() {
      return Local.Note.class;
    }

    @Override
    public int defaultWindow() {
      return 64;
    }

    @Override
    public SourceLogic<Local.Note> newSource() {
      return new Local().newSource();
    }

    @Override
    public NodeLogic<Local.Note> newNode() {
      return new LocalNode();
    }

    @Override
    public List<Invariant> invariants() {
      return List.of(Invariant.atRest("tables", Watched::tablesAreRight));
    }

    private static boolean tablesAreRight(TreeState tree) {
      for (int node = 1; node <= tree.size(); node++) {
        for (int other = 1; other <= tree.size(); other++) {
          int child =
              other != node && Tree.inSubtree(node, other)
                  ? Tree.toward(node, other)
                  : LocalTable.NEITHER;
          if (tree.node(node, LocalNode.class).childWith(tree.elementAt(other)) != child) {
            return false;
          }
        }
      }
      return true;
    }
  }

  private static Emulation local() {
    return Emulation.defaults().protocol(Protocols.local()).set("final-state", true);
  }

  @ParameterizedTest
  @EnumSource(SwapPlan.class)
  void itPassesTheExhaustiveCheckOnSevenNodes(SwapPlan plan) {
    Check check = Check.of(new Watched()).set("swap-plan", plan);
    assertThat(check.requests(3).verify().complete()).isTrue();
    check.depth(4).requests(30).set("orders", 50).verify();
  }

  @ParameterizedTest
  @CsvSource({"shortest, 1", "paper, 1", "shortest, 3"})
  void withRequestsFarApartItEndsAsTheModelDoes(String plan, int adjustEvery) {
    Emulation run =
        local()
            .depth(5)
            .set("requests", 300)
            .set("swap-plan", plan)
            .set("adjust-every", adjustEvery);
    Result apart = Emulators.run(run.set("arrival-rate", "0.01/s"));
    assertThat(apart.counters()).containsEntry(Local.DROPPED, 0L);
    assertThat(Emulators.outcome(apart))
        .isEqualTo(Emulators.outcome(Emulators.run(run.engine(Engine.MODEL))));
  }

  @Test
  void itKeepsUpWithHalfAMillionRequestsASecond() {
    Result result =
        Emulators.run(
            local()
                .depth(10)
                .set("zipf", 1.6)
                .set("requests", 50_000)
                .set("arrival-rate", "500k/s")
                .engine(Engine.DIRECT));
    assertThat(result.deliveryLatency().orElseThrow().percentileSeconds(99))
        .isLessThanOrEqualTo(300e-6);
    assertThat(result.accessCost()).isLessThanOrEqualTo(6 * 50_000);
    assertThat(result.counters().get(Local.DROPPED)).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"virtual", "direct", "live", "cluster"})
  void itServesEveryRequestAndKeepsEveryElement(String engine) {
    Emulation run = local().depth(4).set("requests", 2000).set("window", 4).set("engine", engine);
    try {
      Result result = Emulators.run(engine.equals("cluster") ? run.set("workers", 1) : run);
      assertThat(result.requests()).isEqualTo(2000);
      assertThat(result.placement()).hasSize(31).doesNotHaveDuplicates();
      assertThat(result.swaps())
          .isGreaterThanOrEqualTo(result.counters().get(Local.PUSH_DOWNS))
          .isPositive();
    } finally {
      Emulators.SHARED.dismissWorkers();
    }
  }

  private static double hops(Emulation run, String rate) {
    return (double)
            Emulators.run(
                    run.set("zipf", 1.6)
                        .set("requests", 50_000)
                        .set("arrival-rate", rate)
                        .engine(Engine.DIRECT))
                .accessCost()
        / 50_000;
  }

  @ParameterizedTest
  @ValueSource(strings = {"2M/s", "500k/s"})
  void pacingBeatsAStaticTreeUnderLoadAndLosesNothingOnADeepOne(String rate) {
    assertThat(hops(local().depth(2), rate))
        .isLessThanOrEqualTo(2.25)
        .isLessThan(hops(local().depth(2).algorithm(Algorithms.STATIC_OBLIVIOUS), rate));
    assertThat(hops(local().depth(10), rate))
        .isLessThan(hops(local().depth(10).set("param.push-downs", "eager"), rate));
  }
}
