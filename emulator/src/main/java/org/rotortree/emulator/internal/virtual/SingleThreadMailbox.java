package org.rotortree.emulator.internal.virtual;

import com.typesafe.config.Config;
import java.util.ArrayDeque;
import java.util.Queue;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.dispatch.Envelope;
import org.apache.pekko.dispatch.MailboxType;
import org.apache.pekko.dispatch.MessageQueue;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** A mailbox without locks or atomics, for actors that only the clock's thread sends to. */
public final class SingleThreadMailbox implements MailboxType {
  /** Pekko calls this, by the name in {@code reference.conf}. */
  public SingleThreadMailbox(ActorSystem.Settings settings, Config config) {}

  @Override
  public MessageQueue create(Option<ActorRef> owner, Option<ActorSystem> system) {
    return new Slot();
  }

  /** The clock waits for each message to be handled, so one slot is nearly always enough. */
  private static final class Slot implements MessageQueue {
    private @Nullable Envelope first;
    private @Nullable Queue<Envelope> overflow;

    @Override
    public void enqueue(ActorRef receiver, Envelope message) {
      if (first == null) {
        first = message;
      } else {
        if (overflow == null) {
          overflow = new ArrayDeque<>();
        }
        overflow.add(message);
      }
    }

    @Override
    public @Nullable Envelope dequeue() {
      Envelope message = first;
      first = overflow == null ? null : overflow.poll();
      return message;
    }

    @Override
    public int numberOfMessages() {
      return (first == null ? 0 : 1) + (overflow == null ? 0 : overflow.size());
    }

    @Override
    public boolean hasMessages() {
      return first != null;
    }

    @Override
    public void cleanUp(ActorRef owner, MessageQueue deadLetters) {
      for (Envelope message = dequeue(); message != null; message = dequeue()) {
        deadLetters.enqueue(owner, message);
      }
    }
  }
}
