package org.rotortree.emulator.internal.fabric.run;

import org.rotortree.emulator.internal.sim.Hosted;

/** An actor that serves all racks. A restart would lose its state, so any failure ends the run. */
abstract class FabricActor<M> extends Hosted<M> {
  final FabricRuntime runtime;

  FabricActor(FabricRuntime runtime) {
    this.runtime = runtime;
  }

  abstract void act(M message);

  @Override
  protected final void handle(M message) {
    try {
      act(message);
    } catch (RuntimeException | Error e) {
      runtime.fail(e);
    }
  }
}
