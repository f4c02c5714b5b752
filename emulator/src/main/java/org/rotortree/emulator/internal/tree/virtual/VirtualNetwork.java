package org.rotortree.emulator.internal.tree.virtual;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.emulator.internal.sim.ClockEvent;
import org.rotortree.emulator.internal.sim.Dispatch;
import org.rotortree.emulator.internal.sim.LinkProfile;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.sim.SingleThreadMailbox;
import org.rotortree.emulator.internal.tree.actors.DrivenNetwork;
import org.rotortree.emulator.internal.tree.actors.RequestWindow;
import org.rotortree.emulator.internal.tree.actors.TimedLinks;
import org.rotortree.emulator.internal.tree.actors.TreeRuntime;
import org.rotortree.emulator.internal.tree.host.ActorMessage;
import org.rotortree.emulator.internal.tree.host.Address;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.JournalWriter;
import org.rotortree.internal.Seeds;
import org.rotortree.metrics.internal.collect.Backlog;
import org.rotortree.metrics.internal.collect.Level;
import org.rotortree.metrics.internal.collect.LinkWork;
import org.rotortree.metrics.internal.collect.NetworkReport;
import org.rotortree.topology.Tree;

/**
 * Delivers one tree's messages in the order of virtual time, on the thread that calls {@link #run}.
 */
public final class VirtualNetwork implements DrivenNetwork, TimedLinks {

  private static final int MOST_RECONFIGURATION_TRIES = 1000;

  private final Clock clock = new Clock();
  private final LinkProfile profile;
  private final PhysicalLinks links;
  private final @Nullable LinkLayer linkLayer;
  private final boolean rawLinks;
  private final Crashes crashes;
  private Future<?> finished = new CompletableFuture<>();
  private final double reconfigurationFailure;
  private final UniformRandomProvider switches;
  private long failedReconfigurations;
  private final long[] messagesByLevel;
  private final long[] swapsByLevel;
  private final @Nullable JournalWriter journal;
  // New parcels would be much of the garbage, which pushes the actors out of the cache.
  // They are linked to each other, which is cheaper than a deque.
  private @Nullable MessageInTransit spare;
  // Of the message that is being handled.
  private long sentPicos;
  private long departedPicos;

  public VirtualNetwork(
      LinkProfile profile,
      Faults faults,
      long seed,
      int depth,
      boolean rawLinks,
      @Nullable JournalWriter journal) {
    this.rawLinks = rawLinks;
    crashes = new Crashes(clock, faults.crashes());
    this.journal = journal;
    this.profile = profile;
    links = new PhysicalLinks(clock, profile, depth);
    linkLayer =
        faults.needLinkLayer() ? new LinkLayer(clock, links, profile, faults, seed, journal) : null;
    reconfigurationFailure = faults.reconfigurationFailure();
    switches = Seeds.random(seed, "reconfigurations");
    messagesByLevel = new long[depth + 1];
    swapsByLevel = new long[depth + 1];
  }

  @Override
  public void run(Address source, Future<?> finished, Future<?> failure) {
    this.finished = finished;
    wakeAt(0, source);
    SingleThreadMailbox.sharedDuring(() -> clock.run(failure));
    if (!finished.isDone()) {
      crashes.requireNoneDead();
    }
  }

  @Override
  public void attach(TreeRuntime runtime, RequestWindow requestWindow) {
    if (linkLayer != null) {
      linkLayer.tellOfRawCopies(runtime::onLink);
    }
  }

  @Override
  public void start(Address node, Envelope start) {
    clock.schedule(clock.nowPicos(), () -> node.tell(start));
  }

  @Override
  public boolean isEnding() {
    return finished.isDone();
  }

  @Override
  public Dispatch dispatch() {
    return Dispatch.INLINE;
  }

  @Override
  public long nowPicos() {
    return clock.nowPicos();
  }

