package org.rotortree.emulator.internal.tree.virtual;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.function.BiConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.emulator.internal.sim.ClockEvent;
import org.rotortree.emulator.internal.sim.LinkProfile;
import org.rotortree.emulator.internal.sim.Outage;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.JournalWriter;
import org.rotortree.emulator.internal.tree.host.TreeSpec;
import org.rotortree.internal.Picos;
import org.rotortree.internal.Seeds;
import org.rotortree.metrics.internal.collect.LinkWork;

/**
 * Makes faulty links deliver each message once and in order. Every transmission has a sequence
 * number and is acknowledged by itself; one that is not is sent again, after a doubling timeout.
 */
final class LinkLayer {
  private static final int MOST_DOUBLINGS = 10;
  private static final int MOST_TRIES = 1000;
  private static final int MOST_TRIES_ON_A_DEAD_LINK = 16;

  private final Clock clock;
  private final PhysicalLinks links;
  private final Faults faults;
  private final UniformRandomProvider random;
  private final @Nullable JournalWriter journal;
  private final long timeoutPicos;
  // Only directions with unacknowledged messages, so memory follows the window and not the tree.
  private final Int2ObjectOpenHashMap<Channel> channels = new Int2ObjectOpenHashMap<>();
  // For each direction, the raw messages that it has lost since one got through.
  private final Int2IntOpenHashMap rawLosses = new Int2IntOpenHashMap();
  private long retransmissions;
  private long acknowledgements;
  private BiConsumer<Envelope, Boolean> rawCopies = (envelope, added) -> {};
  private long lost;
  private long duplicated;

  LinkLayer(
      Clock clock,
      PhysicalLinks links,
      LinkProfile profile,
      Faults faults,
      long seed,
      @Nullable JournalWriter journal) {
    this.clock = clock;
    this.links = links;
    this.faults = faults;
    this.journal = journal;
    random = Seeds.random(seed, "link faults");
    // Twice the longest round trip of an idle link; the cast saturates.
    timeoutPicos =
        (long)
            (4
                * ((double) profile.latencyPicos()
                    + (double) faults.jitterPicos()
                    + (double) profile.sendingPicos(LinkProfile.CONTROL_BYTES)));
  }

  void send(MessageInTransit inTransit) {
    Channel channel =
        channels.computeIfAbsent(PhysicalLinks.direction(inTransit), direction -> new Channel());
    channel.unacknowledged++;
    links.transmit(new Data(new Unacknowledged(inTransit, channel, channel.numbered++)));
  }

  /** Sends it once, and leaves what the faults do to it to the protocol. */
  void sendRaw(MessageInTransit inTransit) {
    links.transmit(new Raw(inTransit));
  }

  /** The listener learns of each raw message that is duplicated, as true, or lost. */
  void tellOfRawCopies(BiConsumer<Envelope, Boolean> listener) {
    rawCopies = listener;
  }

  LinkWork work(long failedReconfigurations) {
    return new LinkWork(
        retransmissions, acknowledgements, lost, duplicated, failedReconfigurations);
  }

  /** Lets the faults decide how often, and when, a transmission arrives. */
  private boolean cross(Transmission frame, @Nullable MessageInTransit message, long arrivalPicos) {
    if (faults.downUntil(frame.link(), clock.nowPicos()) > 0
        || random.nextDouble() < faults.loss()) {
      lost++;
      return false;
    }
    clock.schedule(jittered(arrivalPicos), frame);
    if (random.nextDouble() < faults.duplicate()) {
      duplicated++;
      if (message != null) {
        note(message, "duplicated");
      }
      if (frame instanceof Raw) {
        rawCopies.accept(requireNonNull(message).envelope, true);
      }
      clock.schedule(jittered(arrivalPicos), frame::arrive);
    }
    return true;
  }

  private long jittered(long picos) {
    return Clock.plus(picos, random.nextLong(faults.jitterPicos() + 1));
  }

  private void note(MessageInTransit inTransit, String fault) {
    if (journal != null) {
      journal.fault(inTransit.envelope, fault, clock.nowPicos());
    }
  }

  /** One direction of a link. */
  private static final class Channel {
    final Long2ObjectOpenHashMap<MessageInTransit> early = new Long2ObjectOpenHashMap<>(2);
    long numbered;
    long expected;
    int unacknowledged;

    boolean has(long number) {
      return number < expected || early.containsKey(number);
    }

    void receive(long number, MessageInTransit inTransit) {
      early.put(number, inTransit);
      while (early.containsKey(expected)) {
        early.remove(expected++).arrive();
      }
    }
  }

  /** A message that its sender still keeps. As an event, it is the message's timeout. */
  private final class Unacknowledged extends ClockEvent {
    final MessageInTransit inTransit;
    final Channel channel;
    final long number;
    boolean settled;
    int tries;
    int hopelessTries;

