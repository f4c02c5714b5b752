package org.rotortree.emulator.internal.actors;

import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Props;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.host.Envelope;
import org.rotortree.emulator.internal.host.Mail;
import org.rotortree.emulator.internal.host.Scribe;

/** The links between one tree's actors. Each engine has its own. */
public interface Network {
  /** The dispatcher and mailbox of the actors. */
  Props props();

  /** Whether actors run on more than one thread. */
  boolean concurrent();

  long nowPicos();

  void send(ActorRef<Mail> receiver, Envelope envelope);

  /** Journals the message that an actor is about to handle, with what is known of its journey. */
  default void noteArrival(Scribe scribe, Envelope envelope) {
    long now = nowPicos();
    scribe.arrived(envelope, now, now, now);
  }

  /** An actor has finished with a message. */
  default void handled() {}

  /** Whether the node is still dark from its last swap; if so, it is woken when it is lit. */
  default boolean awaitsLight(int node, ActorRef<Mail> actor) {
    return false;
  }

  /** The receiver of this offer committed to it. */
  default void rewire(Envelope offer) {}

  default void wakeAt(long picos, ActorRef<Mail> actor) {
    throw new IllegalStateException("only virtual time has timers");
  }

  /** The actor that stands in for a node on another machine, or null for a node on this one. */
  default @Nullable ActorRef<Mail> gatewayTo(int node, ActorRef<Mail> parent) {
    return null;
  }
}
