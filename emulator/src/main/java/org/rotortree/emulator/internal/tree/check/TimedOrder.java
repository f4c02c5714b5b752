package org.rotortree.emulator.internal.tree.check;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.check.Limit;
import org.rotortree.emulator.internal.check.Order;
import org.rotortree.emulator.internal.check.SearchResult;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.tree.host.ActorMessage;
import org.rotortree.emulator.internal.tree.host.Address;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.NodePort;
import org.rotortree.emulator.internal.tree.virtual.Faults;
import org.rotortree.emulator.internal.tree.virtual.VirtualNetwork;
import org.rotortree.topology.Tree;

/**
 * The one order in which a run in virtual time serves some requests. The engine's own network times
 * the messages, and each arrival is a step of a {@link CheckedTree}.
 *
 * <p>In a run, a node whose circuits are dark pauses in the middle of a step, and handles nothing
 * else. Here it takes the whole step at once, and the step's later effects wait for the light.
 */
final class TimedOrder implements NodePort {
  private static final Faults NO_FAULTS = new Faults(0, 0, 0, List.of(), List.of(), 0);

  private final CheckScope scope;
  private final int[] requests;
  private final BooleanSupplier goOn;
  private final VirtualNetwork network;
  private final TimedEvents events;
  private final Int2ObjectOpenHashMap<TimedHost> hosts = new Int2ObjectOpenHashMap<>();
  private final CompletableFuture<SearchResult<Step>> ended = new CompletableFuture<>();

  private final CheckedTree tree;
  private final TimedLaps laps;

  private TimedOrder(CheckScope scope, int[] requests, BooleanSupplier goOn) {
    this.scope = scope;
    this.requests = requests;
    this.goOn = goOn;
    network = new VirtualNetwork(scope.link(), NO_FAULTS, 0, scope.tree().depth(), false, null);
    events = new TimedEvents(network, this::host);
    tree = CheckedTree.uncopied(scope, this);
    laps = new TimedLaps(tree, events);
  }

  /** The requests are elements. Each is issued as soon as the window has room. */
  static SearchResult<Step> run(CheckScope scope, int[] requests, BooleanSupplier goOn) {
    try {
      return new TimedOrder(scope, requests, goOn).run();
    } catch (OutOfMemoryError e) {
      return new SearchResult<>(0, 1, Limit.MEMORY, null);
    }
  }

  private SearchResult<Step> run() {
    try {
      network.run(host(Tree.SOURCE), ended, ended);
    } catch (RunFailure clockRanOut) {
      end(Limit.TIMED_ORDER, null);
    }
    end(null, null);
    return ended.join();
  }

  private void end(@Nullable Limit limit, @Nullable Order<Step> failing) {
    ended.complete(new SearchResult<>(laps.steps().size(), 1, limit, failing));
  }

  private TimedHost host(int id) {
    return hosts.computeIfAbsent(id, (int fresh) -> new TimedHost(fresh));
  }

  @Override
  public void send(Envelope envelope) {
    host(envelope.from()).effects.add(new Effect(false, () -> events.send(envelope)));
  }

  @Override
  public void timerSet(Envelope timer, long delayPicos) {
    host(timer.to()).effects.add(new Effect(false, () -> events.setTimer(timer, delayPicos)));
  }

  @Override
  public void timerCancelled(Envelope timer) {
    host(timer.to()).effects.add(new Effect(false, () -> events.remove(timer)));
  }

  @Override
  public void swapped(Envelope offer) {
    host(offer.to()).effects.add(new Effect(true, () -> network.rewire(offer)));
  }

  /** Something that a step does to the network. */
  private record Effect(boolean needsLight, Runnable action) {}

  /** One host as the network sees it. */
  private final class TimedHost implements Address {
    // Any that are left after a step mean that the host waits for light.
    final ArrayDeque<Effect> effects = new ArrayDeque<>(4);
    private final ArrayDeque<Envelope> arrived = new ArrayDeque<>(2);
    private final int id;

    TimedHost(int id) {
      this.id = id;
    }

    @Override
    public void tell(ActorMessage message) {
      if (message instanceof Envelope envelope && envelope.kind() != Envelope.Kind.START) {
        receive(envelope);
      } else {
        // The source is woken only to start, and a node only by the light.
        if (id == Tree.SOURCE || message instanceof Envelope) {
          startChildren();
        }
        playEffects();
      }
      while (effects.isEmpty() && !arrived.isEmpty() && !ended.isDone()) {
        handle(arrived.remove());
      }
      while (id == Tree.SOURCE
          && tree.mayIssue()
          && tree.observed().issued() < requests.length
          && !ended.isDone()) {
        take(new Step.Issue(requests[tree.observed().issued()]));
      }
      if (!ended.isDone()) {
        SearchResult<Step> stuck = laps.afterEvent();
        if (stuck != null) {
          ended.complete(stuck);
        }
      }
    }

    private void startChildren() {
      for (int child = Math.max(Tree.ROOT, 2 * id);
          child <= Math.min(scope.nodes(), 2 * id + 1) && scope.tree().protocol().actsAtStart();
          child++) {
        network.start(host(child), Envelope.start(child));
      }
    }

    /** A background timer no longer fires after the last request. */
    private void receive(Envelope envelope) {
      if (envelope.kind() == Envelope.Kind.TIMER
          && envelope.request().isBackground()
          && tree.isIdle()
          && tree.observed().issued() == requests.length) {
        events.remove(envelope);
      } else {
        arrived.add(envelope);
      }
    }

    private void handle(Envelope envelope) {
      events.remove(envelope);
      if (envelope.kind() != Envelope.Kind.TIMER) {
        take(new Step.Deliver(envelope.from(), id));
      } else if (tree.host(id).indexOf(envelope) >= 0) {
        take(new Step.Fire(id, tree.host(id).indexOf(envelope)));
      }
    }

    private void take(Step step) {
      laps.note(step);
      if (tree.take(step) != null) {
        end(null, new Order<>(laps.steps(), Order.NO_CYCLE));
      } else if (!goOn.getAsBoolean()) {
        end(Limit.INTERRUPT, null);
      }
      playEffects();
    }

    private void playEffects() {
      while (!effects.isEmpty()
          && !(effects.element().needsLight() && network.awaitsLight(id, this))) {
        effects.remove().action().run();
      }
    }
  }
}
