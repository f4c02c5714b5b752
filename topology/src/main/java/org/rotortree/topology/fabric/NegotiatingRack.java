package org.rotortree.topology.fabric;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.topology.fabric.Negotiated.Abort;
import org.rotortree.topology.fabric.Negotiated.Ask;
import org.rotortree.topology.fabric.Negotiated.Commit;
import org.rotortree.topology.fabric.Negotiated.End;
import org.rotortree.topology.fabric.Negotiated.Lock;
import org.rotortree.topology.fabric.Negotiated.Locked;
import org.rotortree.topology.fabric.Negotiated.OfSwap;
import org.rotortree.topology.fabric.Negotiated.Offer;
import org.rotortree.topology.fabric.Negotiated.Query;
import org.rotortree.topology.fabric.Negotiated.Refuse;
import org.rotortree.topology.fabric.Negotiated.Step;
import org.rotortree.topology.fabric.Negotiated.Swap;
import org.rotortree.topology.fabric.Negotiated.Timeout;
import org.rotortree.topology.fabric.Negotiated.Trade;
import org.rotortree.topology.fabric.Negotiated.Wake;

/**
 * One rack of {@link Negotiated}. A swap is a two-phase commit: no port is tuned before all four
 * are locked and drained.
 */
final class NegotiatingRack implements RackLogic<Step> {
  private static final int RING_PORTS = 2;

  /** How much more than each circuit that it replaces a new one must be worth. */
  private static final double MARGIN = 1.5;

  /**
   * After this many unanswered queries a rack lets go. The leader stops sending commits at half of
   * it, so that none comes later.
   */
  private static final int MOST_ROUNDS = 12;

  private static final int COMMITS_REMEMBERED = 8;
  private static final Duration MEAN_PAUSE = Duration.ofNanos(50_000);

  private enum Phase {
    ASKED,
    LOCKING,
    HALF_LOCKED,
    DECIDED,
    WAITING
  }

  /** A locked port. All phases but the last are the leader's. */
  private record Held(int port, Phase phase, @Nullable Trade trade, int rounds) {}

  private final Negotiated.Rules rules;
  private Map<Swap, Held> locks = Map.of();
  private List<Trade> committed = List.of();
  private LocalDemand demand = LocalDemand.NONE;
  private int attempts;

  NegotiatingRack(Negotiated.Rules rules) {
    this.rules = rules;
  }

  boolean holdsALock() {
    return !locks.isEmpty();
  }

  @Override
  public void onFlow(RackContext<Step> rack, RackFlow flow) {
    demand =
        demand.with(
            flow.from() + flow.to() - rack.id(), flow, rack.nowPicos(), rules.memoryPicos());
    if (flow.from() == rack.id()) {
      bid(rack);
    }
  }

  /** Asks for the circuit that is worth most, unless it leads a swap already. */
  private void bid(RackContext<Step> rack) {
    if (locks.keySet().stream().anyMatch(swap -> swap.a().rack() == rack.id())) {
      return;
    }
    List<Demand> open = rack.demands();
    Map<Integer, Double> bytes = demand.bytes(rack, open, rules);
    int wanted = RackPort.NONE;
    double worth = rules.leastWorth();
    for (Map.Entry<Integer, Double> pair : bytes.entrySet()) {
      int far = pair.getKey();
      int nth = circuitsTo(rack, far) + 1;
      // A flow fills one circuit at most, and so does a host.
      int flows = open.stream().filter(one -> one.to() == far).mapToInt(Demand::flows).sum();
      if (demand.triesFor(far) > 0
          && nth <= Math.max(1, Math.min(flows, rules.hosts()))
          && pair.getValue() / nth >= worth) {
        wanted = far;
        worth = pair.getValue() / nth;
      }
    }
    int port =
        wanted == RackPort.NONE ? -1 : cheapest(rack, bytes, worth / MARGIN, List.of(wanted));
    if (port >= 0) {
      demand = demand.withTries(wanted, demand.triesFor(wanted) - 1);
      Swap swap = new Swap(new End(rack.id(), port), farEnd(rack, port), ++attempts);
      hold(rack, swap, new Held(port, Phase.ASKED, null, 0));
      rack.send(wanted, new Ask(swap, worth / MARGIN));
    } else if (wanted != RackPort.NONE && !open.isEmpty()) {
      wakeLater(rack);
    }
  }

  /** A random pause keeps two racks that refused each other from colliding again. */
  private void wakeLater(RackContext<Step> rack) {
    rack.setTimer(new Wake(), MEAN_PAUSE.multipliedBy(50 + rack.randomBelow(100)).dividedBy(100));
  }

  private static End farEnd(RackContext<?> rack, int port) {
    return new End(rack.port(port).peer(), rack.port(port).farPort());
  }

