package org.rotortree.emulator.internal.sim;

import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;

/**
 * Something that handles messages. Once spawned it is a Pekko actor's behaviour. One that never is
 * handles what it is told at once, on the caller's thread, which is the {@code direct} engine.
 *
 * @param <M> its messages
 */
public abstract class Hosted<M> extends ExtensibleBehavior<M> {
  // Both are null unless it runs as an actor.
  private @Nullable ActorContext<M> context;
  // The classic reference, as the typed one around it would be one more cache miss a message.
  private org.apache.pekko.actor.@Nullable ActorRef self;

  /** It must not throw: a restart would lose its state, so a failure has to end the run. */
  protected abstract void handle(M message);

  /** Whoever spawns this and will tell it through this object must call {@link #runsAs}. */
  public final Behavior<M> behavior() {
    return Behaviors.setup(this::startIn);
  }

  /** Public only because Pekko's functions are serializable. */
  public final Behavior<M> startIn(ActorContext<M> own) {
    context = own;
    return this;
  }

  public final void runsAs(ActorRef<M> actor) {
    self = Adapter.toClassic(actor);
  }

  /** Makes it an actor on the clock's thread, unless its parent is none. */
  public final void spawnUnder(@Nullable ActorContext<?> parent, String name) {
    if (parent != null) {
      runsAs(parent.spawn(behavior(), name, Dispatch.INLINE.props()));
    }
  }

  /** Null unless it runs as an actor. */
  protected final @Nullable ActorContext<M> context() {
    return context;
  }

  public final void tell(M message) {
    if (self == null) {
      handle(message);
    } else {
      // A typed actor never sees the sender, but Pekko would look up a stand-in for a missing one.
      self.tell(message, self);
    }
  }

  @Override
  public final Behavior<M> receive(TypedActorContext<M> unused, M message) {
    handle(message);
    return this;
  }

  @Override
  public final Behavior<M> receiveSignal(TypedActorContext<M> unused, Signal signal) {
    return this;
  }
}
