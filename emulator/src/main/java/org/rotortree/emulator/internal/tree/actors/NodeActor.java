package org.rotortree.emulator.internal.tree.actors;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.tree.host.ActorMessage;
import org.rotortree.emulator.internal.tree.host.Address;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.Host;
import org.rotortree.emulator.internal.tree.host.NodeHost;
import org.rotortree.emulator.internal.tree.host.NodePort;
import org.rotortree.emulator.internal.tree.host.TrackedRequest;
import org.rotortree.protocol.Request;
import org.rotortree.topology.Tree;

/** One tree node. It knows the addresses of its parent and its children, and of no one else. */
final class NodeActor extends TreeActor implements NodePort {

  private final Address parent;
  private final NodeHost host;
  private @Nullable Address left;
  private @Nullable Address right;

  NodeActor(TreeRuntime runtime, int node, Address parent) {
    super(runtime, node);
    this.parent = parent;
    host = new NodeHost(runtime.spec(), node, runtime.startingElement(node), this);
    runtime.hosting(host);
    if (!runtime.spec().protocol().actsAtStart()) {
      host.start(runtime::startingElement);
    }
  }

  @Override
  Host host() {
    return host;
  }

  @Override
  void onEnvelope(Envelope envelope) {
    if (envelope.kind() != Envelope.Kind.START) {
      host.receive(envelope);
      return;
    }
    for (int child = 2 * node; child <= 2 * node + 1 && Tree.level(node) < host.depth(); child++) {
      runtime.network().start(neighbour(child), Envelope.start(child));
    }
    host.start(runtime::startingElement);
  }

  @Override
  void onWake() {
    host.lit();
  }

  @Override
  void onPower(ActorMessage.Power power) {
    if (power == ActorMessage.Power.OFF) {
      host.crash();
    } else {
      host.restart();
    }
  }

  @Override
  public void crashDelayed() {
    runtime.note(journal -> journal.crashDelayed(node, runtime.network().nowPicos()));
  }

  @Override
  public void crashedOrRestarted(boolean down) {
    runtime.note(journal -> journal.crashedOrRestarted(node, down, runtime.network().nowPicos()));
  }

  @Override
  public void dropped(Envelope envelope) {
    requireNonNull(runtime.timed()).missed(envelope, true);
  }

  @Override
  public void held(Envelope envelope) {
    requireNonNull(runtime.timed()).missed(envelope, false);
  }

  @Override
  void onReport(ActorMessage.Report report) {
    report.collector().record(node, host.element(), host.rotorRight());
    report.passTo(left);
    report.passTo(right);
    report.collector().answered();
  }

  @Override
  public void send(Envelope envelope) {
    runtime.send(neighbour(envelope.to()), envelope);
  }

  private Address neighbour(int to) {
    if (to < node) {
      return parent;
    }
    Address child = to == 2 * node ? left : right;
    if (child == null) {
      child = spawnChild(to);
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
    TimedLinks timed = runtime.timed();
    return timed != null && timed.awaitsLight(node, this);
  }

  @Override
  public void swapped(Envelope offer) {
    runtime.swapped(offer);
  }

  @Override
  public void delivered(TrackedRequest request) {
    request.deliver(runtime.network().nowPicos());
    runtime.noteMilestone(request, "delivered", node);
  }

  @Override
  public void changed(Request request) {
    if (runtime.observed) {
      runtime.noteChange(request, host);
    }
  }
}