  private static int circuitsTo(RackContext<?> rack, int far) {
    return (int)
        IntStream.range(0, rack.ports()).filter(port -> rack.port(port).peer() == far).count();
  }

  private boolean isFree(RackContext<?> rack, int port) {
    return port >= RING_PORTS
        && rack.port(port).inRoutes()
        && locks.values().stream().noneMatch(held -> held.port() == port);
  }

  /**
   * The free port whose circuit is worth least and below a price, but for those to some racks; -1
   * if there is none.
   */
  private int cheapest(
      RackContext<?> rack, Map<Integer, Double> bytes, double price, List<Integer> excluded) {
    int found = -1;
    double least = price;
    int first = rack.randomBelow(rack.ports());
    for (int i = 0; i < rack.ports(); i++) {
      int port = (first + i) % rack.ports();
      int far = rack.port(port).peer();
      double worth = bytes.getOrDefault(far, 0.0) / circuitsTo(rack, far);
      if (isFree(rack, port) && !excluded.contains(far) && worth < least) {
        found = port;
        least = worth;
      }
    }
    return found;
  }

  private void hold(RackContext<Step> rack, Swap swap, Held held) {
    Map<Swap, Held> more = new HashMap<>(locks);
    more.put(swap, held);
    locks = more;
    rack.setTimer(new Timeout(swap), rules.replyTimeout());
  }

  private void release(RackContext<Step> rack, Swap swap, Held held) {
    Map<Swap, Held> fewer = new HashMap<>(locks);
    fewer.remove(swap);
    locks = fewer;
    rack.cancelTimer(new Timeout(swap));
    rack.undrain(held.port());
  }

  @Override
  public void onMessage(RackContext<Step> rack, int from, Step body) {
    Swap swap = ((OfSwap) body).swap();
    Held held = locks.get(swap);
    if (body instanceof Ask ask) {
      onAsk(rack, ask);
    } else if (body instanceof Lock lock) {
      onLock(rack, new Trade(swap, lock.c(), lock.d()));
    } else if (body instanceof Query) {
      onQuery(rack, from, swap, held);
    } else if (held == null) {
      if (body instanceof Offer || body instanceof Locked) {
        onQuery(rack, from, swap, null);
      }
    } else if (body instanceof Commit commit) {
      commit(rack, new Trade(swap, commit.c(), commit.d()), held, from);
    } else if (body instanceof Abort) {
      release(rack, swap, held);
    } else if (held.phase().compareTo(Phase.DECIDED) < 0) {
      lead(rack, from, (OfSwap) body, held);
    }
  }

  private void onAsk(RackContext<Step> rack, Ask ask) {
    Swap swap = ask.swap();
    int port =
        cheapest(
            rack,
            demand.bytes(rack, rack.demands(), rules),
            ask.price(),
            List.of(swap.a().rack(), swap.b().rack()));
    if (port < 0) {
      rack.send(swap.a().rack(), new Refuse(swap));
      return;
    }
    Trade trade = new Trade(swap, new End(rack.id(), port), farEnd(rack, port));
    hold(rack, swap, new Held(port, Phase.WAITING, trade, 0));
    rack.drain(port);
    rack.send(swap.a().rack(), new Offer(swap, trade.c(), trade.d()));
  }

  private void onLock(RackContext<Step> rack, Trade trade) {
    Swap swap = trade.swap();
    boolean isB = swap.b().rack() == rack.id();
    int port = (isB ? swap.b() : trade.d()).port();
    boolean agrees = isFree(rack, port) && farEnd(rack, port).equals(isB ? swap.a() : trade.c());
    if (agrees) {
      hold(rack, swap, new Held(port, Phase.WAITING, trade, 0));
      rack.drain(port);
    }
    rack.send(swap.a().rack(), agrees ? new Locked(swap) : new Refuse(swap));
  }

  /**
   * An answer to the leader, which has not decided yet. No request is sent twice, so no answer
   * comes twice.
   */
  private void lead(RackContext<Step> rack, int from, OfSwap answer, Held held) {
    Swap swap = answer.swap();
    if (answer instanceof Offer offer) {
      hold(
          rack,
          swap,
          new Held(held.port(), Phase.LOCKING, new Trade(swap, offer.c(), offer.d()), 0));
      rack.drain(held.port());
      List.of(swap.b(), offer.d())
          .forEach(end -> rack.send(end.rack(), new Lock(swap, offer.c(), offer.d())));
    } else if (answer instanceof Refuse) {
      abort(rack, swap, held, from, "refused");
    } else if (held.phase() == Phase.LOCKING) {
      hold(rack, swap, new Held(held.port(), Phase.HALF_LOCKED, held.trade(), 0));
    } else {
      Trade trade = requireNonNull(held.trade());
      hold(rack, swap, new Held(held.port(), Phase.DECIDED, trade, 0));
      tellOthers(rack, trade, commitOf(trade), rack.id());
    }
  }

