package org.rotortree.emulator.internal.fabric.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rotortree.emulator.Emulators;
import org.rotortree.emulator.internal.fabric.circuits.CircuitState;
import org.rotortree.emulator.internal.fabric.circuits.ShortestPaths;
import org.rotortree.emulator.internal.fabric.rack.FlowSpec;
import org.rotortree.emulator.internal.fabric.rack.Outbox;
import org.rotortree.emulator.internal.fabric.rack.PacketTap;
import org.rotortree.emulator.internal.fabric.rack.Rack;
import org.rotortree.emulator.internal.fabric.rack.RackSetup;
import org.rotortree.emulator.internal.fabric.rack.TransportSetup;
import org.rotortree.emulator.internal.sim.LinkProfile;
import org.rotortree.emulator.internal.sim.OwnedEvent;
import org.rotortree.emulator.internal.sim.Partition;
import org.rotortree.emulator.internal.sim.PartitionClock;
import org.rotortree.metrics.internal.fabric.FabricRun;
import org.rotortree.topology.Parameter;
import org.rotortree.topology.fabric.RackProtocol;
import org.rotortree.topology.fabric.Timetable;
import org.rotortree.topology.internal.ParameterValues;

/**
 * In the middle of a run, follows every reference from every rack. No two may reach the same object
 * that can change.
 */
class RackIsolationTest {
  /**
   * What racks only read or only post to, and immutable values. The clock's own links between
   * events are not followed either.
   */
  private static final List<Class<?>> SHARED =
      List.of(
          RackSetup.class,
          TransportSetup.class,
          LinkProfile.class,
          FlowSpec.class,
          CircuitState.class,
          ShortestPaths.class,
          Timetable.class,
          Partition.class,
          PartitionClock.class,
          Outbox.class,
          PacketTap.class,
          BiConsumer.class,
          Enum.class,
          Number.class,
          String.class,
          Boolean.class,
          Parameter.class,
          ParameterValues.class,
          RackProtocol.class);

  @ParameterizedTest
  @CsvSource({
    "adaptive, ndp",
    "rotor, dctcp",
    "round-robin, pfabric",
    "clos, ndp",
    "negotiated, ndp"
  })
  void noRackReachesAnothersState(String topology, String transport) {
    Map<String, Object> options =
        new HashMap<>(
            Map.of(
                "topology",
                topology,
                "transport",
                transport,
                "racks",
                8,
                "ports",
                3,
                "link",
                "opera",
                "engine",
                "direct",
                "load",
                0.6,
                "flows",
                60,
                "payload",
                "200kB",
                "partitions",
                1));
    if (topology.equals("rotor")) {
      options.put("param.bulk", "100kB");
    }
    FabricRunner runner =
        new FabricRunner(RandomFabrics.job(options), Emulators.SYSTEM, flows -> {});
    AtomicLong sent = new AtomicLong();
    List<String> shared = new ArrayList<>();
    Set<String> kinds = new HashSet<>();
    FabricRun run =
        runner.run(
            RandomFabrics.control(),
            (wire, packet, now) -> {
              if (sent.incrementAndGet() % 5000 == 0) {
                Map<Object, Integer> owners = new IdentityHashMap<>();
                Rack[] racks = runner.built.racks.all;
                IntStream.range(0, racks.length)
                    .forEach(number -> walk(racks[number], number, owners, shared));
                owners.keySet().forEach(object -> kinds.add(object.getClass().getSimpleName()));
              }
              return true;
            });
    assertThat(run.failure()).isEmpty();
    assertThat(kinds)
        .as("the walk reaches flows and packets")
        .contains("Inbound", "Outbound", "Scoreboard", "FabricPacket");
    assertThat(shared).isEmpty();
  }

  @Test
  void theWalkFindsASharedObjectBehindALambda() {
    long[] counter = new long[1];
    Map<Object, Integer> owners = new IdentityHashMap<>();
    List<String> shared = new ArrayList<>();
    IntStream.range(0, 2)
        .forEach(
            number -> walk(List.<Runnable>of(() -> counter[0] += number), number, owners, shared));
    assertThat(shared).containsExactly("racks 0 and 1 share a long[]");
  }

  private static void walk(
      Object root, int rack, Map<Object, Integer> owners, List<String> shared) {
    Deque<Object> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      Object object = open.pop();
      boolean empty =
          (object.getClass().isArray() && Array.getLength(object) == 0)
              || object == List.of()
              || (object.getClass().isHidden()
                  && object.getClass().getDeclaredFields().length == 0);
      if (!empty && SHARED.stream().noneMatch(type -> type.isInstance(object))) {
        Integer owner = owners.putIfAbsent(object, rack);
        if (owner == null) {
          references(object).filter(Objects::nonNull).forEach(open::push);
        } else if (owner != rack && object instanceof Record) {
          // A record cannot change, but what it holds may.
          references(object).filter(Objects::nonNull).forEach(open::push);
        } else if (owner != rack) {
          shared.add(
              "racks " + owner + " and " + rack + " share a " + object.getClass().getSimpleName());
        }
      }
    }
  }

  private static Stream<?> references(Object object) {
    if (object instanceof Object[] array) {
      return Stream.of(array);
    }
    if (object instanceof Collection<?> items) {
      return items.stream();
    }
    if (object instanceof Map<?, ?> map) {
      return Stream.concat(map.keySet().stream(), map.values().stream());
    }
    return Stream.<Class<?>>iterate(
            object.getClass(),
            type -> type.getName().startsWith("org.rotortree.") && type != OwnedEvent.class,
            Class::getSuperclass)
        .flatMap(type -> Stream.of(type.getDeclaredFields()))
        .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive())
        .map(field -> read(field, object));
  }

  private static Object read(Field field, Object object) {
    try {
      field.setAccessible(true);
      return field.get(object);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }
}
