package org.rotortree.emulator.internal.actors;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.apache.pekko.Done;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.rotortree.emulator.internal.host.Mail;

/**
 * The parent of one tree's actors, through which a thread outside the system starts and stops them.
 */
public final class Guardian {
  private static final AtomicLong TREES = new AtomicLong();

  private final CompletableFuture<ActorRef<Mail>> child = new CompletableFuture<>();
  private final CompletableFuture<Done> stopped = new CompletableFuture<>();
  private final ActorRef<Done> actor;

  /** A system actor, because a user's own system lets no one else spawn under its guardian. */
  public Guardian(ActorSystem<?> system, Behavior<Mail> top, Props props) {
    actor =
        system.systemActorOf(
            behavior(top, props, child, stopped),
            "rotortree-" + TREES.incrementAndGet(),
            Props.empty());
  }

  private static Behavior<Done> behavior(
      Behavior<Mail> top,
      Props props,
      CompletableFuture<ActorRef<Mail>> child,
      CompletableFuture<Done> stopped) {
    return Behaviors.setup(
        context -> {
          try {
            child.complete(context.spawn(top, "top", props));
          } catch (RuntimeException e) {
            child.completeExceptionally(e);
          }
          return Behaviors.receive(Done.class)
              .onAnyMessage(stop -> Behaviors.stopped())
              .onSignal(
                  PostStop.class,
                  signal -> {
                    stopped.complete(Done.done());
                    return Behaviors.same();
                  })
              .build();
        });
  }

  /** An actor that is nothing but its handler. */
  public static Behavior<Mail> handling(BiConsumer<ActorContext<Mail>, Mail> handler) {
    return Behaviors.receive(
        (context, mail) -> {
          handler.accept(context, mail);
          return Behaviors.same();
        });
  }

  public ActorRef<Mail> child() {
    return child.join();
  }

  /** Stops the whole tree; the future completes when its last actor is gone. */
  public CompletableFuture<Done> stop() {
    actor.tell(Done.done());
    return stopped;
  }
}
