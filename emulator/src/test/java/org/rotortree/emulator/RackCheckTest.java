package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rotortree.BadInputException;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.RackContext;
import org.rotortree.topology.fabric.RackFlow;
import org.rotortree.topology.fabric.RackInvariant;
import org.rotortree.topology.fabric.RackLogic;
import org.rotortree.topology.fabric.RackPort;
import org.rotortree.topology.fabric.RackProtocol;
import org.rotortree.topology.fabric.Site;
import org.rotortree.topology.fabric.Topologies;
import org.rotortree.topology.fabric.Topology;
import org.rotortree.topology.fabric.Wiring;

/** The checker passes our rack protocols, and fails each of them once a safeguard is taken out. */
@Timeout(300)
class RackCheckTest {
  /**
   * Passes every event to state machines of a real protocol, through a context that leaves some
   * calls out.
   */
  private record Altered<M>(RackProtocol<M> real, String ignored, boolean locks)
      implements RackProtocol<M> {
    @Override
    public RackLogic<M> newRack() {
      return new AlteredRack<>(this, new TreeMap<>());
    }
  }

  /**
   * Without locks, each leader's swaps get a state machine of their own, and none sees what the
   * others have drained.
   */
  private record AlteredRack<M>(Altered<M> protocol, Map<String, RackLogic<M>> machines)
      implements RackLogic<M> {
    private RackLogic<M> of(String leader) {
      return machines.computeIfAbsent(
          protocol.locks() ? "" : leader, first -> protocol.real().newRack());
    }

    private RackLogic<M> of(M body, RackContext<M> rack) {
      String swap = protocol.real().swapOf(body);
      return of(swap.isEmpty() ? "" + rack.id() : swap.substring(swap.lastIndexOf(' ') + 1));
    }

    @SuppressWarnings("unchecked")
    private RackContext<M> altered(RackContext<M> rack) {
      return (RackContext<M>)
          Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {RackContext.class},
              (proxy, method, arguments) -> {
                Object result =
                    method.getName().equals(protocol.ignored())
                        ? null
                        : method.invoke(rack, arguments);
                return result instanceof RackPort port && !protocol.locks()
                    ? new RackPort(port.peer(), port.farPort(), port.lit(), false)
                    : result;
              });
    }

    @Override
    public void onStart(RackContext<M> rack) {
      of("" + rack.id()).onStart(altered(rack));
    }

    @Override
    public void onFlow(RackContext<M> rack, RackFlow flow) {
      of("" + rack.id()).onFlow(altered(rack), flow);
    }

    @Override
    public void onMessage(RackContext<M> rack, int from, M body) {
      of(body, rack).onMessage(altered(rack), from, body);
    }

    @Override
    public void onTimer(RackContext<M> rack, M body) {
      of(body, rack).onTimer(altered(rack), body);
    }

    @Override
    public void onLit(RackContext<M> rack, int port) {
      of("" + rack.id()).onLit(altered(rack), port);
    }

