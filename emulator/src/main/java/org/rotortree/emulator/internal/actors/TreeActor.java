package org.rotortree.emulator.internal.actors;

import java.util.function.Function;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.rotortree.emulator.internal.host.Envelope;
import org.rotortree.emulator.internal.host.Mail;

/** A node or the source. A restart would lose its element, so any failure ends the whole run. */
abstract class TreeActor extends ExtensibleBehavior<Mail> {
  final Rig rig;
  final int node;

  TreeActor(Rig rig, int node) {
    this.rig = rig;
    this.node = node;
  }

  static Behavior<Mail> starting(
      Rig rig, int node, Function<ActorContext<Mail>, TreeActor> constructor) {
    return Behaviors.setup(
        context -> {
          try {
            return constructor.apply(context);
          } catch (RuntimeException | Error e) {
            rig.fail(node, Mail.Wake.UP, e);
            return Behaviors.ignore();
          }
        });
  }

  abstract void onEnvelope(Envelope envelope);

  abstract void onWake();

  abstract void onReport(Mail.Report report);

  @Override
  public final Behavior<Mail> receive(TypedActorContext<Mail> unused, Mail mail) {
    if (rig.failure().isDone()) {
      return this;
    }
    try {
      if (mail instanceof Envelope envelope) {
        // Actors may share a queue, and a mix-up there must never pass for a result.
        if (envelope.to() != node) {
          throw new IllegalStateException("the message is for node " + envelope.to());
        }
        rig.noteArrival(envelope);
        onEnvelope(envelope);
        rig.network().handled();
      } else if (mail instanceof Mail.Report report) {
        onReport(report);
      } else {
        onWake();
        rig.network().handled();
      }
    } catch (RuntimeException | Error e) {
      rig.fail(node, mail, e);
    }
    return this;
  }

  @Override
  public final Behavior<Mail> receiveSignal(TypedActorContext<Mail> unused, Signal signal) {
    return this;
  }
}
