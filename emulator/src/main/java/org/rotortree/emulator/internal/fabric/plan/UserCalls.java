package org.rotortree.emulator.internal.fabric.plan;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.sim.Waits;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.internal.UserCodeFailure;

/** Calls a topology or a pattern as a run is planned, and names it if that goes wrong. */
final class UserCalls {
  private UserCalls() {}

  /**
   * What it refuses is bad input. One that throws anything else, or does not return, is a failure.
   */
  static <T> T make(String who, Settings settings, Supplier<T> call) {
    String name = Names.printable(who);
    CompletableFuture<T> made = Waits.onOwnThread("rotortree-plan", call);
    // A short stall timeout is meant for the run, and a large fabric takes seconds to wire.
    long millis = Math.max(Keys.stallMillis(settings), 5000);
    if (!Waits.done(made, millis)) {
      throw new RunFailure(
          "%s has not returned after %s of real time (see --stall-timeout)"
              .formatted(name, Picos.readable((double) millis / 1e3)));
    }
    try {
      return made.join();
    } catch (CompletionException e) {
      Throwable cause = requireNonNull(e.getCause());
      throw cause instanceof BadInputException
          ? new BadInputException(name + ": " + cause.getMessage(), cause)
          : new RunFailure(RunFailure.describe(new UserCodeFailure(name, "as it started", cause)));
    }
  }
}