    Unacknowledged(MessageInTransit inTransit, Channel channel, long number) {
      this.inTransit = inTransit;
      this.channel = channel;
      this.number = number;
    }

    void awaitAcknowledgement(long arrivalPicos) {
      long waitPicos = (long) Math.scalb((double) timeoutPicos, Math.min(tries++, MOST_DOUBLINGS));
      long downUntil = faults.downUntil(inTransit.link(), clock.nowPicos());
      if (downUntil == 0 || downUntil == Outage.NEVER) {
        hopelessTries++;
      } else {
        // A long outage would otherwise cost millions of tries.
        waitPicos = Math.max(waitPicos, (clock.nowPicos() - inTransit.sentPicos) / 16);
      }
      clock.schedule(Clock.plus(arrivalPicos, waitPicos), this);
    }

    void settle() {
      if (!settled && --channel.unacknowledged == 0) {
        channels.remove(PhysicalLinks.direction(inTransit));
      }
      settled = true;
    }

    @Override
    protected void fire() {
      if (settled) {
        return;
      }
      // Darkness holds an acknowledgement up, and is no sign of loss.
      long patience = Clock.plus(links.clearAt(inTransit.link()), timeoutPicos);
      boolean dead = faults.downUntil(inTransit.link(), clock.nowPicos()) == Outage.NEVER;
      if (patience > clock.nowPicos()) {
        clock.schedule(patience, this);
      } else if (hopelessTries < (dead ? MOST_TRIES_ON_A_DEAD_LINK : MOST_TRIES)) {
        retransmissions++;
        note(inTransit, "retransmitted");
        links.transmit(new Data(this));
      } else if (channel.has(number)) {
        settle();
      } else {
        throw new RunFailure(
            "%s: %s of %s was sent %s times since %s"
                .formatted(
                    deadLink(inTransit, dead),
                    inTransit.envelope.name(),
                    inTransit.envelope.request(),
                    tries,
                    Picos.readable(Picos.toSeconds(inTransit.sentPicos))));
      }
    }
  }

  /** One transmission of a message. */
  private final class Data extends Transmission {
    private final Unacknowledged message;
    private long departedPicos;

    Data(Unacknowledged message) {
      super(LinkLayer.this.links, message.inTransit.from, message.inTransit.to);
      this.message = message;
    }

    @Override
    long payloadBytes() {
      return message.inTransit.payloadBytes();
    }

    @Override
    boolean startsSwap() {
      return message.tries == 0 && message.inTransit.startsSwap();
    }

    @Override
    void departed(long arrivalPicos) {
      departedPicos = clock.nowPicos();
      if (!cross(this, message.inTransit, arrivalPicos)) {
        note(message.inTransit, "lost");
      }
      message.awaitAcknowledgement(arrivalPicos);
    }

    @Override
    void arrive() {
      acknowledgements++;
      links.transmit(new Acknowledgement(message));
      if (!message.channel.has(message.number)) {
        message.inTransit.departedPicos = departedPicos;
        message.channel.receive(message.number, message.inTransit);
      }
    }
  }

  private final class Raw extends Transmission {
    private final MessageInTransit message;

    Raw(MessageInTransit message) {
      super(LinkLayer.this.links, message.from, message.to);
      this.message = message;
    }

    @Override
    long payloadBytes() {
      return message.payloadBytes();
    }

    /** Ends the run of a protocol that would try a dead link for ever. */
    @Override
    void departed(long arrivalPicos) {
      message.departedPicos = clock.nowPicos();
      if (cross(this, message, arrivalPicos)) {
        rawLosses.remove(PhysicalLinks.direction(this));
        return;
      }
      note(message, "lost");
      rawCopies.accept(message.envelope, false);
      long downUntil = faults.downUntil(link(), clock.nowPicos());
      boolean dead = downUntil == Outage.NEVER;
      if ((dead || downUntil == 0)
          && rawLosses.addTo(PhysicalLinks.direction(this), 1)
              >= (dead ? MOST_TRIES_ON_A_DEAD_LINK : MOST_TRIES)) {
        throw new RunFailure(deadLink(message, dead));
      }
    }

    @Override
    void arrive() {
      message.arrive();
    }
  }

  private static String deadLink(Transmission over, boolean down) {
    return "the link from "
        + TreeSpec.nameOf(over.from)
        + " to "
        + TreeSpec.nameOf(over.to)
        + (down ? " is down and never returns" : " loses everything");
  }

  private final class Acknowledgement extends Transmission {
    private final Unacknowledged message;

    Acknowledgement(Unacknowledged message) {
      super(LinkLayer.this.links, message.inTransit.to, message.inTransit.from);
      this.message = message;
    }

    @Override
    long payloadBytes() {
      return 0;
    }

    @Override
    void departed(long arrivalPicos) {
      cross(this, null, arrivalPicos);
    }

    @Override
    void arrive() {
      message.settle();
    }
  }
}
