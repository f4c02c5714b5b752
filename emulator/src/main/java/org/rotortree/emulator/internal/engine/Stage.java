package org.rotortree.emulator.internal.engine;

import org.apache.pekko.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.actors.Feed;
import org.rotortree.emulator.internal.actors.Pulse;
import org.rotortree.emulator.internal.actors.Tap;
import org.rotortree.emulator.internal.host.Blueprint;
import org.rotortree.emulator.internal.host.Scribe;

/** A tree that is ready to run: where it starts, and the streams at its two ends. */
public record Stage(
    TreeJob job,
    Layout layout,
    Feed feed,
    Tap tap,
    Pulse pulse,
    @Nullable Scribe scribe,
    ActorSystem<?> system) {
  public Blueprint blueprint() {
    return new Blueprint(
        Blueprint.erase(job.setup().protocol()), job.rules(), layout.depth(), layout::describe);
  }
}
