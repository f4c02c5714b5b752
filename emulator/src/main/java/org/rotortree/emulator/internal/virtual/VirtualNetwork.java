package org.rotortree.emulator.internal.virtual;

import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Props;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.actors.Network;
import org.rotortree.emulator.internal.host.Envelope;
import org.rotortree.emulator.internal.host.Mail;
import org.rotortree.emulator.internal.host.Scribe;
import org.rotortree.metrics.internal.Level;
import org.rotortree.topology.Tree;

/**
 * Delivers one tree's messages in the order of virtual time, on the thread that calls {@link #run}.
 */
public final class VirtualNetwork implements Network {
  private static final Props PROPS =
      Props.empty()
          .withDispatcherFromConfig("rotortree.virtual-dispatcher")
          .withMailboxFromConfig("rotortree.virtual-mailbox");

  private final Clock clock = new Clock();
  private final LinkProfile profile;
  private final Wires wires;
  private final long[] messagesByLevel;
  private final long[] swapsByLevel;
  private final @Nullable Scribe scribe;
  // Of the message that is being handled.
  private long sentPicos;
  private long departedPicos;

  public VirtualNetwork(LinkProfile profile, int depth, @Nullable Scribe scribe) {
    this.scribe = scribe;
    this.profile = profile;
    wires = new Wires(clock, profile, depth);
    messagesByLevel = new long[depth + 1];
    swapsByLevel = new long[depth + 1];
  }

  /** Starts the source, and returns when no message is left or the run has failed. */
  public void run(ActorRef<Mail> source, Future<?> failure) {
    wakeAt(0, source);
    clock.run(failure);
  }

  @Override
  public Props props() {
    return PROPS;
  }

  @Override
  public boolean concurrent() {
    return false;
  }

  @Override
  public long nowPicos() {
    return clock.nowPicos();
  }

  @Override
  public void send(ActorRef<Mail> receiver, Envelope envelope) {
    messagesByLevel[Tree.level(envelope.link())]++;
    wires.transmit(new Parcel(receiver, envelope));
  }

  @Override
  public boolean awaitsLight(int node, ActorRef<Mail> actor) {
    boolean dark = wires.litAt(node) > clock.nowPicos();
    if (dark) {
      wakeAt(wires.litAt(node), actor);
    }
    return dark;
  }

  @Override
  public void rewire(Envelope offer) {
    swapsByLevel[Tree.level(offer.link())]++;
    long litAt = clock.in(profile.reconfigurationPicos());
    wires.rewire(offer.link(), litAt);
    if (scribe != null) {
      scribe.darkened(offer, clock.nowPicos(), litAt);
    }
  }

  @Override
  public void noteArrival(Scribe into, Envelope envelope) {
    into.arrived(envelope, sentPicos, departedPicos, clock.nowPicos());
  }

  @Override
  public void wakeAt(long picos, ActorRef<Mail> actor) {
    clock.schedule(picos, () -> actor.tell(Mail.Wake.UP));
  }

  public List<Level> levels() {
    return IntStream.range(0, messagesByLevel.length)
        .mapToObj(level -> wires.level(level, messagesByLevel[level], swapsByLevel[level]))
        .toList();
  }

  /** A message on a link that never fails. */
  private final class Parcel extends Frame {
    private final ActorRef<Mail> receiver;
    private final Envelope envelope;
    private final long sentAt = clock.nowPicos();
    private long departedAt;

    Parcel(ActorRef<Mail> receiver, Envelope envelope) {
      super(VirtualNetwork.this.wires, envelope.from(), envelope.to());
      this.receiver = receiver;
      this.envelope = envelope;
    }

    @Override
    long payloadBytes() {
      return envelope.kind() == Envelope.Kind.ACCESS ? envelope.request().payloadBytes() : 0;
    }

    @Override
    boolean startsSwap() {
      return envelope.kind() == Envelope.Kind.OFFER;
    }

    @Override
    void departed(long arrivalPicos) {
      departedAt = clock.nowPicos();
      clock.schedule(arrivalPicos, this);
    }

    @Override
    void arrive() {
      sentPicos = sentAt;
      departedPicos = departedAt;
      receiver.tell(envelope);
    }
  }
}
