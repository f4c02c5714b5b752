package org.rotortree.emulator.internal.tree.virtual;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.emulator.internal.sim.Outage;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.tree.host.ActorMessage;
import org.rotortree.emulator.internal.tree.host.Address;
import org.rotortree.emulator.internal.tree.host.Envelope;

/** Takes nodes down and brings them back, at the times that were asked for. */
final class Crashes {
  private static final int MOST_MISSED_BY_DEAD_NODES = 16;

  private final Clock clock;
  private final List<Outage> crashes;
  private final List<Outage> begun = new ArrayList<>();
  private int hopelessMessages;

  Crashes(Clock clock, List<Outage> crashes) {
    this.clock = clock;
    this.crashes = crashes;
  }

  /** A node without an actor has nothing to lose, so only what is still to come matters. */
  void scheduleFor(int node, Address actor, BooleanSupplier finished) {
    for (Outage crash : crashes) {
      if (crash.node() == node && crash.untilPicos() > clock.nowPicos()) {
        clock.schedule(
            Math.max(clock.nowPicos(), crash.fromPicos()), () -> begin(crash, actor, finished));
      }
    }
  }

  private void begin(Outage crash, Address actor, BooleanSupplier finished) {
    if (finished.getAsBoolean()) {
      return;
    }
    begun.add(crash);
    actor.tell(ActorMessage.Power.OFF);
    if (crash.untilPicos() != Outage.NEVER) {
      clock.schedule(crash.untilPicos(), () -> end(crash, actor));
    }
  }

  private void end(Outage crash, Address actor) {
    begun.remove(crash);
    // Crashes of one node may overlap.
    if (begun.stream().noneMatch(other -> other.node() == crash.node())) {
      actor.tell(ActorMessage.Power.ON);
    }
  }

  private Stream<Outage> endless() {
    return begun.stream().filter(crash -> crash.untilPicos() == Outage.NEVER);
  }

  /** Ends the run of a protocol that would try a dead node for ever. */
  void missed(Envelope envelope) {
    if (endless().anyMatch(crash -> crash.node() == envelope.to())
        && ++hopelessMessages == MOST_MISSED_BY_DEAD_NODES) {
      // Thrown in the node's own step, it would read as a fault of the node's code.
      String reason =
          "node " + envelope.to() + " is down and never returns, and the protocol keeps trying it";
      clock.schedule(
          clock.nowPicos(),
          () -> {
            throw new RunFailure(reason);
          });
    }
  }

  /** Blames a run that has stopped short on a node that will never return, if there is one. */
  void requireNoneDead() {
    Optional<Outage> dead = endless().findFirst();
    if (dead.isPresent()) {
      throw new RunFailure(
          "node " + dead.get().node() + " is down and never returns, and no message is in flight");
    }
  }
}