    @Override
    public RackLogic<M> copy() {
      Map<String, RackLogic<M>> copies = new TreeMap<>();
      machines.forEach((leader, machine) -> copies.put(leader, machine.copy()));
      return new AlteredRack<>(protocol, copies);
    }
  }

  /** The racks of a flow pass one message to and fro for ever, or throw. */
  private record Echo(boolean throwing, List<RackInvariant> invariants)
      implements RackProtocol<String>, RackLogic<String> {
    @Override
    public RackLogic<String> newRack() {
      return this;
    }

    @Override
    public void onFlow(RackContext<String> rack, RackFlow flow) {
      if (flow.from() == rack.id()) {
        rack.send(throwing ? 99 : flow.to(), "echo");
      }
    }

    @Override
    public void onMessage(RackContext<String> rack, int from, String body) {
      rack.send(from, body);
    }

    @Override
    public RackLogic<String> copy() {
      return this;
    }
  }

  private record Varied(Topology real, UnaryOperator<Wiring> change) implements Topology {
    @Override
    public String id() {
      return "varied";
    }

    @Override
    public Wiring wire(Site site) {
      return change.apply(real.wire(site));
    }
  }

  private static Check altered(Topology real, String ignored, boolean locks) {
    return Check.ofTopology(
        new Varied(
            real,
            wiring ->
                wiring.withProtocol(
                    new Altered<>(wiring.protocol().orElseThrow(), ignored, locks))));
  }

  private static Check echo(boolean throwing, RackInvariant... own) {
    return Check.ofTopology(
            new Varied(
                Topologies.EXPANDER,
                wiring -> wiring.withProtocol(new Echo(throwing, List.of(own)))))
        .set("flows", 1);
  }

  /** The manual runs the fourth case, {@code negotiated} with two flows. */
  @ParameterizedTest
  @CsvSource({"negotiated, 1, 1", "swap-trees, 1, 1", "swap-trees, 2, 0"})
  void ourProtocolsPassOnSixRacks(String topology, int flows, int faults) {
    Verdict verdict =
        Check.defaults()
            .set("topology", topology)
            .set("flows", flows)
            .set("faults", faults)
            .verify();
    assertThat(verdict.complete()).as(verdict.toString()).isTrue();
    assertThat(verdict.states()).isGreaterThan(10_000);
  }

  @ParameterizedTest
  @CsvSource({"negotiated, 4, 20", "swap-trees, 5, 200"})
  void randomOrdersReach64Racks(String topology, int ports, int flows) {
    assertThat(
            Check.defaults()
                .set("topology", topology)
                .set("racks", 64)
                .set("ports", ports)
                .set("flows", flows)
                .set("faults", 2)
                .set("orders", 10)
                .verify()
                .toString())
        .contains("Sampled 10 random orders");
  }

  @Test
  void theWrapperAloneBreaksNothing() {
    assertThat(altered(Topologies.NEGOTIATED, "", true).set("flows", 1).verify().complete())
        .isTrue();
    assertThat(altered(Topologies.NEGOTIATED, "", false).set("flows", 1).verify().complete())
        .isTrue();
  }

  @Test
  void oneThatDoesNotLockFails() {
    assertThat(
            altered(Topologies.NEGOTIATED, "", false)
                .set("mode", "random")
                .set("flows", 4)
                .run()
                .violatedRule())
        .get()
        .isIn("drained-before-tuned", "ports-agree");
  }

  @Test
  void oneThatTunesBeforeItDrainsFailsAndItsFileRepeatsThat(@TempDir Path folder)
      throws IOException {
    Check check = altered(Topologies.NEGOTIATED, "drain", true).set("flows", 1);
    Verdict found = check.into(folder).run();
    assertThat(found.violatedRule()).contains("drained-before-tuned");
    assertThat(found.toString().lines().reduce((first, last) -> last).orElseThrow())
        .contains("gets Commit", "tunes port 2");
    assertThat(check.replay(folder).run().replayFile()).isEqualTo(found.replayFile());
    Path file = folder.resolve("counterexample.json");
    Files.writeString(file, Files.readString(file).replace("Ask[", "Beg["));
    assertThatThrownBy(check.replay(folder)::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("step 2 cannot happen");
  }

  @Test
  void oneThatNeverResendsFailsOnceAMessageIsLost() {
    Check check = altered(Topologies.SWAP_TREES, "setTimer", true).set("flows", 1);
    assertThat(check.verify().complete()).isTrue();
    Verdict found = check.set("faults", 1).run();
    assertThat(found.violatedRule()).contains("no-port-left-drained");
    assertThat(found.toString()).contains("is lost");
  }

  @Test
  void oneThatCutsTheRingFails() {
    // The two ports that it keeps only join pairs, so the ring runs through those that it trades.
    List<Circuit> circuits =
        Stream.of(0, 2, 4, 0, 2, 4, 1, 3, 5)
            .map(rack -> new Circuit(rack, (rack + 1) % 6))
            .toList();
    Topology cutting =
        new Varied(
            Topologies.NEGOTIATED,
            wiring -> Wiring.of(circuits).withProtocol(wiring.protocol().orElseThrow()));
    assertThat(Check.ofTopology(cutting).set("flows", 1).run().violatedRule())
        .contains("connected");
  }

  @Test
  void livelocksExceptionsAndOwnInvariantsAreFound(@TempDir Path folder) {
    assertThat(echo(false).into(folder).run().toString())
        .contains("VIOLATION of rest-is-reached", "repeat for ever");
    assertThat(echo(false).replay(folder).run().violatedRule()).contains("rest-is-reached");
    assertThat(echo(false).set("mode", "random").run().violatedRule()).contains("rest-is-reached");
    assertThat(echo(true).run().toString()).contains("no-exception", "named rack 99");
    assertThat(
            echo(false, RackInvariant.always("few-racks", fabric -> fabric.racks() < 6))
                .run()
                .violatedRule())
        .contains("few-racks");
  }

  @ParameterizedTest
  @CsvSource({
    "expander, racks, 6, has no rack protocol",
    "negotiated, depth, 3, this option is for trees",
    "swap-trees, ports, 3, --ports 5",
    "negotiated, param, nothing=1, no parameter"
  })
  void badInputIsRefused(String topology, String key, String value, String reason) {
    assertThatThrownBy(Check.defaults().set("topology", topology).set(key, value)::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }
}
