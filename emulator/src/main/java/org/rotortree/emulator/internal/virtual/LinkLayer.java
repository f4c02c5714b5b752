package org.rotortree.emulator.internal.virtual;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.actors.RunFailure;
import org.rotortree.emulator.internal.host.Blueprint;
import org.rotortree.emulator.internal.host.Scribe;
import org.rotortree.internal.Picos;
import org.rotortree.internal.Seeds;
import org.rotortree.metrics.internal.LinkWork;

/**
 * Makes faulty links deliver each message once and in order. Every transmission has a sequence
 * number and is acknowledged by itself; one that is not is sent again, after a doubling timeout.
 */
final class LinkLayer {
  private static final int MOST_DOUBLINGS = 10;
  private static final int MOST_TRIES = 1000;
  private static final int MOST_TRIES_ON_A_DEAD_LINK = 16;

  private final Clock clock;
  private final Wires wires;
  private final Faults faults;
  private final UniformRandomProvider random;
  private final @Nullable Scribe scribe;
  private final long timeoutPicos;
  // Only directions with unacknowledged messages, so memory follows the window and not the tree.
  private final Int2ObjectOpenHashMap<Channel> channels = new Int2ObjectOpenHashMap<>();
  private long retransmissions;
  private long acknowledgements;
  private long lost;
  private long duplicated;

  LinkLayer(
      Clock clock,
      Wires wires,
      LinkProfile profile,
      Faults faults,
      long seed,
      @Nullable Scribe scribe) {
    this.clock = clock;
    this.wires = wires;
    this.faults = faults;
    this.scribe = scribe;
    random = Seeds.random(seed, "link faults");
    // Twice the longest round trip of an idle link; the cast saturates.
    timeoutPicos =
        (long)
            (4
                * ((double) profile.latencyPicos()
                    + (double) faults.jitterPicos()
                    + (double) profile.sendingPicos(LinkProfile.CONTROL_BYTES)));
  }

  void send(Parcel parcel) {
    Channel channel = channels.computeIfAbsent(Wires.direction(parcel), direction -> new Channel());
    channel.unacknowledged++;
    wires.transmit(new Data(new Unacknowledged(parcel, channel, channel.numbered++)));
  }

  LinkWork work(long failedReconfigurations) {
    return new LinkWork(
        retransmissions, acknowledgements, lost, duplicated, failedReconfigurations);
  }

  /** Lets the faults decide how often, and when, a transmission arrives. */
  private boolean cross(Frame frame, long arrivalPicos) {
    if (faults.downUntil(frame.link(), clock.nowPicos()) > 0
        || random.nextDouble() < faults.loss()) {
      lost++;
      return false;
    }
    clock.schedule(jittered(arrivalPicos), frame);
    if (random.nextDouble() < faults.duplicate()) {
      duplicated++;
      clock.schedule(jittered(arrivalPicos), frame::arrive);
    }
    return true;
  }

  private long jittered(long picos) {
    return Clock.plus(picos, random.nextLong(faults.jitterPicos() + 1));
  }

  private void note(Parcel parcel, String mishap) {
    if (scribe != null) {
      scribe.mishap(parcel.envelope, mishap, clock.nowPicos());
    }
  }

  /** One direction of a link. */
  private static final class Channel {
    final Long2ObjectOpenHashMap<Parcel> early = new Long2ObjectOpenHashMap<>(2);
    long numbered;
    long expected;
    int unacknowledged;

    boolean has(long number) {
      return number < expected || early.containsKey(number);
    }

    void receive(long number, Parcel parcel) {
      early.put(number, parcel);
      while (early.containsKey(expected)) {
        early.remove(expected++).arrive();
      }
    }
  }

  /** A message that its sender still keeps. As an event, it is the message's timeout. */
  private final class Unacknowledged extends Event {
    final Parcel parcel;
    final Channel channel;
    final long number;
    boolean settled;
    int tries;
    int hopelessTries;

    Unacknowledged(Parcel parcel, Channel channel, long number) {
      this.parcel = parcel;
      this.channel = channel;
      this.number = number;
    }

    void awaitAcknowledgement(long arrivalPicos) {
      long waitPicos = (long) Math.scalb((double) timeoutPicos, Math.min(tries++, MOST_DOUBLINGS));
      long downUntil = faults.downUntil(parcel.link(), clock.nowPicos());
      if (downUntil == 0 || downUntil == Faults.Outage.NEVER) {
        hopelessTries++;
      } else {
        // A long outage would otherwise cost millions of tries.
        waitPicos = Math.max(waitPicos, (clock.nowPicos() - parcel.sentPicos) / 16);
      }
      clock.schedule(Clock.plus(arrivalPicos, waitPicos), this);
    }

    void settle() {
      if (!settled && --channel.unacknowledged == 0) {
        channels.remove(Wires.direction(parcel));
      }
      settled = true;
    }

    @Override
    void fire() {
      if (settled) {
        return;
      }
      // Darkness holds an acknowledgement up, and is no sign of loss.
      long patience = Clock.plus(wires.clearAt(parcel.link()), timeoutPicos);
      boolean dead = faults.downUntil(parcel.link(), clock.nowPicos()) == Faults.Outage.NEVER;
      if (patience > clock.nowPicos()) {
        clock.schedule(patience, this);
      } else if (hopelessTries < (dead ? MOST_TRIES_ON_A_DEAD_LINK : MOST_TRIES)) {
        retransmissions++;
        note(parcel, "retransmitted");
        wires.transmit(new Data(this));
      } else if (channel.has(number)) {
        settle();
      } else {
        throw new RunFailure(
            "the link from "
                + Blueprint.nameOf(parcel.from)
                + " to "
                + Blueprint.nameOf(parcel.to)
                + (dead ? " is down and never returns" : " loses everything")
                + ": "
                + parcel.envelope.name()
                + " of "
                + parcel.envelope.request()
                + " was sent "
                + tries
                + " times since "
                + Picos.readable(Picos.toSeconds(parcel.sentPicos)));
      }
    }
  }

  /** One transmission of a message. */
  private final class Data extends Frame {
    private final Unacknowledged message;
    private long departedPicos;

    Data(Unacknowledged message) {
      super(LinkLayer.this.wires, message.parcel.from, message.parcel.to);
      this.message = message;
    }

    @Override
    long payloadBytes() {
      return message.parcel.payloadBytes();
    }

    @Override
    boolean startsSwap() {
      return message.tries == 0 && message.parcel.startsSwap();
    }

    @Override
    void departed(long arrivalPicos) {
      departedPicos = clock.nowPicos();
      if (!cross(this, arrivalPicos)) {
        note(message.parcel, "lost");
      }
      message.awaitAcknowledgement(arrivalPicos);
    }

    @Override
    void arrive() {
      acknowledgements++;
      wires.transmit(new Acknowledgement(message));
      if (!message.channel.has(message.number)) {
        message.parcel.departedPicos = departedPicos;
        message.channel.receive(message.number, message.parcel);
      }
    }
  }

  private final class Acknowledgement extends Frame {
    private final Unacknowledged message;

    Acknowledgement(Unacknowledged message) {
      super(LinkLayer.this.wires, message.parcel.to, message.parcel.from);
      this.message = message;
    }

    @Override
    long payloadBytes() {
      return 0;
    }

    @Override
    boolean startsSwap() {
      return false;
    }

    @Override
    void departed(long arrivalPicos) {
      cross(this, arrivalPicos);
    }

    @Override
    void arrive() {
      message.settle();
    }
  }
}
