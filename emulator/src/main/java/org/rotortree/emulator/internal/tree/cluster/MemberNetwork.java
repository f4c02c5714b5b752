package org.rotortree.emulator.internal.tree.cluster;

import java.util.concurrent.atomic.AtomicLong;
import org.apache.pekko.actor.typed.ActorSystem;
import org.rotortree.emulator.internal.tree.engine.LiveNetwork;

/**
 * One JVM's part of a tree's network. A message costs remoting far more than its bytes do, so
 * crossings wait until the actors here have run out of work, and then leave together.
 */
abstract class MemberNetwork extends LiveNetwork {
  private final AtomicLong unfinished = new AtomicLong();
  private boolean sentSinceTick;

  MemberNetwork(ActorSystem<?> system) {
    super(system);
  }

  /** Sends what has gathered. It is called with this object's lock held. */
  abstract void sendRound();

  /** Whether more work is about to come from another JVM. It is called with the lock held too. */
  boolean expectsMore() {
    return false;
  }

  @Override
  protected final void workBegan() {
    unfinished.incrementAndGet();
  }

  @Override
  protected final void workEnded() {
    if (unfinished.decrementAndGet() == 0) {
      sendUnlessMoreComes();
    }
  }

  private synchronized void sendUnlessMoreComes() {
    if (!expectsMore()) {
      sentSinceTick = true;
      sendRound();
    }
  }

  /** Actors that never rest, or a slow peer, must not hold crossings up for long. */
  @Override
  public final synchronized void tick() {
    if (!sentSinceTick) {
      sendRound();
    }
    sentSinceTick = false;
  }
}
