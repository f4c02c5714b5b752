package org.rotortree.topology.fabric;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.rotortree.topology.Parameter;

/**
 * Starts as the expander of the same seed, and keeps its ring. To gain a circuit to c, rack a has
 * a-b and c-d become a-c and b-d.
 */
final class Negotiated implements Topology {
  /** The default outlasts a round trip through full queues, as DCTCP gives messages no priority. */
  private static final Parameter<Long> REPLY_TIMEOUT =
      Parameter.picos("reply-timeout", 500_000_000, "How long a rack waits for another's answer.");

  /** One port of one rack. */
  record End(int rack, int port) {}

  /** One attempt to trade. Its rack a leads it, and numbers its attempts. */
  record Swap(End a, End b, int number) {
    @Override
    public String toString() {
      return "swap " + number + " of rack " + a.rack();
    }
  }

  /** A swap whose four ports are known. */
  record Trade(Swap swap, End c, End d) {
    List<End> ends() {
      return List.of(swap.a(), swap.b(), c, d);
    }

    /** The new far end of a rack's port. */
    End partnerOf(int rack) {
      int place = 0;
      while (ends().get(place).rack() != rack) {
        place++;
      }
      return ends().get(place ^ 2);
    }
  }

  /** The messages and timers. */
  sealed interface Step {}

  /** Those that belong to one swap. */
  sealed interface OfSwap extends Step {
    Swap swap();
  }

  /** From a to c, which may give up a circuit that is worth less than this many bytes. */
  record Ask(Swap swap, double price) implements OfSwap {}

  /** From c, which has locked and drained its port. */
  record Offer(Swap swap, End c, End d) implements OfSwap {}

  /** From a to b and d. */
  record Lock(Swap swap, End c, End d) implements OfSwap {}

  record Locked(Swap swap) implements OfSwap {}

  record Refuse(Swap swap) implements OfSwap {}

  record Commit(Swap swap, End c, End d) implements OfSwap {}

  record Abort(Swap swap) implements OfSwap {}

  /** From a rack that has held its lock for too long. */
  record Query(Swap swap) implements OfSwap {}

  record Timeout(Swap swap) implements OfSwap {}

  /** The timer to look at the demand again. */
  record Wake() implements Step {}

  /**
   * What all racks are built with.
   *
   * @param leastWorth the bytes for which a circuit pays
   */
  record Rules(int hosts, double leastWorth, long memoryPicos, Duration replyTimeout)
      implements RackProtocol<Step> {
    @Override
    public RackLogic<Step> newRack() {
      return new NegotiatingRack(this);
    }

    @Override
    public String swapOf(Step body) {
      return body instanceof OfSwap own ? own.swap().toString() : "";
    }

    @Override
    public List<RackInvariant> invariants() {
      return List.of(
          RackInvariant.atRest(
              "no-lock-at-rest",
              fabric ->
                  IntStream.range(0, fabric.racks())
                      .noneMatch(
                          rack ->
                              fabric.logic(rack) instanceof NegotiatingRack own
                                  && own.holdsALock())));
    }
  }

  @Override
  public String id() {
    return "negotiated";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(Adaptive.PAYBACK, Adaptive.MEMORY, REPLY_TIMEOUT);
  }

  @Override
  public Wiring wire(Site site) {
    return Topologies.EXPANDER
        .wire(site)
        .withProtocol(
            new Rules(
                site.hosts(),
                Adaptive.leastWorth(site),
                Math.max(1, site.get(Adaptive.MEMORY)),
                SwapTrees.timeout(site.get(REPLY_TIMEOUT))));
  }
}
