package org.rotortree.emulator.internal.actors;

import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.host.Envelope;
import org.rotortree.emulator.internal.host.Mail;
import org.rotortree.emulator.internal.host.NodeHost;
import org.rotortree.emulator.internal.host.NodePort;
import org.rotortree.emulator.internal.host.Ticket;
import org.rotortree.protocol.Request;

/** One tree node. It knows the addresses of its parent and its children, and of no one else. */
final class NodeActor extends TreeActor implements NodePort {
  private final ActorContext<Mail> context;
  private final ActorRef<Mail> parent;
  private final NodeHost host;
  private @Nullable ActorRef<Mail> left;
  private @Nullable ActorRef<Mail> right;

  private NodeActor(Rig rig, ActorContext<Mail> context, int node, ActorRef<Mail> parent) {
    super(rig, node);
    this.context = context;
    this.parent = parent;
    host = new NodeHost(rig.blueprint(), node, rig.startingElement(node), this);
  }

  static Behavior<Mail> create(Rig rig, int node, ActorRef<Mail> parent) {
    return starting(rig, node, context -> new NodeActor(rig, context, node, parent));
  }

  @Override
  void onEnvelope(Envelope envelope) {
    host.receive(envelope);
  }

  @Override
  void onWake() {
    host.lit();
  }

  @Override
  void onReport(Mail.Report report) {
    report.census().record(node, host.element(), host.rotorRight());
    report.passTo(left);
    report.passTo(right);
    report.census().answered();
  }

  @Override
  public void send(Envelope envelope) {
    rig.send(neighbour(envelope.to()), envelope);
  }

  private ActorRef<Mail> neighbour(int to) {
    if (to < node) {
      return parent;
    }
    ActorRef<Mail> child = to == 2 * node ? left : right;
    if (child == null) {
      child = rig.spawn(context, to, context.getSelf());
      if (to == 2 * node) {
        left = child;
      } else {
        right = child;
      }
    }
    return child;
  }

  @Override
  public boolean awaitsLight() {
    return rig.network().awaitsLight(node, context.getSelf());
  }

  @Override
  public void swapped(Envelope offer) {
    rig.swapped(offer);
  }

  @Override
  public void delivered(Ticket request) {
    request.deliver(rig.network().nowPicos());
    rig.noteMilestone(request, "delivered", node);
  }

  @Override
  public void changed(Request request) {
    if (rig.keepsJournal()) {
      rig.noteChange(request, host);
    }
  }
}
