package org.rotortree.emulator.internal.fabric.check;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.topology.fabric.RackInvariant;
import org.rotortree.topology.fabric.RackPort;

/** The invariants of every rack protocol. */
final class RackRules {
  static final String NO_EXCEPTION = "no-exception";
  static final String REST_IS_REACHED = "rest-is-reached";

  /** A broken rule, with the racks that it concerns. */
  record Breach(String rule, String message, List<Integer> racks) {}

  private RackRules() {}

  /** Whether the port that this one names also names it. */
  static boolean isNamedBack(RackInvariant.FabricState fabric, int rack, int port) {
    RackPort own = fabric.port(rack, port);
    return own.peer() != RackPort.NONE && fabric.port(own.peer(), own.farPort()).names(rack, port);
  }

  /** Those that hold after every step. */
  static @Nullable Breach always(RackInvariant.FabricState fabric) {
    for (int rack = 0; rack < fabric.racks(); rack++) {
      for (int port = 0; port < fabric.ports(); port++) {
        RackPort own = fabric.port(rack, port);
        if (own.inRoutes() && !isNamedBack(fabric, rack, port)) {
          return new Breach(
              "drained-before-tuned",
              "rack %s still sends by its port %s, and rack %s has left that circuit"
                  .formatted(rack, port, own.peer()),
              List.of(rack, own.peer()));
        }
      }
    }
    return connected(fabric);
  }

  private static @Nullable Breach connected(RackInvariant.FabricState fabric) {
    boolean[] reached = new boolean[fabric.racks()];
    int[] found = new int[fabric.racks()];
    int count = 1;
    reached[0] = true;
    for (int next = 0; next < count; next++) {
      for (int port = 0; port < fabric.ports(); port++) {
        RackPort own = fabric.port(found[next], port);
        if (own.lit() && !reached[own.peer()] && isNamedBack(fabric, found[next], port)) {
          reached[own.peer()] = true;
          found[count++] = own.peer();
        }
      }
    }
    if (count == fabric.racks()) {
      return null;
    }
    List<Integer> cutOff =
        IntStream.range(0, fabric.racks()).filter(rack -> !reached[rack]).boxed().toList();
    return new Breach(
        "connected", "no lit circuits lead from rack 0 to rack " + cutOff.get(0), cutOff);
  }

  static @Nullable Breach atRest(RackInvariant.FabricState fabric) {
    for (int rack = 0; rack < fabric.racks(); rack++) {
      for (int port = 0; port < fabric.ports(); port++) {
        RackPort own = fabric.port(rack, port);
        if (own.drained()) {
          return new Breach(
              "no-port-left-drained",
              "nothing more will happen, and port %s of rack %s is drained".formatted(port, rack),
              List.of(rack));
        }
        if (own.peer() != RackPort.NONE && !isNamedBack(fabric, rack, port)) {
          return new Breach(
              "ports-agree",
              "nothing more will happen, and port %s of rack %s names rack %s, which does not name it back"
                  .formatted(port, rack, own.peer()),
              List.of(rack, own.peer()));
        }
      }
    }
    return null;
  }
}
