package org.rotortree.emulator.internal.actors;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.host.ActorMessage;
import org.rotortree.emulator.internal.host.Address;
import org.rotortree.emulator.internal.host.Envelope;
import org.rotortree.emulator.internal.host.HostPort;

/**
 * A node or the source. It runs as a Pekko actor's behaviour, or on the {@code direct} engine is
 * simply called. A restart would lose its element, so any failure ends the whole run.
 */
public abstract class TreeActor extends ExtensibleBehavior<ActorMessage>
    implements HostPort, Address {
  final TreeRuntime runtime;
  final int node;

  // Both are null unless it runs as an actor.
  private @Nullable ActorContext<ActorMessage> context;
  // The classic reference, as the typed one around it would be one more cache miss a message.
  private org.apache.pekko.actor.@Nullable ActorRef self;
  // What calls each pending timer off. Most protocols have none.
  private @Nullable IdentityHashMap<Envelope, Runnable> timers;

  TreeActor(TreeRuntime runtime, int node) {
    this.runtime = runtime;
    this.node = node;
  }

  /** Whoever spawns this and will tell it through this object must call {@link #runsAs}. */
  public final Behavior<ActorMessage> behavior() {
    return Behaviors.setup(this::startIn);
  }

  /** Public only because Pekko's functions are serializable. */
  public final Behavior<ActorMessage> startIn(ActorContext<ActorMessage> own) {
    context = own;
    return this;
  }

  public final void runsAs(ActorRef<ActorMessage> actor) {
    self = Adapter.toClassic(actor);
  }

  final Address spawnChild(int child) {
    return runtime.spawn(context, child, address());
  }

  /** Among threads, reading this object to reach it would contend with its own writes. */
  private Address address() {
    return context != null && runtime.network().concurrent() ? context.getSelf()::tell : this;
  }

  @Override
  public final void tell(ActorMessage message) {
    if (self == null) {
      handle(message);
    } else {
      // A typed actor never sees the sender, but Pekko would look up a stand-in for a missing one.
      self.tell(message, self);
    }
  }

  @Override
  public final void checkReceiver(Envelope envelope) {
    if (envelope.to() != node) {
      throw new IllegalStateException("the message is for node " + envelope.to());
    }
  }

  abstract void onEnvelope(Envelope envelope);

  abstract void onWake();

  /** Only nodes crash. */
  void onPower(ActorMessage.Power power) {}

  abstract void onReport(ActorMessage.Report report);

  @Override
  public final Behavior<ActorMessage> receive(
      TypedActorContext<ActorMessage> unused, ActorMessage message) {
    handle(message);
    return this;
  }

  private void handle(ActorMessage message) {
    if (runtime.failure().isDone()) {
      return;
    }
    try {
      if (message instanceof Envelope envelope) {
        // Actors may share a queue, and a mix-up there must never pass for a result.
        checkReceiver(envelope);
        runtime.noteArrival(envelope);
        onEnvelope(envelope);
        runtime.stepped();
        runtime.network().handled();
      } else if (message instanceof ActorMessage.Report report) {
        onReport(report);
      } else if (message instanceof ActorMessage.Power power) {
        onPower(power);
        runtime.stepped();
      } else {
        onWake();
        runtime.stepped();
        runtime.network().handled();
      }
    } catch (RuntimeException | Error e) {
      runtime.fail(node, message, e);
    }
  }

  @Override
  public final Behavior<ActorMessage> receiveSignal(
      TypedActorContext<ActorMessage> unused, Signal signal) {
    return this;
  }

  @Override
  public final void timerSet(Envelope timer, long delayPicos) {
    if (timers == null) {
      timers = new IdentityHashMap<>(2);
    }
    timers.put(timer, runtime.network().startTimer(address(), timer, delayPicos));
  }

  @Override
  public final void timerCancelled(Envelope timer) {
    requireNonNull(requireNonNull(timers).remove(timer)).run();
  }

  @Override
  public final void timerFired(Envelope timer) {
    requireNonNull(timers).remove(timer);
    runtime.note(journal -> journal.timerFired(timer, runtime.network().nowPicos()));
  }

  @Override
  public final void count(String counter, long amount) {
    runtime.counters().add(counter, amount);
  }
}
