package org.rotortree.emulator.internal.tree.actors;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.sim.Hosted;
import org.rotortree.emulator.internal.tree.host.ActorMessage;
import org.rotortree.emulator.internal.tree.host.Address;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.Host;
import org.rotortree.emulator.internal.tree.host.HostPort;
import org.rotortree.protocol.Request;

/** A node or the source. A restart would lose its element, so any failure ends the whole run. */
public abstract class TreeActor extends Hosted<ActorMessage> implements HostPort, Address {
  final TreeRuntime runtime;
  final int node;

  // What calls each pending timer off. Most protocols have none.
  private @Nullable IdentityHashMap<Envelope, Runnable> timers;

  // Those that a thread pool brought back before one that must fire first.
  private @Nullable List<Envelope> early;

  TreeActor(TreeRuntime runtime, int node) {
    this.runtime = runtime;
    this.node = node;
  }

  final Address spawnChild(int child) {
    return runtime.spawn(context(), child, address());
  }

  /** Among threads, reading this object to reach it would contend with its own writes. */
  private Address address() {
    ActorContext<ActorMessage> context = context();
    return context != null && runtime.concurrent ? context.getSelf()::tell : this;
  }

  @Override
  public final void checkReceiver(Envelope envelope) {
    if (envelope.to() != node) {
      throw new IllegalStateException("the message is for node " + envelope.to());
    }
  }

  abstract Host host();

  abstract void onEnvelope(Envelope envelope);

  abstract void onWake();

  /** Only nodes crash. */
  void onPower(ActorMessage.Power power) {}

  abstract void onReport(ActorMessage.Report report);

  @Override
  protected final void handle(ActorMessage message) {
    if (runtime.failure().isDone()) {
      return;
    }
    try {
      if (message instanceof Envelope envelope) {
        // Actors may share a queue, and a mix-up there must never pass for a result.
        checkReceiver(envelope);
        if (runtime.observed) {
          runtime.noteArrival(envelope);
        }
        if (envelope.kind() == Envelope.Kind.TIMER) {
          onTimer(envelope);
        } else {
          onEnvelope(envelope);
        }
        if (early != null) {
          fireInOrder(early);
        }
      } else if (message instanceof ActorMessage.Report report) {
        onReport(report);
        return;
      } else if (message instanceof ActorMessage.Power power) {
        onPower(power);
      } else {
        onWake();
      }
      if (runtime.observed) {
        runtime.stepped(node);
      }
      if (runtime.concurrent) {
        runtime.network().handled();
      }
    } catch (RuntimeException | Error e) {
      runtime.fail(node, message, e);
    }
  }

  private void onTimer(Envelope timer) {
    if (timer.request().isBackground() && runtime.network().isEnding()) {
      if (host().indexOf(timer) >= 0) {
        host().cancelTimer(timer.body());
      }
    } else if (runtime.concurrent) {
      early = early == null ? new ArrayList<>() : early;
      early.add(timer);
    } else {
      onEnvelope(timer);
    }
  }

  private void fireInOrder(List<Envelope> back) {
    int next = 0;
    while (next < back.size()) {
      int index = host().indexOf(back.get(next));
      if (index < 0 || host().mayFire(index, false)) {
        onEnvelope(back.remove(next));
        next = 0;
      } else {
        next++;
      }
    }
  }

  @Override
  public final void timerSet(Envelope timer, long delayPicos) {
    if (timers == null) {
      timers = new IdentityHashMap<>(2);
    }
    timers.put(timer, runtime.network().startTimer(address(), timer, delayPicos));
  }

  @Override
  public final void timerCancelled(Envelope timer) {
    requireNonNull(requireNonNull(timers).remove(timer)).run();
  }

  @Override
  public final void timerFired(Envelope timer) {
    // Calling it off lets the network forget it.
    Runnable callOff = requireNonNull(requireNonNull(timers).remove(timer));
    if (runtime.concurrent) {
      callOff.run();
    }
    runtime.note(journal -> journal.timerFired(timer, runtime.network().nowPicos()));
  }

  @Override
  public final void count(String counter, long amount) {
    runtime.counters().add(counter, amount);
  }

  @Override
  public final void noted(Request request, String text) {
    if (runtime.observed) {
      runtime.note(journal -> journal.noted(request, node, text, runtime.network().nowPicos()));
    }
  }
}
