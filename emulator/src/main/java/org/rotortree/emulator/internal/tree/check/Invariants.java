package org.rotortree.emulator.internal.tree.check;

import java.util.stream.IntStream;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.NodeHost;
import org.rotortree.emulator.internal.tree.host.Violation;
import org.rotortree.emulator.internal.tree.host.Violation.Rule;
import org.rotortree.topology.internal.Snapshot;

/**
 * The rules that take the whole tree to judge. Hosts and the {@link ObservedRequests} enforce the
 * others.
 */
final class Invariants {
  private Invariants() {}

  /** Holds whenever no accept is in flight. */
  static void conserved(CheckedTree world) {
    int[] holder = new int[world.scope.nodes()];
    int first = 0;
    int second = 0;
    for (int node = 1; node <= holder.length; node++) {
      int element = world.node(node).element();
      if (holder[element] != 0) {
        first = holder[element];
        second = node;
      }
      holder[element] = node;
    }
    if (second != 0) {
      String doubled = CheckScope.label(world.node(second).element());
      int lost =
          IntStream.range(0, holder.length)
              .filter(element -> holder[element] == 0)
              .findFirst()
              .orElseThrow();
      String where = doubled + " is in both node " + first + " and node " + second;
      throw new Violation(
              Rule.ELEMENTS_CONSERVED, where + ", and " + CheckScope.label(lost) + " is lost")
          .at(first, second)
          .expecting(CheckScope.label(lost), doubled);
    }
  }

  /** Holds whenever no message is in flight, since a run may have no further request. */
  static void atRest(CheckedTree world) {
    for (int node = 1; node <= world.scope.nodes(); node++) {
      for (Envelope offer : world.node(node).offers()) {
        throw new Violation(
                Rule.NO_DEADLOCK,
                "no message is in flight, and node %s never accepts node %s's offer for %s"
                    .formatted(node, offer.from(), offer.request()))
            .at(node, offer.from());
      }
    }
    if (world.observed().inFlight() > 0) {
      throw new Violation(
          Rule.NO_DEADLOCK,
          "no message is in flight, and " + world.observed().oldest() + " has not completed");
    }
    if (world.scope.tree().protocol().claimsSequentialResult()) {
      sequential(world);
    }
  }

  private static void sequential(CheckedTree world) {
    Snapshot expected = world.reference().snapshot();
    String rotors = expected.rotors();
    for (int node = 1; node <= expected.size(); node++) {
      NodeHost host = world.node(node);
      if (host.element() != expected.elementAt(node)) {
        throw departure(
                "node "
                    + node
                    + " holds "
                    + CheckScope.label(host.element())
                    + ", where the sequential algorithm has "
                    + CheckScope.label(expected.elementAt(node)))
            .at(node)
            .expecting(
                CheckScope.label(expected.elementAt(node)), CheckScope.label(host.element()));
      }
      if (node <= rotors.length() && host.rotorRight() != (rotors.charAt(node - 1) == 'R')) {
        throw departure(
                "the rotor of node " + node + " points the other way in the sequential algorithm")
            .at(node)
            .expecting(rotor(!host.rotorRight()), rotor(host.rotorRight()));
      }
    }
    sameCount("hops", world.observed().hopsOwed());
    sameCount("swaps", world.observed().swapsOwed());
  }

  private static String rotor(boolean right) {
    return right ? "rotor right" : "rotor left";
  }

  private static void sameCount(String what, int owed) {
    if (owed != 0) {
      throw departure(
          "the protocol made "
              + Math.abs(owed)
              + (owed > 0 ? " fewer " : " more ")
              + what
              + " than the sequential algorithm");
    }
  }

  private static Violation departure(String message) {
    return new Violation(Rule.SEQUENTIAL_RESULT, message);
  }
}
