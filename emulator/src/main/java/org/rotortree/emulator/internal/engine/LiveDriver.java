package org.rotortree.emulator.internal.engine;

import java.util.concurrent.locks.LockSupport;
import org.apache.pekko.actor.typed.ActorRef;
import org.rotortree.emulator.internal.host.Mail;

/** The {@code live} engine. */
public class LiveDriver extends ActorDriver {
  private final LiveNetwork network;

  LiveDriver(Stage stage) {
    this(stage, new LiveNetwork());
  }

  protected LiveDriver(Stage stage, LiveNetwork network) {
    super(stage, network);
    this.network = network;
  }

  @Override
  protected void flow(ActorRef<Mail> source) {
    network.post(source, Mail.Wake.UP);
    while (!network.quiet() && !failure().isDone()) {
      if (Waits.done(admission.finished(), 20)) {
        LockSupport.parkNanos(50_000);
      }
    }
  }
}