  @Override
  public void send(Address receiver, Envelope envelope) {
    // Reading the receiver this early lets its cache miss overlap with the link's.
    receiver.checkReceiver(envelope);
    messagesByLevel[Tree.level(envelope.link())]++;
    MessageInTransit inTransit = spare;
    if (inTransit == null) {
      inTransit = new MessageInTransit(this, links, receiver, envelope);
    } else {
      spare = inTransit.nextSpare;
      inTransit.repack(receiver, envelope);
    }
    if (linkLayer == null) {
      links.transmit(inTransit);
    } else if (rawLinks && !envelope.carriesElement()) {
      linkLayer.sendRaw(inTransit);
    } else {
      linkLayer.send(inTransit);
    }
  }

  void hand(Address receiver, MessageInTransit inTransit) {
    if (journal != null) {
      sentPicos = inTransit.sentPicos;
      departedPicos = inTransit.departedPicos;
    }
    Envelope envelope = inTransit.envelope;
    // The link layer keeps a parcel until it is acknowledged.
    if (linkLayer == null) {
      inTransit.nextSpare = spare;
      spare = inTransit;
    }
    receiver.tell(envelope);
  }

  Clock clock() {
    return clock;
  }

  @Override
  public Runnable startTimer(Address owner, Envelope timer, long delayPicos) {
    TimerEvent event = new TimerEvent(owner, timer);
    clock.scheduleTimer(clock.in(delayPicos), event);
    return event;
  }

  /** Running it calls it off. */
  private final class TimerEvent extends ClockEvent implements Runnable {
    private final Address actor;
    private @Nullable Envelope timer;

    TimerEvent(Address actor, Envelope timer) {
      this.actor = actor;
      this.timer = timer;
    }

    @Override
    public void run() {
      timer = null;
      clock.calledOff();
    }

    @Override
    protected boolean isCalledOff() {
      return timer == null;
    }

    @Override
    protected void fire() {
      if (timer != null) {
        actor.tell(timer);
      }
    }
  }

  @Override
  public void spawned(int node, Address actor) {
    crashes.scheduleFor(node, actor, () -> finished.isDone());
  }

  @Override
  public void missed(Envelope envelope, boolean dropped) {
    if (dropped && journal != null) {
      journal.fault(envelope, "dropped", clock.nowPicos());
    }
    crashes.missed(envelope);
  }

  @Override
  public long sourceLinkFreePicos() {
    return links.downFreeAt(Tree.ROOT);
  }

  @Override
  public boolean awaitsLight(int node, Address actor) {
    boolean dark = links.litAt(node) > clock.nowPicos();
    if (dark) {
      wakeAt(links.litAt(node), actor);
    }
    return dark;
  }

  @Override
  public void rewire(Envelope offer) {
    swapsByLevel[Tree.level(offer.link())]++;
    long litAt = clock.in(profile.reconfigurationPicos());
    for (int tries = 1;
        reconfigurationFailure > 0 && switches.nextDouble() < reconfigurationFailure;
        tries++) {
      failedReconfigurations++;
      if (tries == MOST_RECONFIGURATION_TRIES) {
        throw new RunFailure(
            "the circuits around node %s never light: rewiring failed %s times in a row"
                .formatted(offer.link(), tries));
      }
      litAt = Clock.plus(litAt, profile.reconfigurationPicos());
    }
    links.rewire(offer.link(), litAt);
    if (journal != null) {
      journal.darkened(offer, clock.nowPicos(), litAt);
    }
  }

  @Override
  public void noteArrival(JournalWriter into, Envelope envelope) {
    into.arrived(envelope, sentPicos, departedPicos, clock.nowPicos());
  }

  @Override
  public void wakeAt(long picos, Address actor) {
    // Swaps wait for light this way, and a Runnable would be a second object each time.
    clock.schedule(
        picos,
        new ClockEvent() {
          @Override
          protected void fire() {
            actor.tell(ActorMessage.Wake.UP);
          }
        });
  }

  @Override
  public NetworkReport report(@Nullable Backlog backlog) {
    return new NetworkReport(levels(), linkWork(), backlog, null, Map.of(), 0);
  }

  private List<Level> levels() {
    return IntStream.range(0, messagesByLevel.length)
        .mapToObj(level -> links.level(level, messagesByLevel[level], swapsByLevel[level]))
        .toList();
  }

  private LinkWork linkWork() {
    return linkLayer == null
        ? new LinkWork(0, 0, 0, 0, failedReconfigurations)
        : linkLayer.work(failedReconfigurations);
  }
}
