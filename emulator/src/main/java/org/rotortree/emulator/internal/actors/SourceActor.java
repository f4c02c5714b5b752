package org.rotortree.emulator.internal.actors;

import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.rotortree.emulator.internal.host.Envelope;
import org.rotortree.emulator.internal.host.Mail;
import org.rotortree.emulator.internal.host.SourceHost;
import org.rotortree.emulator.internal.host.SourcePort;
import org.rotortree.emulator.internal.host.Ticket;
import org.rotortree.topology.Tree;

/** Injects requests while the window has room, and records each one that completes. */
public final class SourceActor extends TreeActor implements SourcePort {
  private final Admission admission;
  private final ActorRef<Mail> self;
  private final ActorRef<Mail> root;
  private final SourceHost host;
  private boolean timerSet;

  private SourceActor(Rig rig, Admission admission, int[] placement, ActorContext<Mail> context) {
    super(rig, Tree.SOURCE);
    this.admission = admission;
    self = context.getSelf();
    root = rig.spawn(context, Tree.ROOT, self);
    host = new SourceHost(rig.blueprint(), placement, this);
  }

  /** It starts when it is woken. */
  public static Behavior<Mail> create(Rig rig, Admission admission, int[] placement) {
    return starting(
        rig, Tree.SOURCE, context -> new SourceActor(rig, admission, placement, context));
  }

  @Override
  void onEnvelope(Envelope envelope) {
    host.receive(envelope);
    inject();
  }

  @Override
  void onWake() {
    timerSet = false;
    inject();
  }

  @Override
  void onReport(Mail.Report report) {
    root.tell(report);
  }

  private void inject() {
    while (!timerSet && admission.hasRoomAndWork()) {
      long now = rig.network().nowPicos();
      long arrival = admission.nextArrivalPicos(now);
      if (arrival > now) {
        timerSet = true;
        rig.network().wakeAt(arrival, self);
      } else {
        Ticket request = admission.admit(now);
        rig.noteMilestone(request, "issued", Tree.SOURCE);
        host.issue(request);
      }
    }
  }

  @Override
  public void send(Envelope envelope) {
    rig.send(root, envelope);
  }

  @Override
  public void completed(Ticket request) {
    admission.complete(request, rig.network().nowPicos());
    rig.noteMilestone(request, "completed", Tree.SOURCE);
  }
}
