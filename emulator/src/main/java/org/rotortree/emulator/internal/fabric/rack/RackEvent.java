package org.rotortree.emulator.internal.fabric.rack;

import org.apache.pekko.actor.NoSerializationVerificationNeeded;
import org.rotortree.emulator.internal.sim.OwnedEvent;

/** Anything but a packet that happens in a rack at a set time. */
abstract class RackEvent extends OwnedEvent implements NoSerializationVerificationNeeded {
  abstract void fire();

  /** For what is rare. */
  static RackEvent of(Runnable action) {
    return new RackEvent() {
      @Override
      void fire() {
        action.run();
      }
    };
  }
}