  private static Commit commitOf(Trade trade) {
    return new Commit(trade.swap(), trade.c(), trade.d());
  }

  private static void tellOthers(RackContext<Step> rack, Trade trade, Step message, int except) {
    trade.ends().stream()
        .map(End::rack)
        .filter(other -> other != rack.id() && other != except)
        .forEach(other -> rack.send(other, message));
  }

  private void abort(RackContext<Step> rack, Swap swap, Held held, int knowing, String cause) {
    release(rack, swap, held);
    rack.count(cause, 1);
    rack.note(swap + " is " + cause);
    if (held.trade() != null) {
      tellOthers(rack, held.trade(), new Abort(swap), knowing);
    }
    wakeLater(rack);
  }

  /**
   * The leader tunes last, once c has passed the commit back. So if it crashes, either another rack
   * knows the decision or no port has moved.
   */
  private void commit(RackContext<Step> rack, Trade trade, Held held, int from) {
    End partner = trade.partnerOf(rack.id());
    rack.tune(held.port(), partner.rack(), partner.port());
    release(rack, trade.swap(), held);
    committed =
        Stream.concat(
                committed.stream().skip(committed.size() < COMMITS_REMEMBERED ? 0 : 1),
                Stream.of(trade))
            .toList();
    if (trade.swap().a().rack() == rack.id()) {
      rack.count("swaps", 1);
      bid(rack);
    } else if (rack.id() == trade.c().rack() || from != trade.swap().a().rack()) {
      rack.send(partner.rack(), commitOf(trade));
    }
  }

  private void onQuery(RackContext<Step> rack, int from, Swap swap, @Nullable Held held) {
    Trade known =
        held != null && held.phase() == Phase.DECIDED
            ? held.trade()
            : committed.stream()
                .filter(trade -> trade.swap().equals(swap))
                .findFirst()
                .orElse(null);
    // A leader that neither holds a swap nor remembers it has given it up, unless its memory no
    // longer goes back that far.
    boolean remembers =
        committed.size() < COMMITS_REMEMBERED
            || committed.stream()
                .anyMatch(
                    trade ->
                        trade.swap().a().rack() == rack.id()
                            && trade.swap().number() < swap.number());
    if (known != null) {
      rack.send(from, commitOf(known));
    } else if (held == null
        && swap.a().rack() == rack.id()
        && (remembers || swap.number() == attempts)) {
      rack.send(from, new Abort(swap));
    }
  }

  @Override
  public void onTimer(RackContext<Step> rack, Step body) {
    if (!(body instanceof Timeout timeout)) {
      bid(rack);
      return;
    }
    Swap swap = timeout.swap();
    Held held = requireNonNull(locks.get(swap));
    if (held.phase().compareTo(Phase.DECIDED) < 0) {
      abort(rack, swap, held, rack.id(), "timed-out");
    } else if (held.rounds() == MOST_ROUNDS) {
      release(rack, swap, held);
      rack.count("abandoned", 1);
    } else {
      Trade trade = requireNonNull(held.trade());
      boolean insists = held.phase() == Phase.DECIDED && held.rounds() < MOST_ROUNDS / 2;
      hold(
          rack,
          swap,
          new Held(held.port(), insists ? Phase.DECIDED : Phase.WAITING, trade, held.rounds() + 1));
      tellOthers(rack, trade, insists ? commitOf(trade) : new Query(swap), rack.id());
    }
  }

  @Override
  public Optional<RackLogic<Step>> afterCrash() {
    return Optional.of(copy());
  }

  /**
   * The others may have let go meanwhile, so a decision that nobody has carried out no longer
   * holds.
   */
  @Override
  public void onRestart(RackContext<Step> rack) {
    locks.entrySet().stream()
        .sorted(Comparator.comparingInt(lock -> lock.getValue().port()))
        .toList()
        .forEach(
            lock -> {
              Held held = lock.getValue();
              hold(
                  rack,
                  lock.getKey(),
                  new Held(
                      held.port(),
                      held.phase() == Phase.DECIDED ? Phase.WAITING : held.phase(),
                      held.trade(),
                      0));
            });
  }

  @Override
  public RackLogic<Step> copy() {
    NegotiatingRack copy = new NegotiatingRack(rules);
    copy.locks = locks;
    copy.committed = committed;
    copy.demand = demand;
    copy.attempts = attempts;
    return copy;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NegotiatingRack rack
        && attempts == rack.attempts
        && locks.equals(rack.locks)
        && committed.equals(rack.committed)
        && demand.equals(rack.demand);
  }

  @Override
  public int hashCode() {
    return Objects.hash(locks, committed, demand, attempts);
  }
}
