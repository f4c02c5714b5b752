package org.rotortree.emulator.internal.tree.check;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.check.UnseenState;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.Host;
import org.rotortree.emulator.internal.tree.host.NodeHost;
import org.rotortree.emulator.internal.tree.host.NodePort;
import org.rotortree.emulator.internal.tree.host.OwnRules;
import org.rotortree.emulator.internal.tree.host.SourceHost;
import org.rotortree.emulator.internal.tree.host.SourcePort;
import org.rotortree.emulator.internal.tree.host.TrackedRequest;
import org.rotortree.protocol.Request;

/**
 * Lets one host take one step, and notes all that leaves it. Requests are bits, from the lowest.
 */
final class StepRecorder implements NodePort, SourcePort {
  /**
   * What a step did besides changing its host.
   *
   * @param broken whether it broke a rule, as it would in any order
   * @param overlapsSwaps whether it offered or gave an element that was already promised
   */
  record Output(
      List<Envelope> sent,
      int swaps,
      int delivered,
      int completed,
      boolean broken,
      boolean overlapsSwaps) {}

  private final CheckScope scope;
  private final OwnRules rules;
  private final List<Envelope> sent = new ArrayList<>();
  private @Nullable NodeHost acting;
  private int swaps;
  private int delivered;
  private int completed;
  private boolean broken;
  private boolean overlapsSwaps;

  StepRecorder(CheckScope scope) {
    this.scope = scope;
    rules = OwnRules.of(scope.tree());
  }

  /** A host as it starts. */
  Host newHost(int id) {
    sent.clear();
    acting = null;
    return scope.newHost(id, this);
  }

  /** What the newest host sent as it started. */
  List<Envelope> sentAtStart() {
    return List.copyOf(sent);
  }

  /** Whether it then offered its element twice. */
  boolean overlappedAtStart() {
    return sent.stream().filter(Envelope::carriesElement).count() > 1;
  }

  /** It changes the host. */
  Output run(Host host, HostAction action) {
    sent.clear();
    acting = host instanceof NodeHost node ? node : null;
    swaps = 0;
    delivered = 0;
    completed = 0;
    broken = false;
    overlapsSwaps = false;
    UnseenState.Watch watch = scope.unseen().beforeStep(host.logic());
    try {
      if (action instanceof HostAction.Arrival arrival) {
        host.receive(arrival.envelope());
      } else if (action instanceof HostAction.Issue issue) {
        ((SourceHost) host).issue(new TrackedRequest(issue.number(), issue.element(), 0, 0));
      } else if (action instanceof HostAction.Fire fire) {
        host.receive(host.timers().get(fire.timer()));
      } else if (((HostAction.Power) action).on()) {
        ((NodeHost) host).restart();
      } else {
        ((NodeHost) host).crash();
      }
      rules.require(host);
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      broken = true;
    }
    scope.unseen().afterStep(watch);
    return new Output(List.copyOf(sent), swaps, delivered, completed, broken, overlapsSwaps);
  }

  static int bit(Request request) {
    return 1 << (int) (request.number() - 1);
  }

  @Override
  public void send(Envelope envelope) {
    overlapsSwaps |= envelope.carriesElement() && acting != null && acting.hasPromised();
    sent.add(envelope);
  }

  @Override
  public void timerSet(Envelope timer, long delayPicos) {
    scope.usesTimers().lazySet(true);
  }

  @Override
  public void swapped(Envelope offer) {
    swaps++;
  }

  @Override
  public void delivered(TrackedRequest request) {
    broken |= (delivered & bit(request)) != 0;
    delivered |= bit(request);
  }

  @Override
  public void completed(TrackedRequest request) {
    broken |= (completed & bit(request)) != 0;
    completed |= bit(request);
  }
}
