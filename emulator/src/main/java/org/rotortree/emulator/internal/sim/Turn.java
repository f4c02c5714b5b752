package org.rotortree.emulator.internal.sim;

import java.util.concurrent.Future;
import org.apache.pekko.actor.NoSerializationVerificationNeeded;
import org.jspecify.annotations.Nullable;

/**
 * All of one owner's events in a window. They reach it as one message, so an actor pays Pekko's
 * cost for a message only once.
 */
public final class Turn extends OwnedEvent implements NoSerializationVerificationNeeded {
  private final PartitionClock clock;
  private final OwnerTurns events;
  private final Future<?> ended;
  long fired;

  Turn(PartitionClock clock, OwnerTurns events, Future<?> ended) {
    this.clock = clock;
    this.events = events;
    this.ended = ended;
  }

  /** Moves the clock to the owner's next event and gives it up; null ends the turn. */
  public @Nullable OwnedEvent take() {
    OwnedEvent event = events.take();
    if (event == null || (++fired % Partition.EVENTS_BETWEEN_LOOKS == 0 && ended.isDone())) {
      return null;
    }
    clock.moveTo(event);
    return event;
  }
}
