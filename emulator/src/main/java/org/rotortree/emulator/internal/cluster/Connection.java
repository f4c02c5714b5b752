package org.rotortree.emulator.internal.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.pekko.Done;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.delivery.ConsumerController;
import org.apache.pekko.actor.typed.delivery.ProducerController;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.RunFailure;

/**
 * Frames to and from one other JVM, each once and in order. Remoting may drop messages, so this
 * runs on Pekko's reliable delivery, which numbers and resends them, splits large ones, and keeps
 * only a window in flight.
 */
public final class Connection {
  // With the default window of 50 chunks, far below remoting's limits on frames and on its queue.
  private static final int CHUNK_BYTES = 60_000;
  private static final Codec FRAMES = new Codec(ClusterMessage.class);
  private static final AtomicLong LINKS = new AtomicLong();

  private final ActorSystem<?> system;
  private final ActorRef<ProducerController.Command<byte[]>> producer;
  private final ActorRef<ConsumerController.Command<byte[]>> inbox;
  private final ActorRef<Object> actor;
  private final Batcher batches = new Batcher();

  /** The receiver gets frames one at a time; if it throws, the link is broken. */
  Connection(ActorSystem<?> system, Consumer<ClusterMessage> receiver, Consumer<String> broken) {
    this.system = system;
    String name = "link-" + LINKS.incrementAndGet();
    producer =
        system.systemActorOf(
            ProducerController.create(
                byte[].class,
                name,
                Optional.empty(),
                ProducerController.Settings$.MODULE$
                    .create(system)
                    .withChunkLargeMessagesBytes(CHUNK_BYTES)),
            name + "-out",
            Props.empty());
    inbox = system.systemActorOf(ConsumerController.<byte[]>create(), name + "-in", Props.empty());
    actor =
        system.systemActorOf(
            behavior(next -> batches.allow(next::tell), receiver, broken), name, Props.empty());
    producer.tell(
        new ProducerController.Start<>(actor.<ProducerController.RequestNext<byte[]>>narrow()));
    inbox.tell(new ConsumerController.Start<>(actor.<ConsumerController.Delivery<byte[]>>narrow()));
  }

  @SuppressWarnings("unchecked") // Both controllers were made for byte arrays.
  private static Behavior<Object> behavior(
      Consumer<ActorRef<byte[]>> onDemand,
      Consumer<ClusterMessage> receiver,
      Consumer<String> broken) {
    return Behaviors.receiveMessage(
        message -> {
          if (message instanceof ProducerController.RequestNext<?> next) {
            onDemand.accept((ActorRef<byte[]>) next.sendNextTo());
          } else if (message instanceof ConsumerController.Delivery<?> delivery) {
            delivery.confirmTo().tell(ConsumerController.confirmed());
            unpack((byte[]) delivery.message(), receiver, broken);
          } else {
            return Behaviors.stopped();
          }
          return Behaviors.same();
        });
  }

  static void unpack(byte[] frames, Consumer<ClusterMessage> receiver, Consumer<String> broken) {
    try {
      for (ByteArrayInputStream bytes = new ByteArrayInputStream(frames); bytes.available() > 0; ) {
        receiver.accept((ClusterMessage) FRAMES.decode(bytes));
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      broken.accept(RunFailure.describe(e));
    }
  }

  /** Where the other side sends to. */
  ActorRef<ConsumerController.Command<byte[]>> inbox() {
    return inbox;
  }

  void connect(ActorRef<ConsumerController.Command<byte[]>> theirInbox) {
    producer.tell(new ProducerController.RegisterConsumer<>(theirInbox));
  }

  public void send(ClusterMessage frame) {
    batches.add(FRAMES.encode(frame));
  }

  /**
   * The consumer's controller stops with the actor that it serves. The producer's watches no one
   * and has no command to stop, so it would keep its frames and resend them for ever.
   */
  void close() {
    batches.close();
    actor.tell(Done.done());
    system.classicSystem().stop(Adapter.toClassic(producer));
  }

  /**
   * Keeps the bytes for one peer until the connection can take more, and then sends them as one.
   */
  private static final class Batcher {
    private ByteArrayOutputStream waiting = new ByteArrayOutputStream();
    private @Nullable Consumer<byte[]> taker;
    private boolean closed;

    synchronized void add(byte[] bytes) {
      if (!closed) {
        waiting.writeBytes(bytes);
        flush();
      }
    }

    /** Lets one more batch go, to this taker. */
    synchronized void allow(Consumer<byte[]> next) {
      taker = next;
      flush();
    }

    private void flush() {
      if (taker != null && waiting.size() > 0) {
        taker.accept(waiting.toByteArray());
        taker = null;
        waiting = new ByteArrayOutputStream();
      }
    }

    synchronized void close() {
      closed = true;
      waiting = new ByteArrayOutputStream();
    }
  }
}
